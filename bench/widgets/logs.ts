// How soon the analyser of access logs shows a key while it loads two million lines.
import { Pty } from "../../tests/support/pty.ts";
import { SCRATCH, sleep } from "../system.ts";
import { reportKeys, rowOf, timeUntil } from "./keys.ts";
import { MILLION } from "./timing.ts";

const LINES = 2 * MILLION;
const LINES_A_SECOND = 20;
const LINES_A_WRITE = 10_000;
const PAUSE_MS = 30;

function lineOf(index: number): string {
  const second = Math.floor(index / LINES_A_SECOND) - index % 3;
  const [, day, month, year, clock] = new Date(Date.UTC(2026, 2, 10) + 1000 * second).toUTCString()
    .split(" ");
  const status = [200, 200, 200, 304, 404, 200, 500][index % 7];
  const request = `GET /orders/${index * 7919 % 50_021}?page=${index % 9} HTTP/1.1`;
  return `10.0.0.${index % 250} - - [${day}/${month}/${year}:${clock} +0000] "${request}" ` +
    `${status} ${2 ** (index % 23)} "-" "Mozilla/5.0 (X11; Linux x86_64)"\n`;
}

function writeLog(path: string): void {
  for (let first = 0; first < LINES; first += LINES_A_WRITE) {
    const text = Array.from({ length: LINES_A_WRITE }, (_, i) => lineOf(first + i)).join("");
    Deno.writeTextFileSync(path, text, { append: true });
  }
}

export async function measureLogs(): Promise<void> {
  const path = `${SCRATCH}/access.log`;
  writeLog(path);
  const program = new URL("../../examples/logs.ts", import.meta.url).pathname;
  await using pty = new Pty([Deno.execPath(), "run", "-q", "-A", program, path], {
    rows: 40,
    cols: 120,
  });
  await timeUntil(pty, 1, /■ 2xx/);
  const start = performance.now();
  const times: number[] = [];
  // The digit hides a series and shows it again, which draws both charts afresh.
  while (!rowOf(pty, 0).includes("2,000,000") || rowOf(pty, 0).includes("loading")) {
    pty.send("1");
    times.push(await timeUntil(pty, 1, times.length % 2 === 0 ? /□ 2xx/ : /■ 2xx/));
    await sleep(PAUSE_MS);
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  pty.send("q");
  await pty.exit();
  Deno.removeSync(path);
  reportKeys(`the analyser in the ${seconds} s that it loads 2,000,000 lines`, times);
}
