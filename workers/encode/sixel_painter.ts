// Shows pixels by sixel. They become part of the terminal's cells, so text that is written there
// takes their place, and nothing has to be removed.
import type { Rect } from "../../core/cells/rect.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { PixelCanvas } from "../compose/pixel_canvas.ts";
import type { Bytes } from "./bytes.ts";
import type { Encoder } from "./encoder.ts";
import type { PixelProtocol } from "./pixel_output.ts";
import { BAND, SixelEncoder } from "./sixel.ts";

const SAVE_CURSOR = "\x1b7";
const RESTORE_CURSOR = "\x1b8";

export class SixelPainter implements PixelProtocol {
  readonly #out: Bytes;
  readonly #encoder: Encoder;
  readonly #canvas: PixelCanvas;
  readonly #caps: Capabilities;
  readonly #sixel = new SixelEncoder();

  constructor(out: Bytes, encoder: Encoder, canvas: PixelCanvas, caps: Capabilities) {
    this.#out = out;
    this.#encoder = encoder;
    this.#canvas = canvas;
    this.#caps = caps;
  }

  reuse(): boolean {
    return false;
  }

  cut(rect: Rect, area: Rect): Rect[] {
    const { width, height } = this.#canvas.geometry;
    const mostCols = Math.max(1, Math.floor(this.#caps.sixelSide / width));
    const mostRows = Math.max(1, Math.floor(this.#caps.sixelSide / height));
    const pieces: Rect[] = [];
    for (const part of this.#alignToBands(rect, area)) {
      // From the bottom, so that the last piece keeps its whole bands.
      const step = Math.max(1, mostRows - mostRows % BAND);
      for (let bottom = part.y + part.rows; bottom > part.y; bottom -= step) {
        const y = Math.max(part.y, bottom - step);
        for (let x = part.x; x < part.x + part.cols; x += mostCols) {
          pieces.push({ y, x, rows: bottom - y, cols: Math.min(mostCols, part.x + part.cols - x) });
        }
      }
    }
    return pieces;
  }

  /**
   * Many terminals leave the cursor below a picture, so the last row has none. Some count a part of a
   * band as a whole one, so a picture that ends just above that row is given whole bands if it can be.
   */
  #alignToBands(rect: Rect, area: Rect): Rect[] {
    const bottom = rect.y + rect.rows;
    if (bottom < this.#encoder.back.rows - 1) return [rect];
    let step = 1;
    while (step * this.#canvas.geometry.height % BAND !== 0) step++;
    const rows = Math.min(Math.max(step, rect.rows - rect.rows % step), bottom - area.y);
    return [{ ...rect, rows: rect.rows - rows }, { ...rect, y: bottom - rows, rows }];
  }

  encode(rect: Rect): Uint8Array {
    const width = rect.cols * this.#canvas.geometry.width;
    return this.#sixel.encode(this.#canvas.copy(rect), width, this.#caps.sixelColors);
  }

  /** Terminals differ on where a picture leaves the cursor. */
  show({ y, x }: Rect, bytes: Uint8Array): void {
    const { cursor } = this.#encoder;
    const out = this.#out;
    cursor.move(y, x);
    if (cursor.relative) out.text(SAVE_CURSOR);
    out.append(bytes);
    if (cursor.relative) out.text(RESTORE_CURSOR);
    else cursor.forget();
  }

  endFrame(): void {
    // The text of the frame has done all the covering.
  }

  clear(): void {
    // Erasing the cells does that.
  }
}
