// A screen's life: the one place that says who has the terminal.
import type { SharedChoice } from "./memory.ts";

export const STATES = [
  /** Opened, with the terminal not yet touched. */
  "new",
  /** The screen has the terminal. */
  "active",
  /** Given back by `endwin`. A refresh takes it again. */
  "released",
  /** Lent to a child. Nothing takes it back until the suspension ends. */
  "suspended",
  /** Given back for a signal, which is about to stop or end the program. */
  "stopped",
  "closed",
] as const;

export type State = typeof STATES[number];

export type LifeEvent =
  /** The program waits, flushes or yields. */
  | "begin"
  | "refresh"
  | "release"
  | "suspend"
  /** The last suspension ends. */
  | "resume"
  /** These two are the owner's: a signal came, and the program has outlived it. */
  | "stop"
  | "continue"
  | "close";

/** Where each event leads from each state. One that is not listed changes nothing. */
export const TRANSITIONS: Record<State, Partial<Record<LifeEvent, State>>> = {
  new: {
    begin: "active",
    refresh: "active",
    release: "released",
    suspend: "suspended",
    close: "closed",
  },
  active: { release: "released", suspend: "suspended", stop: "stopped", close: "closed" },
  released: { refresh: "active", suspend: "suspended", close: "closed" },
  suspended: { resume: "active", close: "closed" },
  stopped: { continue: "active", release: "released", suspend: "suspended", close: "closed" },
  closed: {},
};

/** Whether, as far as the program knows, the screen has the terminal in this state. */
export function hasTerminal(state: State): boolean {
  return state === "active" || state === "stopped";
}

/** Applies an event, on any thread. Returns the states before and after it. */
export function advance(state: SharedChoice<State>, event: LifeEvent): [from: State, to: State] {
  for (;;) {
    const from = state.value;
    const to = TRANSITIONS[from][event] ?? from;
    if (state.replace(from, to)) return [from, to];
  }
}
