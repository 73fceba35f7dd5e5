// One thread's side of a screen: its windows, what they have staged, and the way out for frames.
// Refreshing is two steps, as in curses: `stage` is wnoutrefresh and `publish` is doupdate.
import { BASE_LAYER, type ChannelWriter, CURSOR, REPAINT } from "../protocol/channel.ts";
import type { Control } from "../protocol/control.ts";
import { syncDown } from "../drawing/copy.ts";
import { ImageStore } from "./image_store.ts";
import type { Layer } from "./layer.ts";
import type { SharedWindow } from "../protocol/shared_window.ts";
import type { Palette } from "../protocol/palette.ts";
import type { Grid } from "../cells/grid.ts";
import { Panels } from "./panels.ts";
import { hostLayer, Stack } from "./stack.ts";
import { type Draft, Stage } from "./stage.ts";
import type { PlacedSurface } from "./placed_surface.ts";

/** Where a scene's frames go. */
export interface FrameSink {
  readonly control: Control;
  /** The heap for its pictures. */
  readonly pixels: SharedArrayBuffer;
  /** Takes the next frame's records, from the first that is staged. */
  readonly writer: ChannelWriter;
  /** Readies the way for a frame's end. False if it is closed for good. */
  beginFrame(): boolean;
  /** Follows each committed frame. */
  endFrame(): void;
  /** Blocks until all that is published has been written. */
  flush(): void;
  /** Has the compositor read a shared window's frames. Only a screen's own thread can. */
  adopt?(sharedWindow: SharedWindow): void;
}

export class Scene implements Draft {
  readonly sink: FrameSink;
  readonly palette: Palette;
  readonly stack: Stack = new Stack();
  readonly panels: Panels = new Panels(this);
  readonly wholeStages: Map<number, Stage> = new Map();
  /** Where plain windows are staged. It has the size of the screen. */
  base: Stage;
  /** stdscr. */
  root: PlacedSurface | undefined = undefined;
  /** Set in a drawing worker, whose scene has just the window that it attached. */
  attached: SharedWindow | undefined = undefined;
  /** Made by the first picture. */
  images: ImageStore | undefined = undefined;
  tabSize = 8;
  windowCount = 0;
  /** Set when a loose layer has moved, which needs no `update_panels` to show. */
  stackIsDue = false;
  /** How many frames have been published. */
  published = 0;
  #cursorY = 0;
  #cursorX = 0;
  /** Set when the cursor is a curses window's, which never leaves the screen. */
  #keepsCursorInside = false;
  /** The background of the curses window that was staged last, which fills a screen that grows. */
  readonly #background = { text: " ", attrs: 0, fg: 0, bg: 0 };
  #repaintTop = Infinity;
  #repaintBottom = -1;
  /** Whether anything has been staged in the base since the last frame. */
  #baseHasChanged = false;

  constructor(sink: FrameSink, palette: Palette, rows: number, cols: number) {
    this.sink = sink;
    this.palette = palette;
    this.base = new Stage(this, BASE_LAYER, rows, cols);
  }

  get rows(): number {
    return this.base.grid.rows;
  }

  get cols(): number {
    return this.base.grid.cols;
  }

  openImages(): ImageStore {
    this.images ??= new ImageStore(this);
    return this.images;
  }

  /** All that the compositor mirrors. */
  get stages(): Stage[] {
    const stages = this.attached ? [] : [this.base];
    for (const { stage, border } of this.attached ? [this.root!.layer!] : this.stack.layers) {
      if (stage) stages.push(stage);
      if (border?.stage) stages.push(border.stage);
    }
    return stages;
  }

  /** Changes the screen's size, and keeps what was staged where it still fits. */
  resize(rows: number, cols: number): void {
    const old = this.base.grid;
    this.panels.flatten();
    this.panels.settle();
    this.base = new Stage(this, BASE_LAYER, rows, cols);
    const { grid } = this.base;
    const { text, attrs, fg, bg } = this.#background;
    grid.fillAll(grid.glyph(text) | attrs, fg, bg);
    this.base.forgetPublished();
    this.pasteIntoBase(old, 0, 0);
    this.#cursorY = Math.min(this.#cursorY, rows - 1);
    this.#cursorX = Math.min(this.#cursorX, cols - 1);
  }

  /** Notes that a window has a new place or size. If it is loose, that shows with the next frame. */
  notePlace({ layer }: PlacedSurface): void {
    if (layer && !layer.isPanel) this.stackIsDue = true;
  }

  /** Stages a grid among the plain windows, with its top left cell at `top`, `left`. */
  pasteIntoBase(grid: Grid, top: number, left: number): void {
    this.base.paste(grid, top, left);
    this.#baseHasChanged = true;
  }

