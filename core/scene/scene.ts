// One thread's side of a screen: its windows, what they have staged, and the way out for frames.
// Refreshing is two steps, as in curses: `stage` is wnoutrefresh and `publish` is doupdate.
import { BASE_LAYER, type ChannelWriter, CURSOR, REPAINT } from "../protocol/channel.ts";
import type { Control } from "../protocol/control.ts";
import { syncDown } from "../drawing/copy.ts";
import type { Layer } from "./layer.ts";
import type { Loan } from "../protocol/loan.ts";
import type { Palette } from "../protocol/palette.ts";
import { hostLayer, Stack } from "./stack.ts";
import { Stage } from "./stage.ts";
import type { PlacedSurface } from "./placed_surface.ts";

/** Where a scene's frames go. */
export interface FrameSink {
  readonly control: Control;
  /** Readies the way for a frame, and returns its writer; undefined if the way is closed for good. */
  beginFrame(): ChannelWriter | undefined;
  /** Follows each committed frame. */
  endFrame(): void;
  /** Blocks until all that is published has been written. */
  flush(): void;
  /** Has the compositor read a shared window's frames. Only a screen's own thread can. */
  adopt?(loan: Loan): void;
}

export class Scene {
  readonly sink: FrameSink;
  readonly palette: Palette;
  readonly stack: Stack = new Stack();
  /** Where plain windows are staged. It has the size of the screen. */
  base: Stage;
  /** stdscr. */
  root: PlacedSurface | undefined = undefined;
  /** Set in a drawing worker, whose scene has just the window that it borrowed. */
  borrowed: Loan | undefined = undefined;
  /** Rows that `ripoffline` has taken from the top and the bottom of the root. */
  reservedTop = 0;
  reservedBottom = 0;
  tabSize = 8;
  windowCount = 0;
  /** Set when a loose layer has moved, which needs no `update_panels` to show. */
  stackIsDue = false;
  /** How many frames have been published. */
  published = 0;
  #cursorY = 0;
  #cursorX = 0;
  #repaintTop = Infinity;
  #repaintBottom = -1;
  /** The stages that the next frame takes from, of which `#pendingCount` count. */
  readonly #pending: (Stage | undefined)[] = [];
  #pendingCount = 0;

  constructor(sink: FrameSink, palette: Palette, rows: number, cols: number) {
    this.sink = sink;
    this.palette = palette;
    this.base = new Stage(BASE_LAYER, rows, cols);
  }

  get rows(): number {
    return this.base.grid.rows;
  }

  get cols(): number {
    return this.base.grid.cols;
  }

  /** Changes the screen's size, and keeps what was staged where it still fits. */
  resize(rows: number, cols: number): void {
    const old = this.base.grid;
    this.base = new Stage(BASE_LAYER, rows, cols);
    for (let y = 0; y < Math.min(rows, old.rows); y++) {
      this.base.copy(old, old.at(y, 0), y, 0, Math.min(cols, old.cols) - 1, 0);
    }
    this.#enqueue(this.base);
  }

