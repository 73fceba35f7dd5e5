// Shows pixels by kitty's graphics protocol (https://sw.kovidgoyal.net/kitty/graphics-protocol/).
//
// There a picture lies apart from the cells, and no text erases it. The terminal keeps *images*, and
// shows parts of them as *placements*. So each cell remembers which image it shows, and the placements
// are the rectangles of cells that agree. To cover a part or to move the whole sends no pixel again.
import { CELL, imageCode } from "../../core/cells/cell.ts";
import { findRects, type Rect } from "../../core/cells/rect.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { PixelCanvas } from "../compose/pixel_canvas.ts";
import { deflate } from "../platform/process.ts";
import type { Bytes } from "./bytes.ts";
import type { Encoder } from "./encoder.ts";
import type { PixelProtocol } from "./pixel_output.ts";

/** The protocol's limit. */
const CHUNK = 4096;
/** The bytes from which a terminal that lacks `inflatesLargeImages` gets an image as it is. */
const LARGE_IMAGE = 1 << 16;
/** The shell may have images of its own, so ours are numbered from a random place among these. */
const LEAST_ID = 1 << 24;
const IDS = 1 << 30;
/** Images that are mostly replaced still take their memory. Past this, all is sent afresh. */
const MOST_SCREENS = 4;
/** All of ours lie at this height, by which they can be deleted without their ids. */
const Z_INDEX = 7719;
export const DELETE_KITTY_IMAGES = `\x1b_Ga=d,d=Z,z=${Z_INDEX},q=2\x1b\\`;
/** In Base64. It takes the place of an image that the terminal would not free. */
const BLACK_PIXEL = Uint8Array.of(0x41, 0x41, 0x41, 0x41);

interface Image {
  id: number;
  rows: number;
  cols: number;
  /** The first two words of each of its cells, which are hashes of their pixels. */
  hashes: Int32Array;
  /** Where it has been laid on the screen, by position. */
  origins: Map<string, Origin>;
}

/** An image, with its top left cell at some place on the screen. */
interface Origin {
  image: Image;
  y: number;
  x: number;
}

export class KittyPainter implements PixelProtocol {
  readonly #out: Bytes;
  readonly #encoder: Encoder;
  readonly #canvas: PixelCanvas;
  /** By cell. */
  readonly #origins: (Origin | undefined)[];
  #images: Image[] = [];
  /** The ids of the placements that the terminal has, by what each shows. */
  #placements = new Map<string, { image: Image; id: number }>();
  #lastId = LEAST_ID + Math.floor(Math.random() * IDS);
  /** The ids of deleted images, to be used again. */
  readonly #spareIds: number[] = [];
  readonly #keepsDeleted: boolean;
  readonly #inflatesLarge: boolean;
  #hasChanges = false;

  constructor(out: Bytes, encoder: Encoder, canvas: PixelCanvas, caps: Capabilities) {
    this.#out = out;
    this.#encoder = encoder;
    this.#canvas = canvas;
    this.#keepsDeleted = caps.keepsDeletedImages;
    this.#inflatesLarge = caps.inflatesLargeImages;
    this.#origins = new Array(encoder.back.rows * encoder.back.cols).fill(undefined);
  }

  get isWasteful(): boolean {
    const cells = this.#images.reduce((sum, { rows, cols }) => sum + rows * cols, 0);
    return cells > MOST_SCREENS * this.#origins.length;
  }

  reuse(rect: Rect): boolean {
    for (const image of this.#images) {
      const origin = this.#findIn(image, rect);
      if (!origin) continue;
      this.#assign(rect, origin);
      return true;
    }
    return false;
  }

  /** Where the image would have to lie to show the rectangle. Where it lies already is best. */
  #findIn(image: Image, rect: Rect): Origin | undefined {
    for (const origin of image.origins.values()) {
      if (this.#matches(image, rect.y - origin.y, rect.x - origin.x, rect)) return origin;
    }
    for (let y = 0; y + rect.rows <= image.rows; y++) {
      for (let x = 0; x + rect.cols <= image.cols; x++) {
        if (this.#matches(image, y, x, rect)) return originAt(image, rect.y - y, rect.x - x);
      }
    }
    return undefined;
  }

  /** Whether the image has the rectangle's pixels from its row `top` and its column `left` on. */
  #matches({ rows, cols, hashes }: Image, top: number, left: number, rect: Rect): boolean {
    const { back } = this.#encoder;
    if (top < 0 || left < 0 || top + rect.rows > rows || left + rect.cols > cols) return false;
    for (let y = 0; y < rect.rows; y++) {
      let at = back.at(rect.y + y, rect.x);
      let from = 2 * ((top + y) * cols + left);
      for (let x = 0; x < rect.cols; x++, at += CELL, from += 2) {
        if (back.cells[at] !== hashes[from] || back.cells[at + 1] !== hashes[from + 1]) {
          return false;
        }
      }
    }
    return true;
  }

