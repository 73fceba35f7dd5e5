// The time from a key to the frame that shows it.
import type { Pty } from "../tests/support/pty.ts";
import { type Checkout, hasApp, PROGRAMS } from "./contenders.ts";
import { median, quantile, type Row } from "./figures.ts";
import { note } from "./progress.ts";
import { openTerminal } from "./terminal.ts";

const KEYS_A_ROUND = 200;
/** They take turns, so that each changes the screen. Nothing else that is written has them. */
const KEYS = "@#";
/** The last of the questions that a screen asks its terminal. */
const DEVICE_QUERY = "\x1b[c";
const LOADS = {
  idle: "on an idle screen",
  busy: "with all text redrawn at 60 Hz",
  field: "in a field, from a program's own loop",
  app: "in a field of an App",
};

export type Load = keyof typeof LOADS;

export function checkoutsWith(load: Load, checkouts: Checkout[]): Checkout[] {
  return load === "app" ? checkouts.filter(hasApp) : checkouts;
}

/** Starts programs/echo.ts, and resolves once it waits for keys. */
export async function openEcho({ library }: Checkout, load: Load): Promise<Pty> {
  const program = [Deno.execPath(), "run", "--no-config", "--allow-read", `${PROGRAMS}/echo.ts`];
  const pty = openTerminal([...program, library, load]);
  await pty.until(() => pty.output.includes(DEVICE_QUERY));
  await pty.answered();
  return pty;
}

async function timeKeys(checkout: Checkout, load: Load): Promise<number[]> {
  await using pty = await openEcho(checkout, load);
  const times: number[] = [];
  for (let n = 0; n < KEYS_A_ROUND; n++) {
    // An uneven pause lets the keys fall at every point between two frames.
    const due = performance.now() + 15 + n % 7;
    while (performance.now() < due) pty.discard(1);
    const key = KEYS[n % KEYS.length]!;
    const start = performance.now();
    pty.send(key);
    pty.awaitByte(key.charCodeAt(0));
    times.push(performance.now() - start);
  }
  return times;
}

function describe(times: number[]): string {
  return `${median(times).toFixed(2)} ms; 99% within ${quantile(times, 0.99).toFixed(1)} ms`;
}

export async function measureKeys(all: Checkout[], rounds: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const load of Object.keys(LOADS) as Load[]) {
    const checkouts = checkoutsWith(load, all);
    note(`keys ${LOADS[load]}`);
    const times = checkouts.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [i, checkout] of checkouts.entries()) {
        times[i]!.push(...await timeKeys(checkout, load));
      }
    }
    const row: Row = { Measure: `Key to its frame, ${LOADS[load]}` };
    for (const [i, { name }] of checkouts.entries()) row[name] = describe(times[i]!);
    rows.push(row);
  }
  return rows;
}
