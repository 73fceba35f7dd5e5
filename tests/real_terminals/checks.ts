// What the suite does in a terminal. What must hold in all of them throws if it does not. What
// differs between them is noted in `seen`, under its heading in the table of docs/terminals.md.
import { deepStrictEqual as assertEquals } from "node:assert";
import type { ScreenEvent } from "../../mod.ts";
import type { Picture } from "./desktop.ts";
import * as layout from "./layout.ts";
import { expectPicture, type Seat } from "./seat.ts";

export interface Visit {
  seat: Seat;
  seen: Map<string, string>;
  /** Keeps a screenshot, if they were asked for. */
  photograph(name: string): void;
}

/** The X11 key code of the key that is C on a US keyboard. */
const C_KEY = 54;
const INTERRUPTED = 130;

/** Saves the driver's settings, and what the terminal says of its modes and keyboard. */
const SAVE_STATE = String.raw`
  saved=$(stty -g); stty raw -echo
  printf '\e[?%s$p' 7 25 69 1000 1002 1003 1004 1006 1036 1049 2004; printf '\e[8$p\e[?u'
  [ "$TERM" = xterm ] && printf '\e[?4m'
  printf '\e[c'; IFS= read -rd c answers; stty "$saved"; echo "$saved $answers" > state`;

const yesOrNo = (holds: boolean): string => holds ? "yes" : "no";

function inWords(event: ScreenEvent): string {
  if (event.type === "paste") return `paste ${event.text}`;
  if (event.type === "focus") return `focus ${event.focused}`;
  if (event.type === "mouse") return `${event.action} ${event.button} ${event.y},${event.x}`;
  if (event.type !== "key") return event.type;
  const held = (["ctrl", "alt", "shift"] as const).filter((modifier) => event[modifier]);
  const key = [...held, event.name].join("+");
  return event.action === "press" ? key : `${key} ${event.action}`;
}

async function heard(seat: Seat, act: () => void | Promise<void>): Promise<string[]> {
  return (await seat.eventsOf(act)).map(inWords);
}

function keysHeard(seat: Seat, ...keys: string[]): Promise<string[]> {
  return heard(seat, () => seat.press(...keys));
}

function isUniform(pixels: number[]): boolean {
  return pixels.every((pixel) => pixel === pixels[0]);
}

function borderFault(seat: Seat, picture: Picture): string | undefined {
  const { y: top, x: left, cols } = layout.BOX;
  for (const x of [left, left + cols - 1, left + cols, left + 2 * cols - 1]) {
    // Neighbouring glyphs may overhang a little, so the line's pixels are looked for, and no more.
    const line = seat.pixels(picture, top + 1, x);
    const ground = seat.background(picture, top + 1, x);
    if (isUniform(line)) return `There is no border in column ${x}`;
    for (const [index, text] of layout.BOX_LINES.entries()) {
      const pixels = seat.pixels(picture, top + 1 + index, x);
      const inked = line.filter((pixel) => pixel !== ground).length;
      const same = line.filter((pixel, at) => pixel !== ground && pixel === pixels[at]).length;
      if (same < 0.8 * inked) return `The border in column ${x} is broken beside ${text}`;
    }
  }
}

function fullPictureFault(seat: Seat, picture: Picture): string | undefined {
  const { rows, cols } = seat.reports.at(-1)!;
  if (!seat.hasColor(picture, 0, 0, layout.CORNER)) return "The first cell is wrong";
  if (!seat.hasColor(picture, rows - 1, cols - 1, layout.CORNER)) return "The last cell is wrong";
  for (let x = 0; x < cols; x++) {
    if (!seat.hasColor(picture, layout.BAR_ROW, x, layout.BAR)) return `The bar ends at ${x}`;
  }
  if (!isUniform(seat.pixels(picture, layout.SECRET_ROW, 6))) {
    return "Invisible text shows";
  }
  if (!isUniform(seat.pixels(picture, rows - 2, 0, cols))) return "An empty row is not empty";
  return borderFault(seat, picture);
}

async function checkPicture({ seat, seen, photograph }: Visit, conjunct: number[]): Promise<void> {
  const lines = 7;
  await keysHeard(seat, ...Array(lines).fill("n"));
  await expectPicture(seat, (picture) => {
    for (let row = 0; row < layout.LOG.rows; row++) {
      const stripe = layout.STRIPES[(lines - layout.LOG.rows + row) % layout.STRIPES.length]!;
      if (!seat.hasColor(picture, layout.LOG.y + row, 1, stripe)) return "The log is wrong";
    }
    const isAsPrinted = seat.pixels(picture, layout.CONJUNCT_ROW, 0, 6).join() === conjunct.join();
    return isAsPrinted ? fullPictureFault(seat, picture) : "A conjunct is not as printf shows it";
  });
  photograph("full");
  const patch = seat.background(seat.desktop.picture, layout.TRUE_COLOR_ROW, 1);
  seen.set("Colours", patch === layout.TRUE_COLOR ? "24-bit" : "256");

  const { theme } = seat.reports.at(-1)!;
  const ground = seat.background(seat.desktop.picture, layout.SECRET_ROW, 20);
  if (theme) assertEquals(theme, ground >> 16 > 0x80 ? "light" : "dark");
  seen.set("`screen.theme`", yesOrNo(theme !== undefined));
}

