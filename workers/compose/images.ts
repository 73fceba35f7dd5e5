// The pictures that the compositor knows, and the pixels that each gives to one of its cells.
import type { PixelSize } from "../../core/protocol/capabilities.ts";
import { BASE_LAYER } from "../../core/protocol/channel.ts";
import {
  FITS,
  ImagesByCode,
  PixelHeap,
  readImage,
  type StoredImage,
} from "../../core/protocol/pixel_heap.ts";

/** How many pixels a cell is drawn with, and its real shape, which differ for half blocks. */
export interface CellGeometry extends PixelSize {
  shape: PixelSize;
}

/** For each pixel along one side of the cells, the picture's pixels from `starts` up to `ends`. */
interface Samples {
  starts: Int32Array;
  ends: Int32Array;
}

export interface Image extends StoredImage {
  /** Undefined if the drawing thread took them back before they were claimed. */
  pixels: Int32Array | undefined;
  scaling: { geometry: CellGeometry; across: Samples; down: Samples } | undefined;
}

/** A drawing thread, which is known by the layer that it was given. The main one has the base. */
export interface ImageOwner {
  readonly layer: number;
  readonly pixels: SharedArrayBuffer;
}

export class Images {
  /** Whose frames are being read. */
  reading: ImageOwner | undefined;
  /** By owner. Each has codes of its own. */
  readonly #tables = new Map<number, { heap: PixelHeap; images: ImagesByCode<Image> }>();
  /** The layers whose cells come from a thread that attached them. */
  readonly #attached = new Set<number>();
  #missing = 0;

  get hasAny(): boolean {
    return this.#tables.size > 0;
  }

  /** Whether a picture has no pixels. A frame that does without it has then been committed. */
  get isIncomplete(): boolean {
    return this.#missing > 0;
  }

  /** Takes the arguments of an IMAGE record. */
  define(words: Int32Array, at: number): void {
    const { layer, pixels } = this.reading!;
    const table = this.#tables.get(layer) ??
      { heap: new PixelHeap(pixels), images: new ImagesByCode<Image>() };
    this.#tables.set(layer, table);
    const image: Image = { ...readImage(words, at), pixels: undefined, scaling: undefined };
    if (table.images.find(image.firstCode)?.stamp === image.stamp) return;
    image.pixels = table.heap.claim(image) ? table.heap.pixelsOf(image) : undefined;
    if (!image.pixels) this.#missing++;
    table.images.add(image);
  }

  drop(firstCode: number, owner: number = this.reading!.layer): void {
    const table = this.#tables.get(owner);
    const image = table?.images.find(firstCode);
    if (!table || !image) return;
    if (image.pixels) table.heap.release(image);
    else this.#missing--;
    table.images.delete(image);
    if (table.images.all.length === 0) this.#tables.delete(owner);
  }

  /** Notes that the thread whose frames are being read has made a layer anew. */
  noteLayer(layer: number): void {
    if ((this.reading?.layer ?? BASE_LAYER) === BASE_LAYER) this.#attached.delete(layer);
    else this.#attached.add(layer);
  }

  dropLayer(layer: number): void {
    this.#attached.delete(layer);
    const images = this.#tables.get(layer)?.images.all ?? [];
    for (const { firstCode } of [...images]) this.drop(firstCode, layer);
  }

  /** The picture to which a code in a layer belongs. */
  find(layer: number, code: number): Image | undefined {
    return this.#tables.get(this.#attached.has(layer) ? layer : BASE_LAYER)?.images.find(code);
  }
}

/** For `count` pixels, in the middle of which `source` pixels take up `share` of the length. */
function samplesFor(count: number, source: number, share: number): Samples {
  const length = Math.max(1, Math.round(count * share));
  const margin = Math.floor((count - length) / 2);
  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  for (let i = Math.max(0, margin); i < Math.min(count, margin + length); i++) {
    const place = i - margin;
    // Enlarging takes the nearest pixel, so that the edges in a grid of data stay sharp.
    const isEnlarged = length >= source;
    starts[i] = isEnlarged ? (place + 0.5) * source / length : Math.round(place * source / length);
    ends[i] = isEnlarged ? starts[i]! + 1 : Math.round((place + 1) * source / length);
  }
  return { starts, ends };
}

function scalingFor(image: Image, geometry: CellGeometry): NonNullable<Image["scaling"]> {
  const { rows, cols, width, height } = image;
  const fit = FITS[image.fit];
  const toFitAcross = cols * geometry.shape.width / width;
  const toFitDown = rows * geometry.shape.height / height;
  const zoom = (fit === "cover" ? Math.max : Math.min)(toFitAcross, toFitDown);
  return {
    geometry,
    across: samplesFor(cols * geometry.width, width, fit === "fill" ? 1 : zoom / toFitAcross),
    down: samplesFor(rows * geometry.height, height, fit === "fill" ? 1 : zoom / toFitDown),
  };
}

/** The mean of a box of pixels. Each colour counts by its alpha, so that clear ones do not darken it. */
function average(
  pixels: Int32Array,
  start: number,
  stride: number,
  width: number,
  height: number,
): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  let weight = 0;
  for (let row = start; row < start + height * stride; row += stride) {
    for (let at = row; at < row + width; at++) {
      const pixel = pixels[at]!;
      const alpha = pixel >>> 24;
      red += alpha * (pixel & 0xff);
      green += alpha * (pixel >> 8 & 0xff);
      blue += alpha * (pixel >> 16 & 0xff);
      weight += alpha;
    }
  }
  if (weight === 0) return 0;
  const share = 1 / weight;
  return (red * share + 0.5) | (green * share + 0.5) << 8 | (blue * share + 0.5) << 16 |
    (weight / (width * height) + 0.5) << 24;
}

/** Fills `cell` with the pixels of the cell that has a code. False if all of them are clear. */
export function scaleCell(
  image: Image,
  code: number,
  geometry: CellGeometry,
  cell: Int32Array,
): boolean {
  const { pixels, width: stride } = image;
  if (!pixels) return false;
  if (image.scaling?.geometry !== geometry) image.scaling = scalingFor(image, geometry);
  const { starts: lefts, ends: rights } = image.scaling.across;
  const { starts: tops, ends: bottoms } = image.scaling.down;
  const top = Math.floor((code - image.firstCode) / image.cols) * geometry.height;
  const left = (code - image.firstCode) % image.cols * geometry.width;
  let all = 0;
  let to = 0;
  for (let y = top; y < top + geometry.height; y++) {
    const row = tops[y]! * stride;
    const height = bottoms[y]! - tops[y]!;
    for (let x = left; x < left + geometry.width; x++) {
      const from = row + lefts[x]!;
      const width = rights[x]! - lefts[x]!;
      const pixel = width * height === 1
        ? pixels[from]!
        : average(pixels, from, stride, width, height);
      cell[to++] = pixel;
      all |= pixel;
    }
  }
  return all >>> 24 !== 0;
}
