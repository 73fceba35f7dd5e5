// Handing a window to another thread. docs/threads.md has the rules.
//
// The drawing thread gets the window's cells and a channel of its own to the compositor, so its frames pass
// neither through the main thread nor through any lock.
import { CELL } from "../cells/cell.ts";
import { channelBuffer, ChannelWriter, ringCapacity } from "../protocol/channel.ts";
import { Control } from "../protocol/control.ts";
import type { Shared } from "../protocol/shared.ts";
import { cloneCells } from "../drawing/copy.ts";
import { resizeSurface, settingsOf } from "./geometry.ts";
import { Grid } from "../cells/grid.ts";
import type { Ink } from "../cells/ink.ts";
import { Layer } from "./layer.ts";
import { SharedWindow } from "../protocol/shared_window.ts";
import { Palette } from "../protocol/palette.ts";
import { pixelBuffer } from "../protocol/pixel_heap.ts";
import type { ImageCopy } from "./image_store.ts";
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
/** A drawing thread that waits for the compositor looks often at first, and then seldom. */
const QUICK_POLLS = 40;
const QUICK_POLL_MS = 0.25;
const SLOW_POLL_MS = 10;

/** The sink of a screen's own thread. */
export interface ScreenSink extends FrameSink {
  readonly shared: Shared;
  adopt(sharedWindow: SharedWindow): void;
  /** Does the part of compositing and writing that is this thread's. */
  work(): void;
}

/**
 * The open screens of this thread that have shared a window, by their ids. A window that is
 * attached on the same thread has to do their work while it waits, or would wait for ever.
 */
export const sharingScreens: Map<number, ScreenSink> = new Map();

interface HandleData extends WindowHandle {
  control: SharedArrayBuffer;
  log: SharedArrayBuffer;
  palette: SharedArrayBuffer;
  colors: number;
  tabSize: number;
  layerId: number;
  channel: SharedArrayBuffer;
  pixels: SharedArrayBuffer;
  state: SharedArrayBuffer;
  rows: number;
  cols: number;
  cells: ArrayBufferLike;
  keys: string[];
  images: ImageCopy[];
  pen: Ink;
  background: Ink;
  settings: Partial<PlacedSurface>;
}

/** Why a window cannot be shared, or undefined if it can. */
export function whyNotShare(surface: PlacedSurface): string | undefined {
  if (surface.scene.attached) return "it belongs to another thread";
  if (surface.scene.sink.control.state.value === "closed") return "its screen is closed";
  if (surface.layer?.sharedWindow) return "it is shared already";
  if (surface.isPad) return "it is a pad";
  if (surface.isRegion) return "it is a region";
  if (surface.isPicture) return "it is curscr";
  if (surface.children.size > 0) return "it has subwindows";
}

function register(screen: ScreenSink): void {
  const { control } = screen;
  if (control.main.screenId.value === 0) control.main.screenId.value = 1 + Math.random() * 2 ** 30;
  sharingScreens.set(control.main.screenId.value, screen);
}

function openSharedWindow(surface: PlacedSurface): SharedWindow {
  const { scene, rows, cols } = surface;
  const layer = scene.stack.layerOf(surface);
  const words = CHANNEL_FRAMES * rows * cols * CELL;
  const channel = channelBuffer(ringCapacity(words, MIN_CHANNEL_WORDS, MAX_CHANNEL_WORDS));
  const sharedWindow = new SharedWindow(layer.id, channel, pixelBuffer());
  sharedWindow.setSize(rows, cols);
  layer.sharedWindow = sharedWindow;
  if (!layer.isPanel) scene.stack.release(layer);
  return sharedWindow;
}

export function shareSurface(surface: PlacedSurface): WindowHandle {
  const { scene, rows, cols } = surface;
  const screen = scene.sink as ScreenSink;
  const grid = cloneCells(surface, { y: 0, x: 0, rows, cols });
  const sharedWindow = openSharedWindow(surface);
  // Its place goes out now, so that it shows even if this thread never refreshes again.
  scene.stage(surface);
  scene.stack.stage();
  scene.publish();
  register(screen);
  screen.adopt(sharedWindow);
  const data: HandleData = {
    kind: "mullion window",
    control: screen.control.buffer,
    log: screen.shared.log.buffer,
    palette: scene.palette.table.buffer,
    colors: scene.palette.colors,
    tabSize: scene.tabSize,
    layerId: sharedWindow.layerId,
    channel: sharedWindow.channel,
    pixels: sharedWindow.pixels,
    state: sharedWindow.state.buffer,
    rows,
    cols,
    cells: grid.cells.buffer,
    keys: grid.pool.keys,
    images: scene.images?.copiesFor(grid) ?? [],
    pen: surface.pen,
    background: surface.background,
    settings: settingsOf(surface),
  };
  return data;
}