  /** A layer's own stage, which is a new one if its size has changed. */
  #stageOf(layer: Layer): Stage {
    const { stage, surface } = layer;
    if (stage && stage.grid.rows === surface.rows && stage.grid.cols === surface.cols) return stage;
    if (!layer.isInBase) surface.damage.markAll();
    layer.stage = new Stage(this, layer.id, surface.rows, surface.cols);
    return layer.stage;
  }

  /** Takes a window's changes and its cursor for the next frame. */
  stage(surface: PlacedSurface): void {
    const { parent } = surface;
    const layer = parent ? hostLayer(surface) : surface.layer;
    const isLasting = layer !== undefined && layer.isLasting;
    if (isLasting && layer.isInBase) this.panels.leaveBase(layer);
    if (layer?.border && layer.isVisible) layer.border.update(layer);
    if (layer?.sharedWindow || surface.isEmpty) return;
    surface.prepare?.();
    if (parent) syncDown(surface);
    if (layer && (isLasting || !this.panels.isFlat)) this.#stageInLayer(surface, layer);
    else this.#stageInBase(surface);
    if (surface.isCursesWindow && !isLasting) {
      const { attrs, fg, bg } = surface.background;
      const background = this.#background;
      background.text = surface.backgroundText;
      background.attrs = attrs;
      background.fg = fg;
      background.bg = bg;
    }
    this.#takeCursor(surface, surface.screenY + surface.y, surface.screenX + surface.x);
  }

  #stageInLayer(surface: PlacedSurface, layer: Layer): void {
    const stage = this.#stageOf(layer);
    if (surface.damage.isClean) return;
    stage.take(surface, surface.top - layer.surface.top, surface.left - layer.surface.left);
  }

  #stageInBase(surface: PlacedSurface): void {
    const { panels } = this;
    if (surface.layer) panels.enterBase(surface.layer);
    if (surface.damage.isClean) return;
    if (surface !== this.root) panels.flatten();
    else if (panels.isFlat) panels.unflattenFor(surface);
    this.base.take(surface, surface.screenY, surface.screenX);
    surface.wasStagedPlain = true;
    this.#baseHasChanged = true;
  }

  /** As `stage`, but as curses has it: the touched cells go on top of any curses panel. */
  stageOnTop(surface: PlacedSurface): void {
    if (this.panels.isUsed && !hostLayer(surface)?.isLasting) this.panels.beforeRefresh(surface);
    this.stage(surface);
    // Lasting layers show a change of place with any refresh.
    if (this.stack.isInUse) this.stackIsDue = true;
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
    this.panels.flatten();
    this.base.grid.tidy();
    pad.damage.settle();
    for (let row = top, y = padY; row <= bottom; row++, y++) {
      this.base.copy(pad.grid, pad.at(y, 0), row, left, right, left - padX);
      pad.damage.clearRow(y);
    }
    this.#baseHasChanged = true;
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
    if (surface.leavesCursor) return;
    this.#cursorY = cursorY;
    this.#cursorX = cursorX;
    this.#keepsCursorInside = surface.isCursesWindow;
  }

  /** Takes stdscr, every shown panel, and their order, for the next frame. */
  stageAll(): void {
    this.panels.update();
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
    const { sink } = this;
    if (!sink.beginFrame()) return false;
    this.commitFrame();
    this.published++;
    sink.endFrame();
    return true;
  }

  /** Adds to the draft all that is not in it yet, and commits it. */
  commitFrame(): void {
    const { writer } = this.sink;
    const { panels, stack } = this;
    if (this.palette.hasChanges) this.palette.publish(writer);
    if (this.stackIsDue) {
      this.stackIsDue = false;
      stack.stage();
    }
    const mayHaveCovers = panels.isUsed && panels.isFlat;
    if (mayHaveCovers && (this.#baseHasChanged || stack.hasChanges)) this.#stageCovers();
    this.#baseHasChanged = false;
    if (this.wholeStages.size > 0) this.#sendWholeStages(writer);
    if (stack.hasChanges) stack.publish(writer);
    this.images?.publish(writer);
    if (this.#repaintBottom >= 0) {
      writer.put(REPAINT, this.#repaintTop, this.#repaintBottom);
      this.#repaintTop = Infinity;
      this.#repaintBottom = -1;
    }
    if (!this.attached) this.#writeCursor(writer);
    writer.commit();
  }

  #sendWholeStages(writer: ChannelWriter): void {
    for (const stage of this.wholeStages.values()) stage.sendWhole(writer);
    this.wholeStages.clear();
  }

  /** Gives a copy of its part of the base to each panel that is in it, yet must cover a layer. */
  #stageCovers(): void {
    const { placed } = this.stack;
    for (let i = 0; i < placed.length; i++) {
      const layer = placed[i]!;
      if (!layer.isInBase) continue;
      // Subtracting never gives -0, which is no small integer.
      this.#stageOf(layer).paste(this.base.grid, 0 - layer.placedY, 0 - layer.placedX);
    }
  }

  #writeCursor(writer: ChannelWriter): void {
    const { rows, cols } = this.base.grid;
    const y = this.#cursorY;
    const x = this.#cursorX;
    if (this.#keepsCursorInside && (y >= rows || x >= cols)) {
      // As on a terminal, it wraps at the right edge and stops at the bottom.
      writer.put(CURSOR, Math.min(y + Math.floor(x / cols), rows - 1), x % cols);
    } else {
      writer.put(CURSOR, y, x);
    }
  }

  /** Stages and publishes a window, and keeps the panels in their order. */
  refresh(surface: PlacedSurface): boolean {
    // In the base, that order holds only if the panels above are staged again.
    const isInBase = surface === this.root || surface.layer?.isInBase;
    if (isInBase && this.panels.isUsed && this.panels.isFlat) this.stageAll();
    this.stage(surface);
    return this.publish();
  }

  /** Stages and publishes a window as curses does. */
  refreshOnTop(surface: PlacedSurface): boolean {
    this.stageOnTop(surface);
    return this.publish();
  }

  /** Makes the next frame carry everything, for a compositor that starts afresh. */
  forgetPublished(): void {
    if (!this.attached) this.stack.forgetPublished();
    for (const stage of this.stages) stage.forgetPublished();
    this.images?.forgetPublished();
    this.palette.forgetPublished();
  }
}
