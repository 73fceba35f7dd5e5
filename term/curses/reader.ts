// Reading for the curses functions: one byte or key code, or one character.
import { isContinuation } from "../../core/drawing/add.ts";
import { windowOf } from "../../core/api/window_object.ts";
import { wrefresh } from "../../core/curses/refresh.ts";
import { is_wintouched } from "../../core/curses/touch.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { bytesOf, type Token } from "../input/decoder.ts";
import { toMouseEvent } from "./clicks.ts";
import type { CursesScreen } from "./curses_screen.ts";
import { KEY_MOUSE, KEY_RESIZE } from "./key_codes.ts";
import { olderSequence } from "./key_map.ts";

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Makes these bytes or key codes the next to be read. */
function pushCodes({ codes }: CursesScreen, values: ArrayLike<number>): void {
  for (let i = values.length - 1; i >= 0; i--) codes.push(values[i]!);
}

/** As `pushCodes`, for what is then given as it is, with no echo. */
export function putBack(screen: CursesScreen, values: ArrayLike<number>): void {
  screen.typedCount = Math.min(screen.typedCount, screen.codes.length);
  pushCodes(screen, values);
}

function pushSequence(screen: CursesScreen, surface: PlacedSurface, sequence: string): void {
  pushCodes(screen, surface.keypad ? screen.keys.translate(sequence) : bytesOf(sequence));
}

function pushPaste(screen: CursesScreen, surface: PlacedSurface, text: string): void {
  // If the screen did not ask for the markers, the program did, and it looks for them.
  const keepsMarkers = !screen.session.settings.modes.paste;
  if (keepsMarkers) pushSequence(screen, surface, PASTE_END);
  pushCodes(screen, new TextEncoder().encode(text));
  if (keepsMarkers) pushSequence(screen, surface, PASTE_START);
}

/** The longest sequence from `define_key` that goes on from `start` with the next keys; else `start`. */
async function extendSequence(screen: CursesScreen, start: string): Promise<string> {
  const { keys, session } = screen;
  let found = start;
  let tokensUsed = 0;
  let sequence = start;
  for (let index = 0; keys.beginsDefined(sequence); index++) {
    const token = await screen.peek(index, session.input.escapeDelay);
    if (!token?.raw) break;
    sequence += olderSequence(token, { keypad: true });
    if (keys.codeOf(sequence) === 0) continue;
    found = sequence;
    tokensUsed = index + 1;
  }
  screen.tokens.splice(0, tokensUsed);
  return found;
}

/** Puts what a token gives among the codes to be read. It may give nothing. */
async function accept(screen: CursesScreen, surface: PlacedSurface, token: Token): Promise<void> {
  const { event, raw } = token;
  if (event?.type === "key" && event.action === "release") return;
  if (event?.type === "resize") {
    if (screen.ownResizes.has(event)) return;
    screen.finishResize();
    screen.codes.push(KEY_RESIZE);
  } else if (event?.type === "paste") {
    pushPaste(screen, surface, event.text);
  } else if (event?.type === "mouse" && surface.keypad) {
    const found = await toMouseEvent(screen, event);
    if (!found) return;
    screen.mouseEvents = [found];
    screen.codes.push(KEY_MOUSE);
  } else {
    const isDefined = surface.keypad && screen.keys.defined.has(raw);
    let sequence = isDefined ? raw : olderSequence(token, surface);
    if (sequence === "") return;
    if (surface.keypad) sequence = await extendSequence(screen, sequence);
    pushSequence(screen, surface, sequence);
  }
}

/**
 * Refreshes a window that has changed, and waits up to `ms` until a code can be read, or for ever if
 * that is negative. False if none can.
 */
export async function awaitCode(
  screen: CursesScreen,
  surface: PlacedSurface,
  ms: number,
): Promise<boolean> {
  const { session } = screen;
  const win = windowOf(surface);
  if (surface.hasMoved || is_wintouched(win)) wrefresh(win);
  session.terminal.begin();
  session.terminal.resume();
  const deadline = ms < 0 ? Infinity : performance.now() + ms;
  session.input.holdsEscape = surface.noTimeout;
  while (screen.codes.length === 0) {
    screen.makePostponedUpdate();
    const token = screen.tokens.shift() ?? await session.input.next(deadline - performance.now());
    if (!token) return false;
    await accept(screen, surface, token);
    screen.typedCount = screen.codes.length;
  }
  return true;
}

function utf8Length(lead: number): number {
  if (lead < 0xc2) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** Takes the next key code, or the bytes of the next character. There must be one. */
export function takeCharacter({ codes }: CursesScreen): string | number {
  const lead = codes.pop()!;
  if (lead > 0xff) return lead;
  const bytes = [lead];
  while (bytes.length < utf8Length(lead) && isContinuation(codes.at(-1) ?? 0)) {
    bytes.push(codes.pop()!);
  }
  return decoder.decode(Uint8Array.from(bytes));
}
