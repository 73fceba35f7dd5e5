// The time from a program's start to its first text on the terminal, over that of one that prints.
import { cpSync } from "node:fs";
import type { Checkout } from "./contenders.ts";
import { formatNumber, formatRatio, median, type Row } from "./figures.ts";
import { note } from "./progress.ts";
import { exists, SCRATCH } from "./system.ts";
import { openTerminal, Recorder } from "./terminal.ts";

const STARTS_A_ROUND = 11;
/** The first starts of a program fill Deno's caches. */
const UNTIMED_STARTS = 2;
/** No sequence that sets the terminal up has this character. */
const TEXT = "@";
const PACKAGE = "@mullion/curses";

/** Gives a checkout to a project, and returns what to import, or nothing if it cannot be had. */
type Install = (checkout: Checkout, project: string) => string | undefined;

const INSTALLS: Record<string, Install> = {
  // As npm leaves it after installing a git URL.
  "dist/": ({ folder }, project) => {
    if (!exists(`${folder}/dist`)) return undefined;
    Deno.writeTextFileSync(`${project}/package.json`, `{ "dependencies": { "${PACKAGE}": "*" } }`);
    for (const name of ["dist", "package.json"]) {
      cpSync(`${folder}/${name}`, `${project}/node_modules/${PACKAGE}/${name}`, {
        recursive: true,
      });
    }
    return PACKAGE;
  },
  source: ({ library }) => library,
};

async function timeToText(project: string, file: string): Promise<number> {
  // The shell's mark starts the clock, so that opening the terminal is not counted.
  const command = ["sh", "-c", 'printf "\\0"; exec "$0" run "$1"', Deno.execPath(), file];
  await using pty = openTerminal(command, { cwd: project });
  const recorder = new Recorder(pty);
  recorder.readTo(0);
  const start = performance.now();
  recorder.readTo(TEXT.charCodeAt(0));
  const ms = performance.now() - start;
  const status = await pty.exit();
  if (status !== 0) throw new Error(`Cannot time ${file}, which ends with status ${status}`);
  return ms;
}

async function measure(checkout: Checkout, install: Install, rounds: number): Promise<string> {
  const project = Deno.makeTempDirSync({ dir: SCRATCH });
  const library = install(checkout, project);
  if (library === undefined) return "–";
  Deno.writeTextFileSync(`${project}/empty.ts`, `console.log("${TEXT}");`);
  Deno.writeTextFileSync(
    `${project}/hello.ts`,
    `import { addstr, endwin, initscr, refresh } from "${library}";
    initscr();
    addstr("${TEXT}");
    refresh();
    endwin();`,
  );
  const pairs: { hello: number; empty: number }[] = [];
  for (let n = -UNTIMED_STARTS; n < STARTS_A_ROUND * rounds; n++) {
    const hello = await timeToText(project, "hello.ts");
    const empty = await timeToText(project, "empty.ts");
    if (n >= 0) pairs.push({ hello, empty });
  }
  const ratio = median(pairs.map(({ hello, empty }) => hello / empty));
  const ms = median(pairs.map(({ hello }) => hello));
  return `${formatRatio(ratio)} (${formatNumber(ms)} ms)`;
}

export async function measureStart(checkouts: Checkout[], rounds: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [origin, install] of Object.entries(INSTALLS)) {
    note(`start from ${origin}`);
    const row: Row = { Measure: `Start to first text over an empty run, from ${origin}` };
    for (const checkout of checkouts) row[checkout.name] = await measure(checkout, install, rounds);
    rows.push(row);
  }
  return rows;
}
