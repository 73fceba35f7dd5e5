// A worker that serves a Julia set, two pixels to a cell. The keys and the mouse pan and zoom it.
import { type Cells, rgb, type ScreenEvent, type Window } from "../../mod.ts";
import { type Binding, clickIn, Drag, type Frame, wheelIn } from "../../core/widgets/mod.ts";
import { servePane } from "../../term/app/mod.ts";

const STEPS = 64;
const FRAME_MS = 1000 / 30;
const ZOOM_STEP = 1.5;
const PAN_CELLS = 4;
/** For a terminal with no colours. */
const SHADES = " .:-=+*#%@";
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

function colorOf(depth: number): number {
  const place = depth * (GRADIENT.length - 1);
  const from = GRADIENT[Math.floor(place)]!;
  const to = GRADIENT[Math.ceil(place)]!;
  const channel = (i: 0 | 1 | 2) => from[i] + (to[i] - from[i]) * (place % 1);
  return rgb(channel(0), channel(1), channel(2));
}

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

function shadeOf(depth: number): number {
  return SHADES.charCodeAt(Math.floor(depth * (SHADES.length - 1)));
}

class Fractal {
  focused = false;
  hasColors = true;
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
    const upper = this.#depths(window, 0);
    const cells: Cells = this.hasColors
      ? { chars: "▀", fg: upper.map(colorOf), bg: this.#depths(window, 1).map(colorOf) }
      : { chars: upper.map(shadeOf) };
    const { x, y, zoom } = this.#view;
    const caption = ` frame ${++this.#frames} ×${zoom.toFixed(1)} ${x.toFixed(2)} ${y.toFixed(2)} `;
    window.blit(window.area, cells).put(window.rows - 1, 0, caption, {
      fg: "white",
      bg: colorOf(0),
    });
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

  /** The size of a pixel. */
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

  /** Of the upper half of each cell, or for 1 of the lower. */
  #depths({ rows, cols }: Window, half: number): number[] {
    const angle = Math.PI - 0.45 * Math.cos(this.#turn / 150);
    const scale = this.#scale;
    return Array.from({ length: rows * cols }, (_, i) => {
      const x = this.#view.x + (i % cols - cols / 2 + 0.5) * scale;
      const y = this.#view.y + (2 * Math.floor(i / cols) + half - rows + 0.5) * scale;
      return depthOf(x, y, 0.7885 * Math.cos(angle), 0.7885 * Math.sin(angle));
    });
  }
}

const fractal = new Fractal();
addEventListener("message", (event) => Object.assign(fractal, (event as MessageEvent).data));
await servePane(fractal);
