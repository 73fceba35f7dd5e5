// Keys as data: one table serves matching, rebinding and help.
import type { ScreenEvent } from "../../api/events.ts";
import { isPromise } from "./values.ts";

/** What some keys do. */
export interface Binding {
  /** As headless `press` spells them: `"q"`, `"G"`, `"ctrl+s"`, `"shift+down"`. */
  keys: readonly string[];
  /** What `Help` and the palette call it. */
  help?: string;
  /**
   * False passes the key on. A promise is not waited for: keys keep coming, and a frame follows when
   * it settles.
   */
  run(): unknown;
  /** Whether it is in force now. By default it always is. */
  when?(): boolean;
  /**
   * Says that it never changes which widgets are drawn, so that an app need not draw between two of
   * its keys when they come faster than frames.
   */
  keepsLayout?: boolean;
}

const MODIFIERS = ["ctrl", "alt", "meta", "shift"] as const;
// deno-fmt-ignore
const NAMES = [
  "space", "enter", "tab", "backspace", "escape", "up", "down", "left", "right", "home", "end",
  "pageup", "pagedown", "insert", "delete", "begin", "menu",
];
const FUNCTION_KEY = /^f([1-9]|[12]\d|3[0-5])$/;

type Held = Partial<Record<typeof MODIFIERS[number], boolean>>;

function isCharacter(name: string): boolean {
  return name.length === (name.codePointAt(0)! > 0xffff ? 2 : 1);
}

/** Shift is part of a character, and so is named only with a key that is none. */
function spell(name: string, held: Held): string {
  const prefix = (held.ctrl ? "ctrl+" : "") + (held.alt ? "alt+" : "") + (held.meta ? "meta+" : "");
  if (!held.shift) return prefix + name;
  if (!isCharacter(name)) return `${prefix}shift+${name}`;
  const capital = name.toUpperCase();
  return prefix + (isCharacter(capital) ? capital : name);
}

/**
 * A key as a binding spells it, such as `"G"` or `"ctrl+shift+left"`. Empty for a release, and for
 * any other event.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { keyName } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless();
 * screen.press("shift+down");
 * console.log(keyName((await screen.nextEvent())!)); // shift+down
 * ```
 */
export function keyName(event: ScreenEvent): string {
  return event.type === "key" && event.action !== "release" ? spell(event.name, event) : "";
}

/** A key as `keyName` gives it, or undefined if there is no such key. */
function parseKey(key: string): string | undefined {
  const [, prefix = "", name = ""] = /^((?:(?:shift|alt|ctrl|meta)\+)*)(.*)$/s.exec(key)!;
  const held = Object.fromEntries(prefix.split("+").map((modifier) => [modifier, true])) as Held;
  if (name === " ") return spell("space", held);
  if (NAMES.includes(name) || FUNCTION_KEY.test(name)) return spell(name, held);
  if (!isCharacter(name) || /\p{Cc}/u.test(name)) return undefined;
  const hasCase = name.toUpperCase() !== name.toLowerCase();
  return held.shift && !hasCase ? undefined : spell(name, held);
}

const parsedKeys = new Map<string, string>();

/** A key in the spelling of `keyName`. Throws if there is no such key. */
export function normalKey(key: string, action: string): string {
  const parsed = parsedKeys.get(key) ?? (typeof key === "string" ? parseKey(key) : undefined);
  if (parsed === undefined) {
    throw new TypeError(
      `Cannot bind ${
        JSON.stringify(key)
      } to ${action}: give a character as it is typed, f1 to f35 ` +
        `or one of ${NAMES.join(", ")}; after any of ${MODIFIERS.join("+, ")}+`,
    );
  }
  parsedKeys.set(key, parsed);
  return parsed;
}

const LABELS: Record<string, string> = { up: "↑", down: "↓", left: "←", right: "→", escape: "esc" };

/**
 * A key as help shows it.
 *
 * ```ts
 * import { keyLabel } from "@mullion/curses/widgets";
 *
 * console.log(keyLabel("alt+left")); // alt+←
 * ```
 */
export function keyLabel(key: string): string {
  return key.replace(/\b(up|down|left|right|escape)$/, (name) => LABELS[name]!);
}

function checkKeys(action: string, keys: readonly string[]): void {
  if (!Array.isArray(keys)) {
    throw new TypeError(`Cannot bind ${keys} to ${action}: give an array of keys, such as ["q"]`);
  }
  for (const key of keys) normalKey(key, action);
}

/** Throws, and names it, if a binding is not one. */
export function checkBindings(bindings: Record<string, Binding>): void {
  for (const [action, binding] of Object.entries(bindings)) {
    if (typeof binding?.run !== "function") {
      throw new TypeError(`Cannot bind ${action}: give { keys, run }, where run is a function`);
    }
    checkKeys(action, binding.keys);
  }
}

/** The same bindings with some actions on other keys, which the other actions give up. */
export function rebound(
  bindings: Record<string, Binding>,
  keys: Record<string, readonly string[] | undefined> = {},
): Record<string, Binding> {
  const taken = new Set<string>();
  for (const [action, given] of Object.entries(keys)) {
    if (!Object.hasOwn(bindings, action)) {
      const known = Object.keys(bindings).join(", ") || "none";
      throw new TypeError(`Cannot bind keys to ${action}: this widget's actions are ${known}`);
    }
    if (given === undefined) continue;
    checkKeys(action, given);
    for (const key of given) taken.add(normalKey(key, action));
  }
  const entries = Object.entries(bindings).map(([action, binding]) => {
    const kept = binding.keys.filter((key) => !taken.has(normalKey(key, action)));
    return [action, { ...binding, keys: keys[action]?.slice() ?? kept }];
  });
  return Object.fromEntries(entries);
}

/** The bindings in force that have a key, as `keyName` spells it. */
export function bindingsFor(bindings: Record<string, Binding> | undefined, key: string): Binding[] {
  const found: Binding[] = [];
  for (const action in key === "" ? undefined : bindings) {
    const binding = bindings![action]!;
    const hasKey = binding.keys.some((given) => normalKey(given, action) === key);
    if (hasKey && binding.when?.() !== false) found.push(binding);
  }
  return found;
}

/**
 * Runs the first binding that takes an event's key. Returns whether there was one. A promise that it
 * gives goes to `watcher`, such as a frame.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { runBindings } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless();
 * screen.press("ctrl+s");
 * const bindings = { save: { keys: ["ctrl+s"], run() {} } };
 * console.log(runBindings(bindings, (await screen.nextEvent())!)); // true
 * ```
 */
export function runBindings(
  bindings: Record<string, Binding> | undefined,
  event: ScreenEvent,
  watcher?: { watch(promise: PromiseLike<unknown>): void },
): boolean {
  for (const binding of bindingsFor(bindings, keyName(event))) {
    const result = binding.run();
    if (isPromise(result)) watcher?.watch(result);
    if (result !== false) return true;
  }
  return false;
}
