// What whole CSI sequences report: keys, the mouse and the focus.
//
// It remembers which keys and which button are down, so that a release matches its press. Terminals
// report things as they are at the release: an A goes up as an a if Shift went up first, and the older
// mouse reports do not say which button it was.
import type { KeyEvent, MouseEvent, ScreenEvent } from "../../core/api/events.ts";
import { csiKey, kittyKeys } from "./keys.ts";
import { csiMouseEvent, oldMouseEvent } from "./mouse.ts";

/** More keys than can be down at once. Where releases are not reported, presses would pile up. */
const MAX_KEYS_DOWN = 32;

/** What tells one key from another, whatever modifiers are held: its number and its final byte. */
function keyId(parameters: string, final: string): string {
  return `${parseInt(parameters) || 1}${final}`;
}

export class Reports {
  /** Whether to drop a release that had no press, such as that of the Enter which ran the program. */
  dropsLoneReleases = false;
  readonly #keysDown = new Map<string, KeyEvent>();
  #buttonDown: MouseEvent["button"] = "none";

  /** The events of `CSI parameters final`, which may be none. Undefined if it is not understood. */
  read(parameters: string, final: string): ScreenEvent[] | undefined {
    const isFocusReport = parameters === "" && (final === "I" || final === "O");
    if (isFocusReport) return [{ type: "focus", focused: final === "I" }];
    const mouse = csiMouseEvent(parameters, final);
    // xterm reports a release after a sideways step of the wheel.
    if (mouse?.action === "wheel" && final === "m") return [];
    if (mouse) return [this.#pairButton(mouse)];

    if (!/^[\d;:]*$/.test(parameters)) return undefined;
    const id = keyId(parameters, final);
    if (final === "u" && parameters !== "") return this.#pairKeys(id, kittyKeys(parameters));
    const key = csiKey(parameters, final);
    return key && this.#pairKeys(id, [key]);
  }

  /** The event of the three bytes that follow `CSI M`. */
  readOldMouse(bytes: string): MouseEvent {
    return this.#pairButton(oldMouseEvent(bytes));
  }

  /** Notes a key that came as a plain character, whose release may yet come as a sequence. */
  notePress(point: number, key: KeyEvent): void {
    const unshifted = String.fromCodePoint(point).toLowerCase().codePointAt(0);
    this.#setDown(`${unshifted}u`, key);
  }

  #setDown(id: string, key: KeyEvent): void {
    const keysDown = this.#keysDown;
    if (keysDown.size === MAX_KEYS_DOWN) keysDown.delete(keysDown.keys().next().value!);
    keysDown.set(id, key);
  }

  #pairKeys(id: string, keys: KeyEvent[]): KeyEvent[] {
    const key = keys.at(-1);
    if (!key) return keys;
    const press = this.#keysDown.get(id);
    if (key.action !== "release") {
      if (key.action === "press" || !press) this.#setDown(id, key);
      return keys;
    }
    this.#keysDown.delete(id);
    if (press) return [{ ...press, text: "", action: "release" }];
    return this.dropsLoneReleases ? [] : [key];
  }

  #pairButton(event: MouseEvent): MouseEvent {
    if (event.action === "press") this.#buttonDown = event.button;
    if (event.action !== "release") return event;
    const button = event.button === "none" ? this.#buttonDown : event.button;
    this.#buttonDown = "none";
    return { ...event, button };
  }
}
