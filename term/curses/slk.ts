// curs_slk: soft labels, drawn on the bottom rows of the screen.
import type { Window } from "../../core/api/window.ts";
import { waddstr } from "../../core/curses/addstr.ts";
import { getattrs, wattr_set, wattrset } from "../../core/curses/attr.ts";
import { wbkgrndset, wgetbkgrnd } from "../../core/curses/bkgd.ts";
import { mvwhline } from "../../core/curses/border.ts";
import { werase } from "../../core/curses/clear.ts";
import {
  A_ATTRIBUTES,
  A_COLOR,
  A_STANDOUT,
  COLOR_PAIR,
  ERR,
  OK,
  PAIR_NUMBER,
} from "../../core/curses/constants.ts";
import { getmaxx, getmaxy, wmove } from "../../core/curses/move.ts";
import { doupdate, wnoutrefresh } from "../../core/curses/refresh.ts";
import { COLOR_PAIRS, stdscr } from "../../core/curses/state.ts";
import { isChtype, isPair } from "../../core/curses/support.ts";
import { textWidth } from "../../core/cells/text.ts";
import { clipText } from "../../core/cells/text_fitting.ts";
import { currentScreen } from "./curses_screen.ts";
import { reserveRows } from "./initscr.ts";

interface Format {
  /** How many labels stand together, from left to right. */
  groups: number[];
  /** The columns of each label. */
  width: number;
  /** With 2, the keys' names stand above the labels. */
  rows: number;
}

const FORMATS: Format[] = [
  { groups: [3, 2, 3], width: 8, rows: 1 },
  { groups: [4, 4], width: 8, rows: 1 },
  { groups: [4, 4, 4], width: 5, rows: 1 },
  { groups: [4, 4, 4], width: 5, rows: 2 },
];
const JUSTIFICATIONS = [0, 1, 2];

/** Each label's first column. Groups are spread over the width, and labels within them one apart. */
function columnsOf({ groups, width }: Format, cols: number): number[] {
  const groupWidths = groups.map((count) => count * (width + 1) - 1);
  const spare = groupWidths.reduce((left, groupWidth) => left - groupWidth, cols);
  const gap = Math.max(1, Math.floor(spare / (groups.length - 1)));
  const columns: number[] = [];
  let start = 0;
  groups.forEach((count, group) => {
    for (let i = 0; i < count; i++) columns.push(start + i * (width + 1));
    start += groupWidths[group]! + gap;
  });
  return columns;
}

interface Label {
  text: string;
  /** The text among blanks, as wide as a label. */
  padded: string;
  /** Whether the next refresh draws it. */
  isTouched: boolean;
}

export class SoftLabels {
  attrs: number = A_STANDOUT;
  pair = 0;
  isHidden = false;
  readonly labels: Label[];
  readonly #win: Window;
  /** The `stdscr` of their screen. */
  readonly #root: Window = stdscr;
  readonly #format: Format;

  constructor(win: Window, format: Format) {
    this.#win = win;
    this.#format = format;
    const padded = " ".repeat(format.width);
    this.labels = columnsOf(format, 0).map(() => ({ text: "", padded, isTouched: true }));
  }

  set(label: Label, text: string, justification: number): void {
    const { width } = this.#format;
    const printable = /^\P{Cc}*/u.exec(text.trimStart())![0];
    label.text = clipText(printable, width, "");
    const spare = width - textWidth(label.text);
    const before = Math.floor(spare * justification / 2);
    label.padded = " ".repeat(before) + label.text + " ".repeat(spare - before);
    label.isTouched = true;
  }

  touch(): void {
    for (const label of this.labels) label.isTouched = true;
  }