  #enqueue(stage: Stage): void {
    if (!stage.isPending) this.#pending[this.#pendingCount++] = stage;
    stage.isPending = true;
  }

  #stageOf(layer: Layer): Stage {
    const { stage } = layer;
    const { rows, cols } = layer.surface;
    if (stage && stage.grid.rows === rows && stage.grid.cols === cols) return stage;
    layer.surface.damage.markAll();
    layer.stage = new Stage(layer.id, rows, cols);
    return layer.stage;
  }

  /** Takes a window's changes and its cursor for the next frame. */
  stage(surface: PlacedSurface): void {
    const layer = hostLayer(surface);
    if (layer?.border?.update(layer)) this.#enqueue(layer.border.stage!);
    if (layer?.loan) return;
    surface.prepare?.();
    if (surface.parent) syncDown(surface);
    const stage = layer ? this.#stageOf(layer) : this.base;
    if (!surface.damage.isClean) {
      if (layer) {
        stage.take(surface, surface.top - layer.surface.top, surface.left - layer.surface.left);
      } else {
        stage.take(surface, surface.screenY, surface.screenX);
        surface.wasStagedPlain = true;
      }
      this.#enqueue(stage);
    }
    this.#takeCursor(surface, surface.screenY + surface.y, surface.screenX + surface.x);
  }

  /** Takes the rectangle of a pad at `padY`, `padX` for rows and columns of the screen, inclusive. */
  stagePad(
    pad: PlacedSurface,
    padY: number,
    padX: number,
    top: number,
    left: number,
    bottom: number,
    right: number,
  ): void {
    this.base.grid.tidy();
    pad.damage.settle();
    for (let row = top, y = padY; row <= bottom; row++, y++) {
      this.base.copy(pad.grid, pad.at(y, 0), row, left, right, left - padX);
      pad.damage.clearRow(y);
    }
    this.#enqueue(this.base);
    const y = top + pad.y - padY;
    const x = left + pad.x - padX;
    const inView = y >= top && y <= bottom && x >= left && x <= right;
    this.#takeCursor(pad, inView ? y : this.#cursorY, inView ? x : this.#cursorX);
  }

  /** Ends the staging of a window: takes its cursor, and its wish to clear the terminal. */
  #takeCursor(surface: PlacedSurface, cursorY: number, cursorX: number): void {
    if (surface.clears) {
      surface.clears = false;
      this.repaintAll();
    }
    surface.hasMoved = false;
    if (!surface.leavesCursor) {
      this.#cursorY = cursorY;
      this.#cursorX = cursorX;
    }
  }

  /** Takes stdscr, every shown panel, and their order, for the next frame. */
  stageAll(): void {
    if (this.root) this.stage(this.root);
    for (const layer of this.stack.panels) if (!layer.hidden) this.stage(layer.surface);
    this.stack.stage();
  }

  /** Has the next frame send these rows afresh. A `top` of -1 clears the terminal first. */
  repaint(top: number, bottom: number): void {
    this.#repaintTop = Math.min(this.#repaintTop, top);
    this.#repaintBottom = Math.max(this.#repaintBottom, bottom);
  }

  /** Has the next frame clear the terminal and send everything. */
  repaintAll(): void {
    this.repaint(-1, this.rows - 1);
  }

  /** Where the next frame leaves the cursor. */
  get cursor(): [number, number] {
    return [this.#cursorY, this.#cursorX];
  }

  set cursor([y, x]: [number, number]) {
    this.#cursorY = y;
    this.#cursorX = x;
  }

  /** Sends all that is staged as one frame. False if the screen has closed. */
  publish(): boolean {
    const writer = this.sink.beginFrame();
    if (!writer) return false;
    this.writeFrame(writer);
    this.published++;
    this.sink.endFrame();
    return true;
  }

  /** Writes and commits the records of all that is staged. */
  writeFrame(writer: ChannelWriter): void {
    if (this.palette.hasChanges) this.palette.publish(writer);
    for (let i = 0; i < this.#pendingCount; i++) {
      this.#pending[i]!.publish(writer);
      this.#pending[i] = undefined;
    }
    this.#pendingCount = 0;
    if (this.stackIsDue) {
      this.stackIsDue = false;
      this.stack.stage();
    }
    if (this.stack.hasChanges) this.stack.publish(writer);
    if (this.#repaintBottom >= 0) {
      writer.put(REPAINT, this.#repaintTop, this.#repaintBottom);
      this.#repaintTop = Infinity;
      this.#repaintBottom = -1;
    }
    this.#commit(writer);
  }

  #commit(writer: ChannelWriter): void {
    if (!this.borrowed) writer.put(CURSOR, this.#cursorY, this.#cursorX);
    writer.commit();
  }

  /** Stages and publishes a window. */
  refresh(surface: PlacedSurface): boolean {
    this.stage(surface);
    return this.publish();
  }

  /** Whether the next frame would carry more than the cursor. */
  get #hasStaged(): boolean {
    return this.#pendingCount > 0 || this.stackIsDue || this.#repaintBottom >= 0 ||
      this.palette.hasChanges || this.stack.hasChanges;
  }

  /** As `refresh`, with a short cut for when one plain cell is all that has changed anywhere. */
  echo(surface: PlacedSurface): boolean {
    const { damage } = surface;
    const y = damage.top;
    const x = damage.first[y]!;
    const isOneCell = y === damage.bottom && x === damage.last[y];
    const isPlain = !surface.layer && !surface.parent && !surface.clears;
    const writer = isOneCell && isPlain && !this.#hasStaged ? this.sink.beginFrame() : undefined;
    const { screenY, screenX } = surface;
    if (!writer || !this.base.echo(writer, surface, y, x, screenY + y, screenX + x)) {
      return this.refresh(surface);
    }
    damage.clear();
    this.#takeCursor(surface, screenY + surface.y, screenX + surface.x);
    this.#commit(writer);
    this.published++;
    this.sink.endFrame();
    return true;
  }

  /** Makes the next frame carry everything, for a compositor that starts afresh. */
  forgetPublished(): void {
    const layers = this.borrowed ? [this.root!.layer!] : this.stack.layers;
    const stages = layers.flatMap((layer) => [layer.stage, layer.border?.stage]);
    if (!this.borrowed) {
      stages.push(this.base);
      this.stack.forgetPublished();
    }
    for (const stage of stages) {
      if (!stage) continue;
      stage.forgetPublished();
      this.#enqueue(stage);
    }
    this.palette.forgetPublished();
  }
}
