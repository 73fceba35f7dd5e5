// A worker that serves a Julia set, as a picture. The keys and the mouse pan and zoom it.
import type { PixelSize, ScreenEvent, Window } from "../../mod.ts";
import { type Binding, clickIn, Drag, type Frame, wheelIn } from "../../core/widgets/mod.ts";
import { servePane } from "../../term/app/mod.ts";

const STEPS = 64;
const FRAME_MS = 1000 / 30;
const ZOOM_STEP = 1.5;
const PAN_CELLS = 4;
/** With more pixels than this, a frame would take too long. Mullion enlarges the picture. */
const MOST_PIXELS = 120_000;
/** The pixels worth computing for a cell, on a terminal that shows none. */
const COARSE_CELL = { width: 2, height: 4 };
const LEVELS = 256;
/** From far outside the set to inside it. */
const GRADIENT = [
  [10, 12, 40],
  [20, 60, 150],
  [0, 150, 220],
  [235, 240, 235],
  [255, 180, 50],
  [200, 70, 80],
  [40, 10, 50],
] as const;

/** Red, green, blue and alpha, as one word. */
const PALETTE = Int32Array.from({ length: LEVELS }, (_, level) => {
  const place = level / (LEVELS - 1) * (GRADIENT.length - 1);
  const from = GRADIENT[Math.floor(place)]!;
  const to = GRADIENT[Math.ceil(place)]!;
  const channel = (i: 0 | 1 | 2) => from[i] + (to[i] - from[i]) * (place % 1);
  return channel(0) | channel(1) << 8 | channel(2) << 16 | 0xff << 24;
});

/** From 0, for a point that flies off at once, to 1, for one that stays. */
function depthOf(x: number, y: number, cx: number, cy: number): number {
  for (let step = 0; step < STEPS; step++) {
    const size = x * x + y * y;
    // Counting part of a step keeps bands from showing.
    if (size > 64) return Math.max(0, (step + 1 - Math.log2(Math.log(size))) / STEPS) ** 0.7;
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
  }
  return 1;
}

class Fractal {
  focused = false;
  /** The point in the middle, and how far it is zoomed in. */
  #view = { x: 0, y: 0, zoom: 1 };
  #frames = 0;
  #turn = 0;
  #isPaused = false;
  #window: Window | undefined;
  readonly #drag = new Drag();
  #grabbed = { y: 0, x: 0 };

  readonly bindings: Record<string, Binding> = {
    zoomIn: { keys: ["+", "="], help: "Zoom in", run: () => this.#zoom(ZOOM_STEP) },
    zoomOut: { keys: ["-"], help: "Zoom out", run: () => this.#zoom(1 / ZOOM_STEP) },
    pause: { keys: ["space"], help: "Pause", run: () => this.#pause() },
    reset: {
      keys: ["0"],
      help: "Reset",
      run: () => Object.assign(this.#view, { x: 0, y: 0, zoom: 1 }),
    },
    panLeft: { keys: ["left"], help: "Pan", run: () => this.#pan(0, -PAN_CELLS) },
    panRight: { keys: ["right"], run: () => this.#pan(0, PAN_CELLS) },
    panUp: { keys: ["up"], run: () => this.#pan(-PAN_CELLS / 2, 0) },
    panDown: { keys: ["down"], run: () => this.#pan(PAN_CELLS / 2, 0) },
  };

  draw(window: Window, frame: Frame): void {
    this.#window = window;
    if (!this.#isPaused) this.#turn++;
    const { x, y, zoom } = this.#view;
    const caption = ` frame ${++this.#frames} ×${zoom.toFixed(1)} ${x.toFixed(2)} ${y.toFixed(2)} `;
    window.drawImage(
      this.#paint(window, (frame.images !== "cells" && frame.cellSize) || COARSE_CELL),
      { fit: "fill" },
    );
    window.put(window.rows - 1, 0, caption, { fg: "white", bg: "#0a0c28" });
    if (!this.#isPaused) frame.redrawIn(FRAME_MS);
  }

  /** A drag takes the picture along, and the wheel zooms about the pointer. */
  handle(event: ScreenEvent): boolean {
    const window = this.#window;
    if (!window || event.type !== "mouse") return false;
    const dragged = this.#drag.follow(event);
    const click = clickIn(window, event);
    const turn = wheelIn(window, event);
    if (click) this.#drag.begin(window);
    if (dragged) this.#pan(this.#grabbed.y - dragged.y, this.#grabbed.x - dragged.x);
    this.#grabbed = click ?? dragged ?? this.#grabbed;
    if (turn !== 0) {
      const { y, x } = window.locate(event.y, event.x)!;
      this.#pan(y - window.rows / 2, x - window.cols / 2);
      this.#zoom(ZOOM_STEP ** -turn);
      this.#pan(window.rows / 2 - y, window.cols / 2 - x);
    }
    return true;
  }

  /** The width of a cell, which is half its height. */
  get #scale(): number {
    const { rows, cols } = this.#window!;
    return Math.max(3.2 / cols, 1 / rows) / this.#view.zoom;
  }

  #pan(rows: number, cols: number): void {
    this.#view.x += cols * this.#scale;
    this.#view.y += 2 * rows * this.#scale;
  }

  #zoom(factor: number): void {
    this.#view.zoom = Math.max(0.5, this.#view.zoom * factor);
  }

  #pause(): void {
    this.#isPaused = !this.#isPaused;
  }

  #paint({ rows, cols }: Window, cell: PixelSize): ImageData {
    const across = cols * cell.width;
    const down = rows * cell.height;
    const share = Math.min(1, Math.sqrt(MOST_PIXELS / (across * down)));
    const image = new ImageData(Math.ceil(across * share) || 1, Math.ceil(down * share) || 1);
    const { width, height } = image;
    const pixels = new Int32Array(image.data.buffer);
    const angle = Math.PI - 0.45 * Math.cos(this.#turn / 150);
    const [cx, cy] = [0.7885 * Math.cos(angle), 0.7885 * Math.sin(angle)];
    const scale = this.#scale;
    for (let at = 0; at < pixels.length; at++) {
      const x = this.#view.x + ((at % width + 0.5) / width - 0.5) * cols * scale;
      const y = this.#view.y + ((Math.floor(at / width) + 0.5) / height - 0.5) * 2 * rows * scale;
      pixels[at] = PALETTE[Math.round(depthOf(x, y, cx, cy) * (LEVELS - 1))]!;
    }
    return image;
  }
}

await servePane(new Fractal());
