// `drawImage`: checking a picture, and giving its codes to a window's cells.
import type { Viewport } from "../drawing/viewport.ts";
import { putImageCodes } from "../drawing/put_cells.ts";
import { MAX_IMAGE_CELLS, MAX_IMAGE_PIXELS, MAX_PIXEL_BYTES } from "../limits.ts";
import { FITS } from "../protocol/pixel_heap.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";

/** A picture, as in `ImageData`. */
export interface Pixels {
  /** The pixels in a row. */
  readonly width: number;
  /** The rows. */
  readonly height: number;
  /** A byte each of red, green, blue and alpha for every pixel, row by row from the top. */
  readonly data: ArrayLike<number>;
}

/** Options for {@linkcode Window.drawImage}. */
export interface ImageOptions {
  /**
   * `"contain"`, the default, shows all of the picture in the middle. `"cover"` fills the window, and
   * crops the picture. `"fill"` stretches it.
   */
  fit?: "contain" | "cover" | "fill";
}

function checkPixels(image: Pixels): void {
  if (typeof image !== "object" || image === null) {
    throw new TypeError(`Cannot draw ${image} as a picture: give { width, height, data }`);
  }
  const { width, height, data } = image;
  const action = (): string => `Cannot draw a picture of ${width} × ${height} pixels`;
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new RangeError(`${action()}: width and height must be whole numbers above 0`);
  }
  if (width * height > MAX_IMAGE_PIXELS) {
    throw new RangeError(`${action()}: the limit is ${MAX_IMAGE_PIXELS} pixels`);
  }
  if (!(data instanceof Uint8ClampedArray || data instanceof Uint8Array || Array.isArray(data))) {
    throw new TypeError(`${action()} from that data: give a Uint8ClampedArray or a Uint8Array`);
  }
  if (data.length !== 4 * width * height) {
    throw new RangeError(
      `${action()} from ${data.length} bytes: data must have ${
        4 * width * height
      }, 4 for each pixel`,
    );
  }
}

/** Draws over so many rows and columns from the viewport's origin. Throws, with nothing changed. */
export function drawImage(
  view: Viewport,
  { rows, cols }: { rows: number; cols: number },
  image: Pixels,
  options: ImageOptions | undefined,
): void {
  checkPixels(image);
  const fit = FITS.indexOf(options?.fit ?? "contain");
  if (fit < 0) {
    throw new TypeError(`Cannot fit a picture by ${options?.fit}: use ${FITS.join(", ")}`);
  }
  if (rows * cols > MAX_IMAGE_CELLS) {
    throw new RangeError(
      `Cannot draw a picture over ${rows} × ${cols} cells: the limit is ${MAX_IMAGE_CELLS} cells`,
    );
  }
  if (view.top >= view.bottom || view.left >= view.right) return;

  const surface = view.surface as PlacedSurface;
  const { width, height } = image;
  // Plain numbers are clamped, as `ImageData` would have them.
  const data = Array.isArray(image.data) ? Uint8ClampedArray.from(image.data) : image.data;
  const firstCode = surface.scene.openImages().add(
    { rows, cols, fit, width, height, data },
    surface,
  );
  if (firstCode === undefined) {
    throw new RangeError(
      `Cannot draw another picture: those in use fill ${MAX_PIXEL_BYTES / 2 ** 20} MiB, or ` +
        "too many cells. Erase some, and refresh",
    );
  }
  putImageCodes(view, { y: 0, x: 0, rows, cols }, firstCode);
}