function unpackSurface(data: HandleData, scene: Scene): PlacedSurface {
  const grid = new Grid(data.rows, data.cols, data.cells);
  data.keys.forEach((key, id) => grid.pool.define(id, key));
  const surface = Object.assign(new PlacedSurface(scene, grid), data.settings);
  surface.pen.assign(data.pen);
  surface.background.assign(data.background);
  surface.restyle();
  surface.layer = new Layer(surface, data.layerId);
  for (const image of data.images) scene.openImages().adopt(image, surface);
  return surface;
}

/** An attached window's way to the compositor. */
export class AttachedWindow implements FrameSink {
  readonly control: Control;
  /** The screen's held console output. */
  readonly log: SharedArrayBuffer;
  readonly pixels: SharedArrayBuffer;
  readonly sharedWindow: SharedWindow;
  readonly surface: PlacedSurface;
  readonly writer: ChannelWriter;
  /** Set when the window has taken a new size that the program has not been told of. */
  #isResized = false;
  #version = -1;
  #resends: number;

  constructor(data: HandleData, sharedWindow: SharedWindow) {
    this.control = new Control(data.control);
    this.log = data.log;
    this.pixels = data.pixels;
    this.sharedWindow = sharedWindow;
    this.#resends = sharedWindow.resends;
    this.writer = new ChannelWriter(sharedWindow.channel, (hasRoom) => this.#waitUntil(hasRoom));
    const scene = new Scene(this, new Palette(data.colors, data.palette), 1, 1);
    this.surface = unpackSurface(data, scene);
    scene.root = this.surface;
    scene.attached = sharedWindow;
    scene.tabSize = data.tabSize;
    this.catchUp();
  }

  /** False if the window is closed first. */
  #waitUntil(isDone: () => boolean): boolean {
    const screen = sharingScreens.get(this.control.main.screenId.value);
    for (let polls = 0;; polls++) {
      screen?.work();
      if (isDone()) return true;
      if (this.sharedWindow.isClosed) return false;
      this.control.wakeCompositor();
      this.sharedWindow.pause(polls < QUICK_POLLS ? QUICK_POLL_MS : SLOW_POLL_MS);
    }
  }

  /** Takes on what the owner has changed. Only between frames, so that each has one size. */
  catchUp(): void {
    const { sharedWindow, surface } = this;
    const { version } = sharedWindow;
    if (version === this.#version) return;
    this.#version = version;
    if (sharedWindow.resends !== this.#resends) {
      this.#resends = sharedWindow.resends;
      surface.scene.forgetPublished();
      surface.scene.publish();
    }
    const { rows, cols } = sharedWindow.size;
    if (rows !== surface.rows || cols !== surface.cols) {
      this.#isResized = resizeSurface(surface, rows, cols);
    }
  }

  /** Waits up to `ms` for news from the owner. */
  async next(ms: number): Promise<"resize" | "close" | undefined> {
    const deadline = performance.now() + ms;
    for (let waits = 0;; waits++) {
      this.catchUp();
      if (this.sharedWindow.isClosed) return "close";
      if (this.#isResized) {
        this.#isResized = false;
        return "resize";
      }
      if (waits > 0 && performance.now() >= deadline) return undefined;
      await this.sharedWindow.changeFrom(this.#version, deadline - performance.now());
    }
  }

  beginFrame(): boolean {
    return !this.sharedWindow.isClosed;
  }

  endFrame(): void {
    const { control } = this;
    if (this.writer.isFilling) control.wakeCompositor();
    else control.compositorBell.ring();
    this.catchUp();
  }

  flush(): void {
    const flush = this.control.askFlush();
    this.#waitUntil(() => this.control.isFlushed(flush));
  }
}

/** Takes up a shared window. Throws if the handle is none, or has been attached before. */
export function attachSurface(handle: WindowHandle): AttachedWindow {
  const data = handle as HandleData | undefined;
  if (data?.kind !== "mullion window" || !(data.state instanceof SharedArrayBuffer)) {
    throw new TypeError("Cannot attach the window: it is not a handle from share() or sharewin()");
  }
  const sharedWindow = new SharedWindow(data.layerId, data.channel, data.pixels, data.state);
  if (!sharedWindow.claim()) {
    throw new TypeError("Cannot attach the window: it is attached already");
  }
  return new AttachedWindow(data, sharedWindow);
}