  #assign({ y, x, rows, cols }: Rect, origin: Origin): void {
    for (let row = y; row < y + rows; row++) {
      const start = row * this.#encoder.back.cols + x;
      this.#origins.fill(origin, start, start + cols);
    }
    this.#hasChanges = true;
  }

  cut(rect: Rect): Rect[] {
    return [rect];
  }

  encode(rect: Rect): Uint8Array {
    const rgba = new Uint8Array(this.#canvas.copy(rect).buffer);
    const payload = this.#compresses(rect) ? deflate(rgba) : rgba;
    return new TextEncoder().encode(payload.toBase64());
  }

  #compresses({ rows, cols }: Rect): boolean {
    const { width, height } = this.#canvas.geometry;
    return this.#inflatesLarge || 4 * cols * width * rows * height < LARGE_IMAGE;
  }

  show(rect: Rect, bytes: Uint8Array): void {
    const { back } = this.#encoder;
    const { width, height } = this.#canvas.geometry;
    const { y, x, rows, cols } = rect;
    const hashes = new Int32Array(2 * rows * cols);
    for (let cell = 0; cell < rows * cols; cell++) {
      const at = back.at(y + Math.floor(cell / cols), x + cell % cols);
      hashes[2 * cell] = back.cells[at]!;
      hashes[2 * cell + 1] = back.cells[at + 1]!;
    }
    const id = this.#spareIds.pop() ?? this.#nextId();
    const image = { id, rows, cols, hashes, origins: new Map() };
    this.#images.push(image);
    this.#assign(rect, originAt(image, y, x));

    const format = this.#compresses(rect) ? "f=32,o=z" : "f=32";
    const header = `a=t,i=${image.id},${format},s=${cols * width},v=${rows * height},`;
    for (let at = 0; at < bytes.length; at += CHUNK) {
      const more = at + CHUNK < bytes.length ? 1 : 0;
      this.#command(`${at === 0 ? header : ""}m=${more}`, bytes.subarray(at, at + CHUNK));
    }
  }

  /** Brings the placements into line with the cells. The new come first, so that nothing flickers. */
  endFrame(): void {
    const { rows, cols } = this.#encoder.back;
    this.#forgetCovered();
    if (!this.#hasChanges) return;
    this.#hasChanges = false;
    const old = this.#placements;
    const inUse = new Set<Origin>();
    this.#placements = new Map();
    for (const [rect, origin] of findRects(rows, cols, (y, x) => this.#origins[y * cols + x])) {
      const key = [origin.image.id, origin.y, origin.x, rect.y, rect.x, rect.rows, rect.cols]
        .join();
      this.#placements.set(key, old.get(key) ?? this.#place(rect, origin));
      old.delete(key);
      inUse.add(origin);
    }
    for (const { origins } of this.#images) {
      for (const [key, origin] of origins) if (!inUse.has(origin)) origins.delete(key);
    }
    for (const { image, id } of old.values()) {
      if (image.origins.size > 0) this.#command(`a=d,d=i,i=${image.id},p=${id}`);
    }
    this.#deleteImages(({ origins }) => origins.size === 0);
  }

  #forgetCovered(): void {
    const { back } = this.#encoder;
    const origins = this.#origins;
    for (let y = 0, cell = 0; y < back.rows && this.#images.length > 0; y++) {
      for (let x = 0, at = back.at(y, 0); x < back.cols; x++, cell++, at += CELL) {
        if (!origins[cell] || imageCode(back.cells[at]!) !== 0) continue;
        origins[cell] = undefined;
        this.#hasChanges = true;
      }
    }
  }

  /**
   * It fills its cells whatever their size, and leaves the cursor alone. It lies above them, since
   * Konsole puts a lower one under their backgrounds, and kitty 0.26 then draws those wrongly.
   */
  #place({ y, x, rows, cols }: Rect, origin: Origin): { image: Image; id: number } {
    const { width, height } = this.#canvas.geometry;
    const { image } = origin;
    const id = this.#nextId();
    const corner = `x=${(x - origin.x) * width},y=${(y - origin.y) * height}`;
    const size = `w=${cols * width},h=${rows * height},c=${cols},r=${rows}`;
    this.#encoder.cursor.move(y, x);
    this.#command(`a=p,i=${image.id},p=${id},${corner},${size},z=${Z_INDEX},C=1`);
    return { image, id };
  }

  clear(): void {
    this.#deleteImages(() => true);
    this.#origins.fill(undefined);
    this.#placements.clear();
  }

  /** Frees their memory in the terminal, and their placements with it. */
  #deleteImages(isUnwanted: (image: Image) => boolean): void {
    for (const { id } of this.#images.filter(isUnwanted)) {
      if (this.#keepsDeleted) this.#command(`a=t,i=${id},f=24,s=1,v=1`, BLACK_PIXEL);
      this.#command(`a=d,d=I,i=${id}`);
      this.#spareIds.push(id);
    }
    this.#images = this.#images.filter((image) => !isUnwanted(image));
  }

  #nextId(): number {
    this.#lastId = LEAST_ID + (this.#lastId + 1 - LEAST_ID) % IDS;
    return this.#lastId;
  }

  /** The terminal is told not to answer. */
  #command(keys: string, payload?: Uint8Array): void {
    this.#out.text(`\x1b_G${keys},q=2${payload ? ";" : ""}`);
    if (payload) this.#out.append(payload);
    this.#out.text("\x1b\\");
  }
}

function originAt(image: Image, y: number, x: number): Origin {
  const origin = { image, y, x };
  image.origins.set(`${y},${x}`, origin);
  return origin;
}
