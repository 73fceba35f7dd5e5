// How the monitor writes its figures.
import type { Color } from "../../mod.ts";

const GREEN = 35;
const ORANGE = 172;
const RED = 167;

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function bytes(count: number): string {
  const gibibytes = count / 2 ** 30;
  return gibibytes >= 1 ? `${gibibytes.toFixed(1)}G` : `${Math.round(count / 2 ** 20)}M`;
}

export function heat(share: number): Color {
  if (share >= 0.85) return RED;
  return share >= 0.5 ? ORANGE : GREEN;
}
