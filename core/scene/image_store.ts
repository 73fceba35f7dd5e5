// The pictures that one thread has drawn on a screen. core/protocol/pixel_heap.ts has the protocol.
//
// Nothing counts the cells that show a picture. Now and then a sweep looks at every grid that may
// have some, and drops the pictures that none shows. It is due once enough has been drawn to pay for it.
import { CELL, FIRST_IMAGE_CODE, IMAGE_CODES, imageCode } from "../cells/cell.ts";
import type { Grid } from "../cells/grid.ts";
import { MAX_PIXEL_BYTES } from "../limits.ts";
import { type ChannelWriter, DROP_IMAGE } from "../protocol/channel.ts";
import { ImagesByCode, PixelHeap, type StoredImage, writeImage } from "../protocol/pixel_heap.ts";
import type { PlacedSurface } from "./placed_surface.ts";
import type { Scene } from "./scene.ts";

/** A picture, and the cells that it is for. */
export interface ImageSource extends Omit<StoredImage, "firstCode" | "offset" | "stamp"> {
  data: ArrayLike<number>;
}

/** A picture on its way to another thread, with the codes that its cells have. */
export type ImageCopy = ImageSource & { firstCode: number };

interface Image extends StoredImage {
  isSent: boolean;
  /** The last sweep that found it. */
  seenBy: number;
}

/**
 * A sweep is due after so many pixels have been drawn, or as many as the last looked at cells. A cell,
 * a picture and a frame each count as some pixels, so that small pictures are swept too.
 */
const PIXELS_A_SWEEP = 1 << 21;
const PIXELS_A_CELL = 16;
const PIXELS_A_PICTURE = 1 << 12;
const PIXELS_A_FRAME = 1 << 14;
/** With `everyFrame`, drawing waits once so many dropped pictures have yet to be shown. */
const MOST_WAITING = 4;

/** Hands out parts of a range of numbers, the lowest that fits first. */
class Ranges {
  /** In order, and none next to another. */
  readonly #free: { start: number; end: number }[];

  constructor(start: number, count: number) {
    this.#free = [{ start, end: start + count }];
  }

  find(count: number): number | undefined {
    return this.#free.find(({ start, end }) => end - start >= count)?.start;
  }

  /** The part must be free. */
  take(start: number, count: number): void {
    const index = this.#free.findIndex((range) => range.end > start);
    const old = this.#free[index]!;
    const { end } = old;
    if (start === old.start && start + count < end) {
      old.start += count;
      return;
    }
    const rest = [{ start: old.start, end: start }, { start: start + count, end }];
    this.#free.splice(index, 1, ...rest.filter(({ start, end }) => end > start));
  }

  free(start: number, count: number): void {
    const free = this.#free;
    const range = { start, end: start + count };
    let index = free.findLastIndex((other) => other.start < start) + 1;
    if (free[index]?.start === range.end) range.end = free.splice(index, 1)[0]!.end;
    if (index > 0 && free[index - 1]!.end === start) {
      range.start = free.splice(--index, 1)[0]!.start;
    }
    free.splice(index, 0, range);
  }
}

