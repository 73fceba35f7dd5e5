// Handing a window to another thread. docs/threads.md has the rules.
//
// The borrower gets the window's cells and a channel of its own to the compositor, so its frames pass
// neither through the main thread nor through any lock.
import { CELL } from "../cells/cell.ts";
import { channelBuffer, ChannelWriter, ringCapacity } from "../protocol/channel.ts";
import { Control } from "../protocol/control.ts";
import { cloneCells } from "../drawing/copy.ts";
import { resizeSurface, settingsOf } from "./geometry.ts";
import { Grid } from "../cells/grid.ts";
import type { Ink } from "../cells/ink.ts";
import { Layer } from "./layer.ts";
import { Loan } from "../protocol/loan.ts";
import { Palette } from "../protocol/palette.ts";
import { type FrameSink, Scene } from "./scene.ts";
import { PlacedSurface } from "./placed_surface.ts";

/** A window on its way to another thread. `postMessage` can carry it; its fields are private. */
export interface WindowHandle {
  /** Marks the value as a handle. */
  readonly kind: "mullion window";
}

const MIN_CHANNEL_WORDS = 1 << 15;
const MAX_CHANNEL_WORDS = 1 << 18;
const POLL_MS = 0.25;
const SLOW_POLL_MS = 10;

interface Parcel extends WindowHandle {
  control: SharedArrayBuffer;
  palette: SharedArrayBuffer;
  colors: number;
  tabSize: number;
  layerId: number;
  channel: SharedArrayBuffer;
  state: SharedArrayBuffer;
  rows: number;
  cols: number;
  cells: ArrayBufferLike;
  keys: string[];
  pen: Ink;
  background: Ink;
  settings: Partial<PlacedSurface>;
}

/** Why a window cannot be shared, or undefined if it can. */
export function whyNotLend(surface: PlacedSurface): string | undefined {
  if (surface.scene.borrowed) return "it belongs to another thread";
  if (surface.layer?.loan) return "it is shared already";
  if (surface.isPad) return "it is a pad";
  if (surface.isPicture) return "it is curscr";
  if (surface.children.size > 0) return "it has subwindows";
}

export function lend(surface: PlacedSurface): WindowHandle {
  const { scene, scene: { stack, palette, sink }, rows, cols, pen, background } = surface;
  const layer = stack.layerOf(surface);
  const grid = cloneCells(surface, { y: 0, x: 0, rows, cols });
  const words = ringCapacity(3 * rows * cols * CELL, MIN_CHANNEL_WORDS, MAX_CHANNEL_WORDS);
  const channel = channelBuffer(words);
  const loan = layer.loan = new Loan(layer.id, channel);
  loan.setSize(rows, cols);
  if (!layer.isPanel) stack.release(layer);
  // Its place goes out now, so that it shows even if this thread never refreshes again.
  scene.stage(surface);
  stack.stage();
  scene.publish();
  sink.adopt!(loan);
  const parcel: Parcel = {
    kind: "mullion window",
    ...{
      control: sink.control.words.buffer,
      palette: palette.table.buffer,
      colors: palette.colors,
    },
    ...{ tabSize: scene.tabSize, layerId: layer.id, channel, state: loan.state.buffer },
    ...{ rows, cols, cells: grid.cells.buffer, keys: grid.pool.keys, pen, background },
    settings: settingsOf(surface),
  };
  return parcel;
}

/** A borrowed window's way to the compositor. */
export class Borrower implements FrameSink {
  readonly control: Control;
  readonly loan: Loan;
  readonly surface: PlacedSurface;
  /** Set when the window has taken a new size that the program has not been told of. */
  resized = false;
  readonly #writer: ChannelWriter;
  #version = -1;
  #resends: number;

  constructor(parcel: Parcel, loan: Loan) {
    this.control = new Control(parcel.control);
    this.loan = loan;
    this.#resends = loan.resends;
    this.#writer = new ChannelWriter(loan.channel, (hasRoom) => this.#waitUntil(hasRoom));
    const scene = new Scene(this, new Palette(parcel.colors, parcel.palette), 1, 1);
    const grid = new Grid(parcel.rows, parcel.cols, parcel.cells);
    parcel.keys.forEach((key, id) => grid.pool.define(id, key));
    const surface = this.surface = Object.assign(new PlacedSurface(scene, grid), parcel.settings);
    surface.pen.assign(parcel.pen);
    surface.background.assign(parcel.background);
    surface.restyle();
    surface.layer = new Layer(surface, parcel.layerId);
    scene.root = surface;
    scene.borrowed = loan;
    scene.tabSize = parcel.tabSize;
    this.catchUp();
  }

  #waitUntil(done: () => boolean): boolean {
    for (let tries = 0; !done(); tries++) {
      if (this.loan.isClosed) return false;
      this.control.ringCompositor(true);
      this.loan.pause(tries < 40 ? POLL_MS : SLOW_POLL_MS);
    }
    return true;
  }

  /** Takes on what the owner has changed. Only between frames, so that each has one size. */
  catchUp(): void {
    const { loan, surface } = this;
    const version = loan.version;
    if (version === this.#version) return;
    this.#version = version;
    if (loan.resends !== this.#resends) {
      this.#resends = loan.resends;
      surface.scene.forgetPublished();
      surface.scene.publish();
    }
    const { rows, cols } = loan.size;
    if (rows !== surface.rows || cols !== surface.cols) {
      this.resized = resizeSurface(surface, rows, cols);
    }
  }

  /** Waits up to `ms` for news from the owner. */
  async next(ms: number): Promise<"resize" | "close" | undefined> {
    const deadline = performance.now() + ms;
    for (let waited = false;; waited = true) {
      this.catchUp();
      if (this.loan.isClosed) return "close";
      if (this.resized) return this.resized = false, "resize";
      if (waited && performance.now() >= deadline) return undefined;
      await this.loan.changeFrom(this.#version, deadline - performance.now());
    }
  }

  beginFrame(): ChannelWriter | undefined {
    return this.loan.isClosed ? undefined : this.#writer;
  }

  endFrame(): void {
    this.control.ringCompositor(this.#writer.isFilling);
    this.catchUp();
  }

  flush(): void {
    const ticket = this.control.askFlush();
    this.#waitUntil(() => this.control.isFlushed(ticket));
  }
}

/** Takes up a shared window, or says why not. */
export function borrow(handle: WindowHandle): Borrower | string {
  const parcel = handle as Parcel | undefined;
  if (parcel?.kind !== "mullion window" || !(parcel.state instanceof SharedArrayBuffer)) {
    return "it is not a handle from share() or sharewin()";
  }
  const loan = new Loan(parcel.layerId, parcel.channel, parcel.state);
  return loan.claim() ? new Borrower(parcel, loan) : "it is attached already";
}
