// How a picture's pixels reach the compositor: in a heap that belongs to the thread that draws.
//
// A picture never changes. Its pixels are copied once, into the heap, and the compositor reads them
// there. Each cell that it covers gets a *code* of its own, in place of a character, so that it is
// clipped, scrolled, copied and covered as text is. An IMAGE record tells the compositor of the
// picture, and a DROP_IMAGE that no cell has its codes any more.
//
// A lock for each picture says when its memory may be used again. The compositor claims it on reading
// the first record, and frees it on reading the second. The drawing thread may also take back a
// dropped picture that was never claimed, so that it need not wait for a compositor that is behind.
import { FIRST_IMAGE_CODE, IMAGE_CODES } from "../cells/cell.ts";
import { MAX_PIXEL_BYTES } from "../limits.ts";
import { type ChannelWriter, IMAGE } from "./channel.ts";
import { bytesOf } from "./memory.ts";

/** How a picture is scaled to its cells. An IMAGE record has the index. */
export const FITS = ["contain", "cover", "fill"] as const;

export interface StoredImage {
  firstCode: number;
  rows: number;
  cols: number;
  fit: number;
  width: number;
  height: number;
  /** In pixels, from the heap's start. */
  offset: number;
  /** Tells it from others that had its codes. */
  stamp: number;
}

export function writeImage(writer: ChannelWriter, image: StoredImage): void {
  const { firstCode, rows, cols, fit, width, height, offset, stamp } = image;
  const values = [firstCode, rows, cols, fit, width, height, offset, stamp];
  const at = writer.begin(IMAGE, values.length);
  for (let i = 0; i < values.length; i++) writer.words[at + i] = values[i]!;
}

/** Takes the arguments of an IMAGE record. */
export function readImage(words: Int32Array, at: number): StoredImage {
  const [firstCode = 0, rows = 0, cols = 0, fit = 0, width = 0, height = 0, offset = 0, stamp = 0] =
    words.subarray(at);
  return { firstCode, rows, cols, fit, width, height, offset, stamp };
}

/** The locks come first, one for each code. Each holds its picture's stamp, negated once claimed. */
const LOCK_BYTES = 4 * IMAGE_CODES;
const FREE = 0;

/** The memory for a heap. Until a picture is drawn, it takes only addresses. */
export function pixelBuffer(): SharedArrayBuffer {
  return new SharedArrayBuffer(0, { maxByteLength: LOCK_BYTES + MAX_PIXEL_BYTES });
}

export class PixelHeap {
  readonly #buffer: SharedArrayBuffer;
  readonly #locks: Int32Array;
  /** As much of the buffer as this thread has needed. */
  #bytes: Uint8Array = new Uint8Array(0);

  constructor(buffer: SharedArrayBuffer) {
    this.#buffer = buffer;
    this.#growTo(LOCK_BYTES);
    this.#locks = new Int32Array(buffer, 0, IMAGE_CODES);
  }

  #growTo(bytes: number): void {
    if (this.#buffer.byteLength < bytes) this.#buffer.grow(bytes);
    this.#bytes = bytesOf(this.#buffer);
  }

  /** A word for each pixel, with red in its lowest byte and alpha in its highest. */
  pixelsOf({ offset, width, height }: StoredImage): Int32Array {
    return new Int32Array(this.#buffer, LOCK_BYTES + 4 * offset, width * height);
  }

  // The drawing thread's

  store(image: StoredImage, rgba: ArrayLike<number>): void {
    const start = LOCK_BYTES + 4 * image.offset;
    if (start + rgba.length > this.#bytes.length) this.#growTo(start + rgba.length);
    this.#bytes.set(rgba, start);
    Atomics.store(this.#locks, image.firstCode - FIRST_IMAGE_CODE, image.stamp);
  }

  isFree(image: StoredImage): boolean {
    return Atomics.load(this.#locks, image.firstCode - FIRST_IMAGE_CODE) === FREE;
  }

  /** Frees a picture, unless the compositor has claimed it. */
  takeBack(image: StoredImage): void {
    this.#replace(image, image.stamp, FREE);
  }

  // The compositor's

  /** False if it has been taken back. One that an earlier compositor claimed passes to this one. */
  claim(image: StoredImage): boolean {
    return Math.abs(this.#replace(image, image.stamp, -image.stamp)) === image.stamp;
  }

  release(image: StoredImage): void {
    this.#replace(image, -image.stamp, FREE);
  }

  /** Returns what the lock held. */
  #replace({ firstCode }: StoredImage, expected: number, value: number): number {
    return Atomics.compareExchange(this.#locks, firstCode - FIRST_IMAGE_CODE, expected, value);
  }
}

/** Pictures, found by the code of any of their cells. */
export class ImagesByCode<Image extends StoredImage> {
  /** In the order of their codes. */
  readonly all: Image[] = [];

  /** How many start at or before a code. */
  #countUpTo(code: number): number {
    let low = 0;
    let high = this.all.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.all[middle]!.firstCode <= code) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  find(code: number): Image | undefined {
    const count = this.#countUpTo(code);
    const image = count > 0 ? this.all[count - 1] : undefined;
    return image && code < image.firstCode + image.rows * image.cols ? image : undefined;
  }

  add(image: Image): void {
    this.all.splice(this.#countUpTo(image.firstCode), 0, image);
  }

  delete(image: Image): void {
    this.all.splice(this.#countUpTo(image.firstCode) - 1, 1);
  }
}
