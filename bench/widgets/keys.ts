// Timing a program's answer to a key, in a pseudo-terminal.
import type { Pty } from "../../tests/support/pty.ts";
import { median } from "../figures.ts";
import { report } from "./timing.ts";

const MAX_ECHO_MS = 50;
const PATIENCE_MS = 60_000;
const READ_COLS = 50;

/** Only the start of one row is read, since reading the whole screen takes milliseconds. */
export function rowOf({ emulator }: Pty, y: number): string {
  return Array.from({ length: READ_COLS }, (_, x) => emulator.cell(y, x).text || " ").join("")
    .trim();
}

/** The milliseconds until a row of a terminal is some text, or matches a pattern. */
export async function timeUntil(pty: Pty, y: number, wanted: string | RegExp): Promise<number> {
  const start = performance.now();
  const fits = (row: string) => typeof wanted === "string" ? row === wanted : wanted.test(row);
  while (!fits(rowOf(pty, y))) {
    if (performance.now() - start > PATIENCE_MS) throw new Error(`No ${wanted} in:\n${pty.text}`);
    await new Promise((done) => setTimeout(done));
    pty.poll();
  }
  return performance.now() - start;
}

export function reportKeys(program: string, times: number[]): void {
  const worst = Math.max(...times);
  const figures = `median ${median(times).toFixed(1)} ms, worst ${worst.toFixed(1)} ms`;
  report(`a key shown by ${program}: ${figures} of ${times.length}`, worst <= MAX_ECHO_MS);
}
