// Checks, in libvterm, that a dashboard's frames reached the terminal. Each library draws its charts
// in its own way, so their pictures cannot be compared.
import { Emulator } from "../tests/support/emulator.ts";
import type { OutputCheck } from "./live.ts";
import { HEIGHTS, SERVICES } from "./programs/dashboard_data.ts";
import { COLS, ROWS } from "./programs/material.ts";
import { fault, note } from "./progress.ts";

const MOST_MISSED_SHARE = 0.02;

/** How a dashboard shows that it is up to date. */
interface Signs {
  /** No more than any frame has, so that each frame's number stands for one of these steps. */
  stepBytes: number;
  /** The starts of the rows that may have the frame's number, and how to read that. */
  counters: { y: number; cols: number }[];
  pattern: RegExp;
  /** The first part of the last frame that is not on the screen. */
  missingPart(rows: string[], frame: number): string | undefined;
}

function textOf(emulator: Emulator, y: number, cols = COLS): string {
  return Array.from({ length: cols }, (_, x) => emulator.cell(y, x).text || " ").join("");
}

/** Notes the frames' numbers that show while some output is played. */
function playFrames(emulator: Emulator, output: Uint8Array, signs: Signs, seen: Set<number>): void {
  for (let start = 0; start < output.length; start += signs.stepBytes) {
    emulator.write(output.subarray(start, start + signs.stepBytes));
    for (const { y, cols } of signs.counters) {
      const [, number] = signs.pattern.exec(textOf(emulator, y, cols)) ?? [];
      if (number) seen.add(Number(number));
    }
  }
}

function checkOf(signs: Signs): OutputCheck {
  return {
    add(name: string, batches: Uint8Array[], frames: number): void {
      using emulator = new Emulator(ROWS, COLS);
      const seen = new Set<number>();
      for (const batch of batches) playFrames(emulator, batch, signs, seen);
      const missed = frames - [...seen].filter((frame) => frame < frames).length;
      const message = `${name} did not show ${missed} of the dashboard's ${frames} frames`;
      if (missed > MOST_MISSED_SHARE * frames) fault(message);
      else if (missed > 0) note(message);
      const rows = Array.from({ length: ROWS }, (_, y) => textOf(emulator, y));
      const part = signs.missingPart(rows, frames - 1);
      if (part) fault(`${name} does not show the dashboard's ${part}`);
    },
  };
}

export const DASHBOARD_SHOWN: OutputCheck = checkOf({
  stepBytes: 200,
  counters: [{ y: ROWS - 1, cols: 12 }],
  pattern: /^frame (\d+)/,
  missingPart(rows, frame) {
    const plots = rows.slice(0, HEIGHTS.plots).join("");
    const table = rows.slice(HEIGHTS.plots, HEIGHTS.plots + HEIGHTS.table).join("");
    if (!/[⠁-⣿]/.test(plots)) return "chart";
    if (!/\d%/.test(plots)) return "gauges";
    if (!table.includes(`-worker-${frame % SERVICES} `)) return "selected row";
    return rows.at(-3)!.includes(`${frame} 200 GET`) ? undefined : "last request";
  },
});

export const MIXED_SHOWN: OutputCheck = checkOf({
  stepBytes: 10,
  // Mullion's legend is above the plot, and tui's is in a box at its right.
  counters: [{ y: 1, cols: 20 }, { y: 2, cols: COLS / 2 }],
  pattern: /p50 #(\d+)/,
  missingPart(rows, frame) {
    const screen = rows.join("\n");
    if (!/[⠁-⣿].*││.*[⠁-⣿]/.test(screen)) return "charts";
    if (!/disk.*\d%/.test(screen)) return "gauges";
    if (!/-service-\d+ .* 99\.\d /.test(screen)) return "table";
    return screen.includes(`${frame - frame % 6} 200 GET`) ? undefined : "last request";
  },
});
