// Checks, in libvterm, that a dashboard's frames reached the terminal. Each library draws its charts
// in its own way, so their pictures cannot be compared.
import { Emulator } from "../tests/support/emulator.ts";
import type { OutputCheck } from "./live.ts";
import { HEIGHTS, SERVICES } from "./programs/dashboard_data.ts";
import { COLS, ROWS } from "./programs/material.ts";
import { fault, note } from "./progress.ts";

/** Far less than any frame, so that each frame's number stands for some of these steps. */
const STEP_BYTES = 200;
const STATUS_COLS = 12;
const MOST_MISSED_SHARE = 0.02;

function textOf(emulator: Emulator, y: number, cols = COLS): string {
  return Array.from({ length: cols }, (_, x) => emulator.cell(y, x).text || " ").join("");
}

/** The numbers that the status line shows while some output is played. */
function playFrames(emulator: Emulator, output: Uint8Array, seen: Set<number>): void {
  for (let start = 0; start < output.length; start += STEP_BYTES) {
    emulator.write(output.subarray(start, start + STEP_BYTES));
    const [, number] = /^frame (\d+)/.exec(textOf(emulator, ROWS - 1, STATUS_COLS)) ?? [];
    if (number) seen.add(Number(number));
  }
}

/** The first part of the last frame that is not on the screen. */
function missingPart(emulator: Emulator, frame: number): string | undefined {
  const rows = Array.from({ length: ROWS }, (_, y) => textOf(emulator, y));
  const plots = rows.slice(0, HEIGHTS.plots).join("");
  const table = rows.slice(HEIGHTS.plots, HEIGHTS.plots + HEIGHTS.table).join("");
  if (!/[⠁-⣿]/.test(plots)) return "chart";
  if (!/\d%/.test(plots)) return "gauges";
  if (!table.includes(`-worker-${frame % SERVICES} `)) return "selected row";
  return rows.at(-3)!.includes(`${frame} 200 GET`) ? undefined : "last request";
}

export const FRAMES_SHOWN: OutputCheck = {
  add(name: string, batches: Uint8Array[], frames: number): void {
    using emulator = new Emulator(ROWS, COLS);
    const seen = new Set<number>();
    for (const batch of batches) playFrames(emulator, batch, seen);
    const missed = frames - [...seen].filter((frame) => frame < frames).length;
    const message = `${name} did not show ${missed} of the dashboard's ${frames} frames`;
    if (missed > MOST_MISSED_SHARE * frames) fault(message);
    else if (missed > 0) note(message);
    const part = missingPart(emulator, frames - 1);
    if (part) fault(`${name} does not show the dashboard's ${part}`);
  },
};