export class ImageStore {
  readonly #scene: Scene;
  readonly #heap: PixelHeap;
  readonly #codes = new Ranges(FIRST_IMAGE_CODE, IMAGE_CODES);
  readonly #pixels = new Ranges(0, MAX_PIXEL_BYTES / 4);
  readonly #live = new ImagesByCode<Image>();
  /** The windows whose grids may show a picture. */
  readonly #holders = new Set<PlacedSurface>();
  #unsent: Image[] = [];
  /** Those that the next frame drops, and those that the compositor may still be using. */
  #dropping: Image[] = [];
  #dropped: Image[] = [];
  #stamp = 0;
  #sweeps = 0;
  #untilSweep = PIXELS_A_SWEEP;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#heap = new PixelHeap(scene.sink.pixels);
  }

  /** Copies a picture, for cells of a window. Returns its first code, or undefined with no room. */
  add(source: ImageSource, holder: PlacedSurface): number | undefined {
    if (this.#untilSweep <= 0) this.#sweep();
    if (this.#dropped.length > 0) this.#reclaim();
    if (this.#showsEveryFrame && this.#dropped.length > MOST_WAITING) this.#awaitCompositor();
    const firstCode = this.#tryToAdd(source, holder);
    if (firstCode !== undefined) return firstCode;
    const { writer } = this.#scene.sink;
    this.#sweep();
    writer.commitAhead(() => this.#writeChanges(writer));
    this.#awaitCompositor();
    return this.#tryToAdd(source, holder);
  }

  #awaitCompositor(): void {
    this.#scene.sink.flush();
    this.#reclaim();
  }

  /** Takes a picture from another thread, with the codes that it has. They must be free. */
  adopt(copy: ImageCopy, holder: PlacedSurface): void {
    this.#tryToAdd(copy, holder, copy.firstCode);
  }

  #tryToAdd(
    { rows, cols, fit, width, height, data }: ImageSource,
    holder: PlacedSurface,
    firstCode = this.#codes.find(rows * cols),
  ): number | undefined {
    const offset = this.#pixels.find(width * height);
    if (firstCode === undefined || offset === undefined) return undefined;
    this.#stamp = this.#stamp % 0x7fffffff + 1;
    const stamp = this.#stamp;
    const image = {
      firstCode,
      rows,
      cols,
      fit,
      width,
      height,
      offset,
      stamp,
      isSent: false,
      seenBy: 0,
    };
    this.#heap.store(image, data);
    this.#codes.take(firstCode, rows * cols);
    this.#pixels.take(offset, width * height);
    this.#live.add(image);
    this.#unsent.push(image);
    this.#untilSweep -= width * height + PIXELS_A_CELL * rows * cols + PIXELS_A_PICTURE;
    this.follow(holder);
    return firstCode;
  }

  /** Copies of the pictures that a grid shows. */
  copiesFor(grid: Grid): ImageCopy[] {
    this.#sweeps++;
    this.#mark(grid);
    return this.#live.all.filter(({ seenBy }) => seenBy === this.#sweeps).map((image) => ({
      ...image,
      data: new Uint8Array(this.#heap.pixelsOf(image).slice().buffer),
    }));
  }

  /** Notes that a window may have been given cells of a picture. */
  follow(surface: PlacedSurface): void {
    while (surface.parent) surface = surface.parent;
    this.#holders.add(surface);
  }

  /** Notes that a window has closed. */
  forget(surface: PlacedSurface): void {
    this.#holders.delete(surface);
  }

  /** Adds the new pictures to a frame, and the ends of those that have gone. */
  publish(writer: ChannelWriter): void {
    this.#untilSweep -= PIXELS_A_FRAME;
    if (this.#untilSweep <= 0 && this.#live.all.length > 0) this.#sweep();
    this.#writeChanges(writer);
  }

  #writeChanges(writer: ChannelWriter): void {
    for (const image of this.#unsent) {
      writeImage(writer, image);
      image.isSent = true;
    }
    this.#unsent.length = 0;
    while (this.#dropping.length > 0) {
      const image = this.#dropping.pop()!;
      writer.put(DROP_IMAGE, image.firstCode);
      this.#dropped.push(image);
    }
  }

  /** Has the next frame carry every picture, for a compositor that starts afresh. */
  forgetPublished(): void {
    // The last compositor will release nothing more.
    for (const image of this.#dropped) {
      this.#heap.release(image);
      this.#heap.takeBack(image);
    }
    this.#unsent = [...this.#live.all, ...this.#dropping];
  }

  get #showsEveryFrame(): boolean {
    return this.#scene.sink.control.main.showsEveryFrame.relaxed;
  }

  /** Frees the dropped pictures that the compositor has done with, or need never see. */
  #reclaim(): void {
    this.#dropped = this.#dropped.filter((image) => {
      if (!this.#showsEveryFrame) this.#heap.takeBack(image);
      const isFree = this.#heap.isFree(image);
      if (isFree) this.#free(image);
      return !isFree;
    });
  }

  #free({ firstCode, rows, cols, offset, width, height }: Image): void {
    this.#codes.free(firstCode, rows * cols);
    this.#pixels.free(offset, width * height);
  }

  #sweep(): void {
    this.#sweeps++;
    this.#untilSweep = 0;
    for (const holder of this.#holders) {
      if (!this.#mark(holder.grid)) this.#holders.delete(holder);
    }
    for (const { grid } of this.#scene.stages) this.#mark(grid);
    this.#untilSweep = Math.max(this.#untilSweep, PIXELS_A_SWEEP);
    const isShown = ({ seenBy }: Image): boolean => seenBy === this.#sweeps;
    for (const image of this.#live.all.filter((image) => !isShown(image))) {
      this.#live.delete(image);
      if (image.isSent) this.#dropping.push(image);
      else this.#free(image);
    }
    this.#unsent = this.#unsent.filter((image) => image.isSent || isShown(image));
  }

  /** Marks the pictures that a grid shows. False if it shows none. */
  #mark({ cells }: Grid): boolean {
    let first = 0;
    let end = 0;
    this.#untilSweep += cells.length / CELL;
    for (let at = 0; at < cells.length; at += CELL) {
      const code = imageCode(cells[at]!);
      if (code === 0 || (code >= first && code < end)) continue;
      const image = this.#live.find(code);
      if (!image) continue;
      image.seenBy = this.#sweeps;
      first = image.firstCode;
      end = first + image.rows * image.cols;
    }
    return end > 0;
  }
}