async function checkKeys({ seat, seen }: Visit): Promise<void> {
  const keys = {
    "a": "a",
    "shift+b": "shift+B",
    "Return": "enter",
    "ctrl+j": "ctrl+j",
    "Tab": "tab",
    "shift+Tab": "shift+tab",
    "BackSpace": "backspace",
    "alt+x": "alt+x",
    "ctrl+e": "ctrl+e",
    "Up": "up",
    "ctrl+Left": "ctrl+left",
    "Home": "home",
    "End": "end",
    "Next": "pagedown",
    "Delete": "delete",
    "F2": "f2",
    "F5": "f5",
  };
  assertEquals(await keysHeard(seat, ...Object.keys(keys)), Object.values(keys));
  seen.set("Shift+Enter, Ctrl+Enter", yesOrNo(await tellsEntersApart(seat)));
}

/** GNU screen holds an Escape until the next key while the mouse is on, so this is tried without. */
async function checkEscape(seat: Seat): Promise<void> {
  const keys = await heard(seat, async () => {
    seat.press("Escape");
    await seat.until(() => seat.events.some((event) => inWords(event) === "escape"));
  });
  assertEquals(keys, ["escape"]);
}

async function tellsEntersApart(seat: Seat): Promise<boolean> {
  const keys = await keysHeard(seat, "shift+Return", "ctrl+Return");
  assertEquals(keys.map((key) => key.split("+").at(-1)), ["enter", "enter"]);
  return keys.join() === "shift+enter,ctrl+enter";
}

async function checkMouse({ seat, seen }: Visit): Promise<void> {
  const { desktop } = seat;
  const reports = await heard(seat, () => {
    seat.pointAt(3, 10);
    desktop.xdotool("click", 1, "sleep", 0.1, "click", 4, "sleep", 0.1, "mousedown", 1);
    seat.pointAt(4, 12);
    desktop.xdotool("sleep", 0.1, "mouseup", 1, "sleep", 0.1, "click", 5);
    seat.pointAt(8, 40);
    desktop.xdotool("sleep", 0.1);
  });
  // Some terminals make several steps of one turn of the wheel.
  const steps = reports.filter((report, index) => report !== reports[index - 1]);
  assertEquals(steps.filter((report) => !report.startsWith("move")), [
    "press left 3,10",
    "release left 3,10",
    "wheel up 3,10",
    "press left 3,10",
    "drag left 4,12",
    "release left 4,12",
    "wheel down 4,12",
  ]);
  seen.set("Mouse motion", yesOrNo(steps.at(-1) === "move none 8,40"));
}

async function checkPasteAndFocus({ seat, seen }: Visit): Promise<void> {
  await seat.desktop.select("é 語\nb");
  const pasted = await heard(seat, async () => {
    const before = seat.events.length;
    seat.press("shift+Insert");
    await seat.until(() => seat.events.length > before);
  });
  const isOneEvent = /^paste é 語[\r\n]b$/.test(pasted.join());
  if (!isOneEvent) assertEquals(pasted, ["é", "space", "語", "enter", "b"]);
  seen.set("Paste as one event", yesOrNo(isOneEvent));

  const focus = await heard(seat, () => {
    seat.loseFocus();
    seat.desktop.xdotool("sleep", 0.2);
    seat.gainFocus();
    seat.desktop.xdotool("sleep", 0.2);
  });
  seen.set("Focus", yesOrNo(focus.includes("focus false") && focus.at(-1) === "focus true"));
}

async function resize(seat: Seat, rows: number, cols: number): Promise<void> {
  seat.resize(rows, cols);
  await seat.until(() => {
    const event = seat.events.findLast(({ type }) => type === "resize");
    return event?.type === "resize" && Math.abs(event.cols - cols) <= 2;
  });
}

/** Runs the program, and checks that the shell then finds the terminal as it was. */
async function withProgram(
  seat: Seat,
  options: object,
  use: () => void | Promise<void>,
  wantedStatus = 0,
): Promise<void> {
  await seat.run(`printf '\\e[2J\\e[9H\\e[48;5;${layout.SHELL}m . . \\e[m\\n'; ${SAVE_STATE}`);
  const before = seat.read("state");
  const status = await seat.startProgram("full", options);
  await use();
  assertEquals(await status(), wantedStatus);

  const lineIsRead = seat.start(
    `echo > reading; IFS= read -r line; echo "$line" > line; rm reading`,
  );
  await seat.until(() => seat.read("reading"));
  seat.pointAt(12, 30);
  seat.desktop.xdotool("click", 1);
  seat.press("o", "k", "Return");
  await lineIsRead();
  assertEquals(seat.read("line"), "ok\n");
  await seat.run(SAVE_STATE);
  assertEquals(seat.read("state"), before);
  await expectPicture(seat, (picture) => {
    if (stripesOf(seat, picture).join() !== `${layout.SHELL}`) {
      return "The shell's screen is not back";
    }
  });
}

