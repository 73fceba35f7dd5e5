// The rows under the shell's prompt. All prompts that are open share one inline screen, since there
// is one terminal: several progress bars, with a question below them.
import type { Window } from "../../core/api/window.ts";
import type { Text } from "../../core/cells/text.ts";
import { themes } from "../../core/widgets/parts/theme.ts";
import type { Frame, Widget } from "../../core/widgets/parts/widget.ts";
import { SPINNER_FRAME_MS, SPINNER_FRAMES } from "../../core/widgets/plots/spinner.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import { openScreen } from "../api/open.ts";
import type { ScreenObject } from "../api/screen_object.ts";

/** What one prompt shows. */
export interface LivePart extends Widget {
  /** The rows that it wants, on a screen of this width. */
  height(cols: number): number;
}

/** To ask the terminal whether it is light or dark would cost the shell what is typed ahead. */
export const THEME = themes.neutral;
export const DONE_MARK: Text = { text: "✓ ", style: { fg: 35 } };
export const FAILED_MARK: Text = { text: "✗ ", style: { fg: 167 } };

/** No terminal is higher, and more would be refused. */
const MAX_HEIGHT = 500;

/** However often `refreshSoon` is called, it draws at most once in this time. */
const REDRAW_MS = 30;

export class LiveRows implements Widget {
  static #open: LiveRows | undefined;
  readonly screen = openScreen({ inline: 1, transient: true, device: "tty" }) as ScreenObject;
  readonly #parts = new Set<LivePart>();
  #height = 1;
  #drawnAt = -Infinity;
  #timer: Timer | undefined;

  constructor() {
    const spinner = { pictures: SPINNER_FRAMES.join(""), ms: SPINNER_FRAME_MS };
    this.screen.session.keyboard.changeSettings({ spinner });
  }

  /** Adds a part below any others, and opens the screen if it is the first. */
  static show(part: LivePart): LiveRows {
    LiveRows.#open ??= new LiveRows();
    LiveRows.#open.#parts.add(part);
    return LiveRows.#open;
  }

  /** It is the root of a question's app. On a terminal that is too low, the newest parts keep their rows. */
  draw(root: Window, frame?: Frame): void {
    const { screen } = this;
    const parts = [...this.#parts];
    const heights = parts.map((part) => part.height(screen.cols));
    const height = Math.min(MAX_HEIGHT, heights.reduce((sum, rows) => sum + rows, 0));
    if (height !== this.#height) screen.resize(height, screen.cols);
    this.#height = height;
    this.#drawnAt = performance.now();
    for (let i = parts.length - 1, y = root.erase().rows; i >= 0 && y > 0; i--) {
      const rows = Math.min(y, heights[i]!);
      y -= rows;
      if (frame) frame.draw(parts[i]!, root.region({ y, rows }));
      else parts[i]!.draw(root.region({ y, rows }));
    }
  }

  /** Draws now, since the program may be about to compute without awaiting. */
  refresh(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    if (this.screen.closed) return;
    this.draw(this.screen.root);
    this.screen.refresh();
  }

  refreshSoon(): void {
    if (performance.now() - this.#drawnAt >= REDRAW_MS) this.refresh();
    else this.#timer ??= backgroundTimer(() => this.refresh(), REDRAW_MS);
  }

  /** Takes a part away, and leaves a line in its place. The last one closes the screen. */
  remove(part: LivePart, line: Text): void {
    this.#parts.delete(part);
    try {
      if (!this.screen.closed) this.screen.print(line);
    } finally {
      if (this.#parts.size > 0) {
        this.refresh();
      } else {
        this.#timer?.cancel();
        LiveRows.#open = undefined;
        this.screen.close();
      }
    }
  }
}
