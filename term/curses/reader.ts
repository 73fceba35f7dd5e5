// Reading for the curses functions: one byte or key code, one character, or one edited line.
import { windowOf } from "../../core/api/window_object.ts";
import { addText } from "../../core/drawing/add.ts";
import { ERR } from "../../core/curses/constants.ts";
import { wrefresh } from "../../core/curses/refresh.ts";
import { currentState } from "../../core/curses/state.ts";
import { is_wintouched } from "../../core/curses/touch.ts";
import { NO_INK } from "../../core/cells/ink.ts";
import { STUCK } from "../../core/drawing/surface.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import type { Token } from "../input/decoder.ts";
import { toMouseEvent } from "./clicks.ts";
import { KEY_BACKSPACE, KEY_ENTER, KEY_LEFT, KEY_MOUSE, KEY_RESIZE } from "./key_codes.ts";
import { keyCode, tokenBytes } from "./key_map.ts";
import type { CursesScreen, TypedCharacter } from "./curses_screen.ts";

export const ERASE = "\x7f";
export const KILL = "\x15";

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Makes these bytes the next to be read. */
export function pushBytes({ codes }: CursesScreen, bytes: Uint8Array): void {
  for (let i = bytes.length - 1; i >= 0; i--) codes.push(bytes[i]!);
}

async function take(screen: CursesScreen, token: Token, keypad: boolean): Promise<void> {
  const { event } = token;
  if (event?.type === "resize") {
    screen.codes.push(KEY_RESIZE);
    return;
  }
  if (event?.type === "key" && event.action === "release") return;
  if (event?.type === "mouse" && keypad) {
    const found = await toMouseEvent(screen, event);
    if (found) {
      screen.mouseEvents = [found];
      screen.codes.push(KEY_MOUSE);
    }
    return;
  }
  const code = keypad ? keyCode(screen, token) : 0;
  if (code !== 0 && !screen.disabledKeys.has(code)) {
    screen.codes.push(code);
    return;
  }
  const bytes = tokenBytes(token);
  pushBytes(
    screen,
    currentState.mapsNewline ? bytes.map((byte) => byte === 13 ? 10 : byte) : bytes,
  );
}

/** Waits, as long as the window says, until a code can be read. False if none can. */
export async function fill(
  screen: CursesScreen,
  surface: PlacedSurface,
  { keypad }: { keypad: boolean },
): Promise<boolean> {
  const { session, session: { input } } = screen;
  const ms = screen.mode.halfDelayMs || surface.delay;
  if (surface.hasMoved || is_wintouched(windowOf(surface))) wrefresh(windowOf(surface));
  session.begin();
  session.resume();
  const deadline = ms < 0 ? Infinity : performance.now() + ms;
  input.holdsEscape = surface.noTimeout;
  while (screen.codes.length === 0) {
    const token = screen.tokens.shift() ?? await input.next(deadline - performance.now());
    if (!token) return false;
    await take(screen, token, keypad);
  }
  return true;
}

/** Takes the next key code, or the bytes of the next character. There must be one. */
export function takeCharacter({ codes }: CursesScreen): string | number {
  const lead = codes.pop()!;
  const bytes = [lead];
  if (lead > 0xff) return lead;
  const length = lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  while (bytes.length < length && codes.at(-1)! >> 6 === 2) bytes.push(codes.pop()!);
  return utf8.decode(Uint8Array.from(bytes));
}

/** Adds text, and returns by how many cells the cursor went on. */
function show(surface: PlacedSurface, text: string): number {
  const before = surface.y * surface.cols + surface.x;
  addText(surface, text, NO_INK);
  const cells = surface.y * surface.cols + surface.x - before;
  return cells < 0 ? cells + surface.cols : cells;
}

function rubOut(surface: PlacedSurface, cells: number): void {
  const { cols } = surface;
  const end = surface.y * cols + surface.x;
  const start = Math.max(0, end - cells);
  for (let at = start; at < end + (surface.wrap === STUCK ? 1 : 0); at++) {
    surface.erase(at / cols | 0, at % cols, at % cols + 1);
  }
  surface.move(start / cols | 0, start % cols);
}

/**
 * Edits `line` until Enter, and answers true then. It gives `ERR` when the time is up or the input
 * ends, and `KEY_RESIZE`; the line can be gone on with after either.
 */
export async function editLine(
  screen: CursesScreen,
  surface: PlacedSurface,
  line: TypedCharacter[],
  limit: number,
): Promise<true | number> {
  const echoes = screen.echoes && !surface.layer?.loan;
  while (await fill(screen, surface, { keypad: true })) {
    const key = takeCharacter(screen);
    if (key === KEY_RESIZE) return key;
    if (key === "\n" || key === "\r" || key === KEY_ENTER) {
      if (echoes && !surface.move(surface.y + 1, 0) && surface.scrolls) show(surface, "\n");
      wrefresh(windowOf(surface));
      return true;
    }
    if ([ERASE, "\b", KEY_BACKSPACE, KEY_LEFT, KILL].includes(key)) {
      const cells = line.splice(key === KILL ? 0 : -1).reduce((sum, { cells }) => sum + cells, 0);
      if (echoes) rubOut(surface, cells);
    } else if (typeof key === "string" && line.length < limit) {
      line.push({ text: key, cells: echoes ? show(surface, key) : 0 });
    } else if (key !== KEY_MOUSE) screen.session.send({ raw: "\x07" });
  }
  return ERR;
}
