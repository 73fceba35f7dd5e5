// Checks, in libvterm, that the contenders have all drawn the same.
import { paletteRgb } from "../core/cells/color.ts";
import { describeCell, Emulator, firstDifference } from "../tests/support/emulator.ts";
import { COLS, ROWS } from "./programs/material.ts";
import { fault } from "./progress.ts";

/** One library sends a palette colour by its index, and another by its value. */
function asRgb(color: number): number {
  if (color < 0) return color;
  return color < 256 ? paletteRgb(color) : color & 0xffffff;
}

function pictureOn(emulator: Emulator): string[][] {
  const describe = (y: number, x: number): string => {
    const cell = emulator.cell(y, x);
    return describeCell({ ...cell, fg: asRgb(cell.fg), bg: asRgb(cell.bg) });
  };
  return Array.from(
    { length: ROWS },
    (_, y) => Array.from({ length: COLS }, (_, x) => describe(y, x)),
  );
}

/** Cuts a program's output at its marks, and drops what follows the last. */
export function splitAtMarks(output: Uint8Array): Uint8Array[] {
  const batches: Uint8Array[] = [];
  let start = 0;
  for (let end = output.indexOf(0); end >= 0; end = output.indexOf(0, start)) {
    batches.push(output.subarray(start, end));
    start = end + 1;
  }
  return batches;
}

/** The pictures of one workload. Each is compared with the first that was seen after its batch. */
export class PictureCheck {
  readonly #workload: string;
  readonly #first: { name: string; picture: string[][] }[] = [];

  constructor(workload: string) {
    this.#workload = workload;
  }

  /** Plays a contender's batches, and reports a fault if a picture differs. */
  add(name: string, batches: Uint8Array[]): void {
    using emulator = new Emulator(ROWS, COLS);
    for (const [i, batch] of batches.entries()) {
      emulator.write(batch);
      const picture = pictureOn(emulator);
      this.#first[i] ??= { name, picture };
      const first = this.#first[i];
      const difference = firstDifference(first.picture, picture);
      if (difference) fault(`${name} draws ${this.#workload} unlike ${first.name} ${difference}`);
    }
  }
}