  /** Draws what fits of some text, and never wraps. */
  #put(y: number, x: number, text: string): void {
    const win = this.#win;
    if (wmove(win, y, x) === OK) waddstr(win, clipText(text, getmaxx(win) - x, ""));
  }

  #drawKeyNames(columns: number[]): void {
    mvwhline(this.#win, 0, 0, 0, getmaxx(this.#win));
    columns.forEach((x, i) => this.#put(0, x, `F${i + 1}`));
  }

  /** Draws the labels that are touched, and takes them for the next update. */
  stage(): number {
    const win = this.#win;
    if (this.isHidden) return OK;
    const columns = columnsOf(this.#format, getmaxx(win));
    const lastRow = getmaxy(win) - 1;
    for (const [i, label] of this.labels.entries()) {
      if (!label.isTouched) continue;
      label.isTouched = false;
      if (lastRow > 0) this.#drawKeyNames(columns);
      wattr_set(win, this.attrs, this.pair);
      this.#put(lastRow, columns[i]!, label.padded);
      // As in ncurses, the keys' names take the attributes that `stdscr` had at the label before.
      wattrset(win, getattrs(this.#root));
    }
    return wnoutrefresh(win);
  }

  /** Blanks their rows, to look like `stdscr`. */
  hide(): void {
    this.isHidden = true;
    wbkgrndset(this.#win, wgetbkgrnd(this.#root));
    wattrset(this.#win, getattrs(this.#root));
    werase(this.#win);
    wnoutrefresh(this.#win);
  }

  /** Lays them out again, for a new width. */
  followResize(): void {
    werase(this.#win);
    this.touch();
    if (this.isHidden) wnoutrefresh(this.#win);
    else this.stage();
  }
}

/** Whether `slk_init` has asked for labels on the next screen. */
let isRequested = false;

/** Runs `action` on the current screen's labels, and answers `OK`; `ERR` if it has none. */
function withLabels(action: (labels: SoftLabels) => void): number {
  const labels = currentScreen()?.softLabels;
  if (!labels) return ERR;
  action(labels);
  return OK;
}

/**
 * Before `initscr` or `newterm`: takes the bottom row for labels. Format 0 has eight of eight columns,
 * grouped 3-2-3, and 1 has them 4-4. Format 2 has twelve of five columns, grouped 4-4-4, and 3 takes a
 * second row to name the keys above them.
 *
 * ```ts
 * import { initscr, openHeadless, slk_init, slk_refresh, slk_set } from "@mullion/curses";
 *
 * using screen = openHeadless();
 * slk_init(1);
 * initscr({ screen });
 * slk_set(1, "Help", 0);
 * slk_set(2, "Quit", 2);
 * slk_refresh();
 * console.log(screen.lines().at(-1)); // "Help         Quit"
 * ```
 */
export function slk_init(format: number): number {
  const chosen = typeof format === "number" ? FORMATS[format] : undefined;
  if (!chosen || isRequested) return ERR;
  const result = reserveRows("bottom", chosen.rows, (win) => {
    isRequested = false;
    if (win) currentScreen()!.softLabels = new SoftLabels(win, chosen);
  });
  isRequested = result === OK;
  return result;
}

function labelAt(number: number): Label | undefined {
  return typeof number === "number" ? currentScreen()?.softLabels?.labels[number - 1] : undefined;
}

/** Sets a label, counting from 1: to the left (0), centred (1) or to the right (2). It is cut to fit. */
export function slk_set(number: number, text: string | null, justification: number): number {
  const label = labelAt(number);
  if (!label || !JUSTIFICATIONS.includes(justification)) return ERR;
  if (text !== null && typeof text !== "string") return ERR;
  return withLabels((labels) => labels.set(label, text ?? "", justification));
}

export { slk_set as slk_wset };

/** A label's text, with no blanks around it. Null if there is no such label. */
export function slk_label(number: number): string | null {
  return labelAt(number)?.text.trimEnd() ?? null;
}

/** Takes the labels that have changed for the next `doupdate`. */
export function slk_noutrefresh(): number {
  return currentScreen()?.softLabels?.stage() ?? ERR;
}

/** {@linkcode slk_noutrefresh} and `doupdate`. */
export function slk_refresh(): number {
  if (currentScreen()?.softLabels?.isHidden) return OK;
  return slk_noutrefresh() === OK ? doupdate() : ERR;
}

/** Takes the labels off the screen at once, until {@linkcode slk_restore}. */
export function slk_clear(): number {
  return withLabels((labels) => {
    labels.hide();
    doupdate();
  });
}

/** Shows the labels again at once. */
export function slk_restore(): number {
  return withLabels((labels) => {
    labels.isHidden = false;
    labels.touch();
    slk_refresh();
  });
}

/** Has the next refresh of the labels draw them all. */
export function slk_touch(): number {
  return withLabels((labels) => labels.touch());
}

/** The attributes and the pair in which labels are drawn. They start as `A_STANDOUT`. */
export function slk_attr(): number {
  const labels = currentScreen()?.softLabels;
  return labels ? labels.attrs | COLOR_PAIR(Math.min(labels.pair, 255)) : 0;
}

/** Sets the attributes and the pair of the labels that are drawn from now on. */
export function slk_attr_set(attrs: number, pair: number): number {
  if (!isChtype(attrs) || !isPair(pair) || (pair > 0 && pair >= COLOR_PAIRS)) return ERR;
  return setStyle(attrs, pair);
}

function setStyle(attrs: number, pair: number): number {
  return withLabels((labels) => {
    labels.attrs = attrs & A_ATTRIBUTES & ~A_COLOR;
    labels.pair = pair;
  });
}

/** {@linkcode slk_attr_set}, with the pair among the attributes. */
export function slk_attrset(attrs: number): number {
  return isChtype(attrs) ? setStyle(attrs, PAIR_NUMBER(attrs)) : ERR;
}

/** Turns attributes of the labels on. A pair among them replaces theirs. */
export function slk_attron(attrs: number): number {
  const labels = currentScreen()?.softLabels;
  if (!labels || !isChtype(attrs)) return ERR;
  return setStyle(labels.attrs | attrs, PAIR_NUMBER(attrs) || labels.pair);
}

/** Turns attributes of the labels off. A pair among them takes theirs away. */
export function slk_attroff(attrs: number): number {
  const labels = currentScreen()?.softLabels;
  if (!labels || !isChtype(attrs)) return ERR;
  return setStyle(labels.attrs & ~attrs, PAIR_NUMBER(attrs) === 0 ? labels.pair : 0);
}

/** Sets the pair of the labels that are drawn from now on. */
export function slk_color(pair: number): number {
  return slk_attr_set(slk_attr(), pair);
}

export { slk_attroff as slk_attr_off, slk_attron as slk_attr_on, slk_color as extended_slk_color };