async function fullScreen(visit: Visit): Promise<void> {
  const { seat } = visit;
  await seat.run(`printf '\\e[H\\e[2J\\n\\n\\n\\n${layout.CONJUNCT}\\n\\n\\e[48;5;27m  \\e[m\\n'`);
  await expectPicture(seat, (picture) => seat.hasColor(picture, 6, 0, 27) ? undefined : "No text");
  const conjunct = seat.pixels(await seat.steadyPicture(), layout.CONJUNCT_ROW, 0, 6);

  await withProgram(seat, { mouse: "motion", focus: true, title: "suite" }, async () => {
    await checkPicture(visit, conjunct);
    await checkKeys(visit);
    await checkMouse(visit);
    await checkPasteAndFocus(visit);
    for (const [rows, cols] of [[30, 96], [26, 80]] as const) {
      await resize(seat, rows, cols);
      await expectPicture(seat, (picture) => fullPictureFault(seat, picture));
    }
    seat.press("q");
  });
}

function pressCtrlCOnRussianLayout({ desktop }: Seat): void {
  desktop.run("setxkbmap", "ru,us");
  desktop.xdotool("sleep", 0.3, "keydown", "ctrl", "key", C_KEY, "keyup", "ctrl", "sleep", 0.3);
  desktop.run("setxkbmap", "us");
  desktop.xdotool("sleep", 0.3);
}

async function rawKeys({ seat, seen }: Visit): Promise<void> {
  await withProgram(seat, { raw: true }, async () => {
    const keys = ["ctrl+c", "ctrl+z", "alt+x", "shift+b", "shift+1", "shift+Tab", "ctrl+j"];
    const wanted = ["ctrl+c", "ctrl+z", "alt+x", "shift+B", "!", "shift+tab", "ctrl+j"];
    assertEquals(await keysHeard(seat, ...keys), wanted);
    await checkEscape(seat);
    seen.set("The same with `raw`", yesOrNo(await tellsEntersApart(seat)));
    const [tab] = await keysHeard(seat, "ctrl+i");
    seen.set("Ctrl+I is not Tab, with `raw`", yesOrNo(tab === "ctrl+i"));
    const russian = await heard(seat, () => pressCtrlCOnRussianLayout(seat));
    assertEquals(russian, ["ctrl+c"]);
    seat.press("q");
  });
}

async function releasesAndInterrupt({ seat, seen }: Visit): Promise<void> {
  await withProgram(seat, { keyReleases: true, mouse: true }, async () => {
    const keys = await keysHeard(seat, "Return", "shift+a", "Up", "BackSpace");
    const presses = ["enter", "shift+A", "up", "backspace"];
    const hasReleases = keys.length > presses.length;
    const pairs = presses.flatMap((key) => [key, `${key} release`]);
    assertEquals(keys, hasReleases ? pairs : presses);
    seen.set("`keyReleases`", yesOrNo(hasReleases));
    seat.press("ctrl+c");
  }, INTERRUPTED);
}

async function interruptOnRussianLayout({ seat }: Visit): Promise<void> {
  await withProgram(
    seat,
    { keyReleases: true },
    () => pressCtrlCOnRussianLayout(seat),
    INTERRUPTED,
  );
}

/** The suite's colours down the terminal's second column, without the rows that have none. */
function stripesOf(seat: Seat, picture: Picture): number[] {
  const colors = [layout.SHELL, layout.QUESTION, ...layout.STRIPES];
  const stripes = [];
  for (let y = 0; y < 27; y++) {
    stripes.push(...colors.filter((color) => seat.hasColor(picture, y, 1, color)));
  }
  return stripes;
}

async function inlineScreen({ seat, photograph }: Visit): Promise<void> {
  const above = [layout.SHELL, layout.SHELL, layout.QUESTION];
  const wanted = [...above, ...layout.STRIPES.slice(0, layout.INLINE_ROWS)].join();
  const expectOneCopy = () =>
    expectPicture(seat, (picture) => {
      const found = stripesOf(seat, picture).join();
      return found === wanted ? undefined : `The rows have the colours ${found}, not ${wanted}`;
    });

  for (const showsCursor of [false, true]) {
    const lines = above.map((color) => `\\e[48;5;${color}m   \\e[m line`).join("\\n");
    await seat.run(`printf '\\e[H\\e[2J'; seq 40; printf '${lines}'`);
    const status = await seat.startProgram("inline", { inline: layout.INLINE_ROWS, showsCursor });
    await expectOneCopy();
    for (const cols of [50, 22, 80]) {
      await resize(seat, 26, cols);
      await keysHeard(seat, "x");
      await expectOneCopy();
    }
    photograph("inline");
    seat.press("q");
    assertEquals(await status(), 0);
    await expectOneCopy();
  }
}

export const TEXT_CHECKS = {
  fullScreen,
  rawKeys,
  releasesAndInterrupt,
  interruptOnRussianLayout,
  inlineScreen,
};
