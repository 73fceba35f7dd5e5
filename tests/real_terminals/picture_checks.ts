// Pictures, by the pixels of screenshots. Every pixel of every cell has to be right.
import { deepStrictEqual as assertEquals } from "node:assert";
import { paletteRgb } from "../../core/cells/color.ts";
import { contains } from "../../core/cells/rect.ts";
import type { Visit } from "./checks.ts";
import type { Picture } from "./desktop.ts";
import { CORNER } from "./layout.ts";
import * as layout from "./picture_layout.ts";
import { expectPicture, type Seat } from "./seat.ts";

/** Sixel has a hundred levels of each colour. */
const TOLERANCE = 4;
/** What a shadow leaves of a colour, and how far 256 colours may be from that. */
const SHADE = 0.41;
const SHADE_TOLERANCE = 40;
const PROGRAM = "picture_program.ts";

/** What a cell's pixels all are, or that it has the line. */
type Expected = { color: number; isShaded?: boolean } | "line";

function expectedAt(
  step: layout.Step,
  y: number,
  x: number,
  rows: number,
  ground: number,
): Expected {
  const { popup, label, logLines } = step;
  const of = (index: number): Expected => ({ color: paletteRgb(index) });
  if (popup && contains(popup, y, x)) return of(layout.POPUP);
  if (popup && contains({ ...popup, y: popup.y + 1, x: popup.x + 2 }, y, x)) {
    const beneath = expectedAt({ ...step, popup: undefined }, y, x, rows, ground);
    return beneath === "line" ? beneath : { ...beneath, isShaded: true };
  }
  if (label && contains(label, y, x)) return of(layout.LABEL);
  if (logLines && contains({ ...layout.LOG, cols: 10 }, y, x)) {
    return of(layout.LOG_COLORS[(logLines - layout.LOG.rows + y - layout.LOG.y) % 3]!);
  }
  const area = step.window && { ...step.window };
  if (area && area.y < 0) area.y += rows;
  if (!area || step.isHidden || !contains(area, y, x)) return { color: ground };
  if (x - area.x === Math.floor(area.cols * layout.LINE_SHARE)) return "line";
  const row = Math.floor(2 * (y - area.y) / area.rows);
  const column = Math.floor(4 * (x - area.x) / area.cols);
  return of(layout.blockColor(row, column, step.turn) ?? layout.GROUND);
}

function isRight(pixel: number, { color, isShaded }: Exclude<Expected, "line">): boolean {
  return [0, 8, 16].every((shift) => {
    const wanted = (color >> shift & 0xff) * (isShaded ? SHADE : 1);
    return Math.abs((pixel >> shift & 0xff) - wanted) <= (isShaded ? SHADE_TOLERANCE : TOLERANCE);
  });
}

/** Waits until `rows` rows from row `top` on show a step. */
async function expectStep(
  { seat, photograph }: Visit,
  step: layout.Step,
  ground: number,
  { top = 0, rows = 0, hasPixels = seat.reports.at(-1)!.images !== "cells" } = {},
): Promise<void> {
  const faultIn = (picture: Picture): string | undefined => {
    const report = seat.reports.at(-1)!;
    const size = seat.cellsInView(rows || report.rows, report.cols);
    for (let y = 0; y < size.rows; y++) {
      // The first column has the corner, and the shell's cursor.
      for (let x = 1; x < size.cols; x++) {
        const pixels = seat.pixels(picture, top + y, x);
        const expected = expectedAt(step, y, x, report.rows, ground);
        const mayBeBlocks = !hasPixels || (report.images === "sixel" && y === report.rows - 1);
        const isGood = expected === "line"
          ? mayBeBlocks || pixels.some((pixel) => isRight(pixel, { color: 0xffffff }))
          : pixels.every((pixel) => isRight(pixel, expected));
        if (!isGood) {
          return `${step.name}: the cell at ${y}, ${x} is not ${JSON.stringify(expected)}`;
        }
      }
    }
  };
  await expectPicture(seat, faultIn);
  photograph(step.name.replaceAll(" ", "-"));
}

function groundOf(seat: Seat): number {
  return seat.background(seat.desktop.picture, 10, 10);
}

async function pictures(visit: Visit): Promise<void> {
  const { seat, seen } = visit;
  const ground = groundOf(seat);
  const status = await seat.startProgram("full", {}, PROGRAM);
  for (const [index, step] of layout.STEPS.entries()) {
    if (index > 0) seat.press("n");
    await expectStep(visit, step, ground);
  }
  seen.set("Pictures", seat.reports.at(-1)!.images!);
  const last = layout.STEPS.at(-1)!;
  seat.press("s");
  await expectStep(visit, { name: "suspended" }, ground, { top: 4, rows: 15 });
  await expectStep(visit, { ...last, name: "resumed" }, ground);

  if (seat.terminal.largerFont) {
    const before = seat.cellSize;
    seat.press(seat.terminal.largerFont);
    await seat.until(() => seat.reports.at(-1)!.cellSize?.height !== before.height);
    await seat.measureCells();
    assertEquals(seat.reports.at(-1)!.cellSize, seat.cellSize);
    await expectStep(visit, { ...last, name: "larger font" }, ground);
  }
  seat.press("q");
  assertEquals(await status(), 0);
  await expectStep(visit, { name: "ended" }, ground, { top: 4, rows: 15 });
}

async function picturesAcrossCtrlZ(visit: Visit): Promise<void> {
  const { seat } = visit;
  const ground = groundOf(seat);
  await seat.run("set -m");
  const stopped = await seat.startProgram("full", {}, PROGRAM);
  await expectStep(visit, layout.STEPS[0]!, ground);
  seat.press("ctrl+z");
  await stopped();
  await seat.run("clear");
  await expectStep(visit, { name: "stopped" }, ground, { top: 1, rows: 15 });
  const status = seat.start("fg");
  await expectStep(visit, { ...layout.STEPS[0]!, name: "continued" }, ground);
  seat.press("q");
  assertEquals(await status(), 0);
}

/** The screen starts on the terminal's last row, so that it has to make room, and ends on it. */
async function inlinePicture(visit: Visit): Promise<void> {
  const { seat } = visit;
  const ground = groundOf(seat);
  const { rows } = layout.INLINE.window!;
  await seat.run(String.raw`stty size > size; printf '\e[999H\e[48;5;${CORNER}m \e[m\n'`);
  const top = parseInt(seat.read("size")) - rows;
  const status = await seat.startProgram("inline", { inline: rows }, PROGRAM);
  await expectStep(visit, layout.INLINE, ground, { top, rows });
  assertEquals(seat.hasColor(seat.desktop.picture, top - 1, 0, CORNER), true);
  seat.press("p");
  await seat.until(() => seat.hasColor(seat.desktop.picture, top - 2, 0, CORNER));
  await expectStep(visit, { ...layout.INLINE, name: "below a line" }, ground, { top, rows });
  seat.press("q");
  assertEquals(await status(), 0);
  const left = { ...layout.INLINE, name: "left in half blocks" };
  await expectStep(visit, left, ground, { top: top - 1, rows, hasPixels: false });
  await seat.run("clear");
  await expectStep(visit, { name: "cleared" }, ground, { top, rows });
}

export const PICTURE_CHECKS = { pictures, picturesAcrossCtrlZ, inlinePicture };
