// Notices: boxes at the lower right of the screen, the newest lowest, which go by themselves.
import type { Window } from "../../core/api/window.ts";
import type { Rect } from "../../core/cells/rect.ts";
import { type Text, textWidth } from "../../core/cells/text.ts";
import { wrapText } from "../../core/cells/text_fitting.ts";
import type { Theme } from "../../core/widgets/parts/theme.ts";

const MAX_NOTICES = 5;
const MAX_TEXT_ROWS = 6;
const MAX_TEXT_COLS = 56;
const BORDER = 2;
/** The border and a space, on both sides. */
const SIDES = 4;

export class Notices {
  #notices: { text: Text; endsAt: number }[] = [];

  /** The milliseconds until one has to go. */
  get dueIn(): number {
    const endsAt = Math.min(...this.#notices.map((notice) => notice.endsAt));
    return Math.max(0, endsAt - performance.now());
  }

  get isEmpty(): boolean {
    return this.#notices.length === 0;
  }

  add(text: Text, ms: number): void {
    this.#notices = [{ text, endsAt: performance.now() + ms }, ...this.#notices].slice(
      0,
      MAX_NOTICES,
    );
  }

  clear(): void {
    this.#notices = [];
  }

  /** Returns the windows that it has asked `windowAt` for. */
  draw(screen: Rect, theme: Theme, windowAt: (bounds: Rect) => Window): Window[] {
    const now = performance.now();
    this.#notices = this.#notices.filter(({ endsAt }) => endsAt > now);
    const hasBorder = screen.rows > BORDER && screen.cols > SIDES;
    const width = Math.min(MAX_TEXT_COLS, hasBorder ? screen.cols - SIDES : screen.cols);
    const windows: Window[] = [];
    // The last row is often a footer.
    let bottom = screen.rows > 2 * BORDER ? screen.rows - 1 : screen.rows;
    for (const { text } of this.#notices) {
      const room = hasBorder ? bottom - BORDER : bottom;
      if (room < 1) break;
      const lines = wrapText(text, width).slice(0, Math.min(MAX_TEXT_ROWS, room));
      const rows = lines.length + (hasBorder ? BORDER : 0);
      const cols = Math.max(...lines.map(textWidth)) + (hasBorder ? SIDES : 0);
      bottom -= rows;
      const window = windowAt({ y: bottom, x: Math.max(0, screen.cols - cols - 1), rows, cols });
      const inside = hasBorder
        ? window.region({ border: "round", borderStyle: theme.accent })
        : window;
      lines.forEach((line, y) => inside.put(y, hasBorder ? 1 : 0, line));
      windows.push(window);
    }
    return windows;
  }
}
