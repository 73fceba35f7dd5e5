// Handing a window to another thread. docs/threads.md has the rules.
//
// The borrower gets the window's cells and a channel of its own to the compositor, so its frames pass
// neither through the main thread nor through any lock.
import { CELL } from "../cells/cell.ts";
import { channelBuffer, ChannelWriter, ringCapacity } from "../protocol/channel.ts";
import { Control, SCREEN_ID } from "../protocol/control.ts";
import { stateOf } from "../protocol/lifecycle.ts";
import type { Shared } from "../protocol/shared.ts";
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

/** The channel holds this many whole frames, within the two bounds. */
const CHANNEL_FRAMES = 3;
const MIN_CHANNEL_WORDS = 1 << 15;
const MAX_CHANNEL_WORDS = 1 << 18;
/** A borrower that waits for the compositor looks often at first, and then seldom. */
const QUICK_POLLS = 40;
const QUICK_POLL_MS = 0.25;
const SLOW_POLL_MS = 10;

/** The sink of a screen's own thread. */
export interface Lender extends FrameSink {
  readonly shared: Shared;
  adopt(loan: Loan): void;
  /** Does the part of compositing and writing that is this thread's. */
  work(): void;
}

/**
 * The open screens of this thread that have shared a window, by their SCREEN_ID. A borrower on the
 * same thread has to do their work while it waits, or would wait for ever.
 */
export const lendersHere: Map<number, Lender> = new Map();

interface Parcel extends WindowHandle {
  control: SharedArrayBuffer;
  log: SharedArrayBuffer;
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
  if (stateOf(surface.scene.sink.control) === "closed") return "its screen is closed";
  if (surface.layer?.loan) return "it is shared already";
  if (surface.isPad) return "it is a pad";
  if (surface.isRegion) return "it is a region";
  if (surface.isPicture) return "it is curscr";
  if (surface.children.size > 0) return "it has subwindows";
}

function register(lender: Lender): void {
  const { control } = lender;
  if (control.get(SCREEN_ID) === 0) control.set(SCREEN_ID, 1 + Math.random() * 2 ** 30);
  lendersHere.set(control.get(SCREEN_ID), lender);
}

function openLoan(surface: PlacedSurface): Loan {
  const { scene, rows, cols } = surface;
  const layer = scene.stack.layerOf(surface);
  const words = CHANNEL_FRAMES * rows * cols * CELL;
  const channel = channelBuffer(ringCapacity(words, MIN_CHANNEL_WORDS, MAX_CHANNEL_WORDS));
  const loan = new Loan(layer.id, channel);
  loan.setSize(rows, cols);
  layer.loan = loan;
  if (!layer.isPanel) scene.stack.release(layer);
  return loan;
}

export function lend(surface: PlacedSurface): WindowHandle {
  const { scene, rows, cols } = surface;
  const lender = scene.sink as Lender;
  const grid = cloneCells(surface, { y: 0, x: 0, rows, cols });
  const loan = openLoan(surface);
  // Its place goes out now, so that it shows even if this thread never refreshes again.
  scene.stage(surface);
  scene.stack.stage();
  scene.publish();
  register(lender);
  lender.adopt(loan);
  const parcel: Parcel = {
    kind: "mullion window",
    control: lender.control.words.buffer,
    log: lender.shared.log.buffer,
    palette: scene.palette.table.buffer,
    colors: scene.palette.colors,
    tabSize: scene.tabSize,
    layerId: loan.layerId,
    channel: loan.channel,
    state: loan.state.buffer,
    rows,
    cols,
    cells: grid.cells.buffer,
    keys: grid.pool.keys,
    pen: surface.pen,
    background: surface.background,
    settings: settingsOf(surface),
  };
  return parcel;
}

function unpackSurface(parcel: Parcel, scene: Scene): PlacedSurface {
  const grid = new Grid(parcel.rows, parcel.cols, parcel.cells);
  parcel.keys.forEach((key, id) => grid.pool.define(id, key));
  const surface = Object.assign(new PlacedSurface(scene, grid), parcel.settings);
  surface.pen.assign(parcel.pen);
  surface.background.assign(parcel.background);
  surface.restyle();
  surface.layer = new Layer(surface, parcel.layerId);
  return surface;
}

/** A borrowed window's way to the compositor. */
export class Borrower implements FrameSink {
  readonly control: Control;
  /** The screen's held console output. */
  readonly log: SharedArrayBuffer;
  readonly loan: Loan;
  readonly surface: PlacedSurface;
  readonly writer: ChannelWriter;
  /** Set when the window has taken a new size that the program has not been told of. */
  #isResized = false;
  #version = -1;
  #resends: number;

  constructor(parcel: Parcel, loan: Loan) {
    this.control = new Control(parcel.control);
    this.log = parcel.log;
    this.loan = loan;
    this.#resends = loan.resends;
    this.writer = new ChannelWriter(loan.channel, (hasRoom) => this.#waitUntil(hasRoom));
    const scene = new Scene(this, new Palette(parcel.colors, parcel.palette), 1, 1);
    this.surface = unpackSurface(parcel, scene);
    scene.root = this.surface;
    scene.borrowed = loan;
    scene.tabSize = parcel.tabSize;
    this.catchUp();
  }

  /** False if the window is closed first. */
  #waitUntil(isDone: () => boolean): boolean {
    const lender = lendersHere.get(this.control.get(SCREEN_ID));
    for (let polls = 0;; polls++) {
      lender?.work();
      if (isDone()) return true;
      if (this.loan.isClosed) return false;
      this.control.wakeCompositor();
      this.loan.pause(polls < QUICK_POLLS ? QUICK_POLL_MS : SLOW_POLL_MS);
    }
  }

  /** Takes on what the owner has changed. Only between frames, so that each has one size. */
  catchUp(): void {
    const { loan, surface } = this;
    const { version } = loan;
    if (version === this.#version) return;
    this.#version = version;
    if (loan.resends !== this.#resends) {
      this.#resends = loan.resends;
      surface.scene.forgetPublished();
      surface.scene.publish();
    }
    const { rows, cols } = loan.size;
    if (rows !== surface.rows || cols !== surface.cols) {
      this.#isResized = resizeSurface(surface, rows, cols);
    }
  }

  /** Waits up to `ms` for news from the owner. */
  async next(ms: number): Promise<"resize" | "close" | undefined> {
    const deadline = performance.now() + ms;
    for (let waits = 0;; waits++) {
      this.catchUp();
      if (this.loan.isClosed) return "close";
      if (this.#isResized) {
        this.#isResized = false;
        return "resize";
      }
      if (waits > 0 && performance.now() >= deadline) return undefined;
      await this.loan.changeFrom(this.#version, deadline - performance.now());
    }
  }

  beginFrame(): boolean {
    return !this.loan.isClosed;
  }

  endFrame(): void {
    const { control } = this;
    if (this.writer.isFilling) control.wakeCompositor();
    else control.ring(control.compositorBell);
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
