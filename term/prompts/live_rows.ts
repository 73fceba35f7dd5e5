// The rows under the shell's prompt. All prompts that are open share one inline screen, since there
// is one terminal: several progress bars, with a question below them.
import { splitRows } from "../../core/api/layout.ts";
import type { Window } from "../../core/api/window.ts";
import type { Text } from "../../core/cells/text.ts";
import { openScreen } from "../api/open.ts";
import type { Screen } from "../api/screen.ts";

/** What one prompt shows. */
export interface LivePart {
  /** The rows that it wants, on a screen of this width. */
  height(cols: number): number;
  draw(window: Window): void;
}

export const DONE_MARK: Text = { text: "✓ ", style: { fg: 35 } };
export const FAILED_MARK: Text = { text: "✗ ", style: { fg: 167 } };

/** No terminal is higher, and more would be refused. */
const MAX_HEIGHT = 500;

export class LiveRows {
  static #open: LiveRows | undefined;
  readonly screen: Screen = openScreen({ inline: 1, transient: true, device: "tty" });
  readonly #parts = new Set<LivePart>();
  #height = 1;

  /** Adds a part below any others, and opens the screen if it is the first. */
  static show(part: LivePart): LiveRows {
    LiveRows.#open ??= new LiveRows();
    LiveRows.#open.#parts.add(part);
    return LiveRows.#open;
  }

  draw(): void {
    const { screen } = this;
    if (screen.closed) return;
    const parts = [...this.#parts];
    const heights = parts.map((part) => part.height(screen.cols));
    const height = Math.min(MAX_HEIGHT, heights.reduce((sum, rows) => sum + rows, 0));
    if (height !== this.#height) screen.resize(height, screen.cols);
    this.#height = height;
    // On a terminal that is too low, the newest part keeps its rows.
    const fromBottom = splitRows(screen.bounds, heights.toReversed()).toReversed();
    screen.root.erase();
    let y = 0;
    fromBottom.forEach(({ rows }, i) => {
      parts[i]!.draw(screen.root.region({ y, rows }));
      y += rows;
    });
    screen.refresh();
  }

  /** Takes a part away, and leaves a line in its place. The last one closes the screen. */
  remove(part: LivePart, line: Text): void {
    this.#parts.delete(part);
    try {
      if (!this.screen.closed) this.screen.print(line);
    } finally {
      if (this.#parts.size > 0) {
        this.draw();
      } else {
        LiveRows.#open = undefined;
        this.screen.close();
      }
    }
  }
}
