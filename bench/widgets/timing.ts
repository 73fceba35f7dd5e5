// Timing things in turn, and saying whether the result is within its bound.
import { median } from "../figures.ts";

export const MILLION = 1_000_000;

export function millisecondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median of what each gives. They take turns, so that load falls on all alike. */
export function mediansInTurn(rounds: number, ...contenders: (() => number)[]): number[] {
  const results = Array.from({ length: rounds }, () => contenders.map((run) => run()));
  return contenders.map((_, i) => median(results.map((round) => round[i]!)));
}

export function report(text: string, passes: boolean): void {
  console.log(`${passes ? "ok  " : "SLOW"} ${text}`);
  if (!passes) Deno.exitCode = 1;
}
