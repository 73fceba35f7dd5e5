// Runs Mullion in real terminals, on an X server of its own, with no flag and with -A:
//
//     deno task terminals [TERMINAL…] [none|all] [CHECK…] [--screenshots FOLDER]
//
// Features in which terminals differ must be as the table in docs/terminals.md says.
import { parseArgs } from "node:util";
import { TEXT_CHECKS } from "./checks.ts";
import { Desktop, DESKTOP_NEEDS } from "./desktop.ts";
import { PICTURE_CHECKS } from "./picture_checks.ts";
import { Seat } from "./seat.ts";
import { type Terminal, TERMINALS } from "./terminals.ts";

const CHECKS = { ...TEXT_CHECKS, ...PICTURE_CHECKS };
const FLAGS: Record<string, string> = { none: "", all: "-A" };

const { values: { screenshots }, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { screenshots: { type: "string" } },
});

/** Those that are named on the command line, or all if none is. */
function chosen(names: string[]): string[] {
  const named = names.filter((name) => positionals.includes(name));
  return named.length > 0 ? named : names;
}

function exitWith(message: string): never {
  console.error(message);
  Deno.exit(2);
}

function isInstalled(program: string): boolean {
  return new Deno.Command("sh", { args: ["-c", `command -v ${program}`] }).outputSync().success;
}

function checkInstalled(terminals: Terminal[]): void {
  const needs = Object.assign({}, DESKTOP_NEEDS, ...terminals.map((terminal) => terminal.needs));
  const missing = Object.keys(needs).filter((program) => !isInstalled(program));
  if (missing.length === 0) return;
  const packages = missing.map((program) => needs[program]).join(" ");
  exitWith(
    `Cannot find ${missing.join(", ")}. On Debian or Ubuntu:\n` +
      `  apt-get install ${packages} fonts-dejavu-core fonts-noto-core libgl1-mesa-dri`,
  );
}

/** What the docs' table says of a feature in a terminal. */
function documented(feature: string, terminal: string): string | undefined {
  const page = Deno.readTextFileSync(new URL("../../docs/terminals.md", import.meta.url));
  const rows = page.split("\n").map((line) => line.split("|").map((cell) => cell.trim()));
  const header = rows.findIndex((row) => row[1] === "Feature" && row.includes(terminal));
  const column = rows[header]?.indexOf(terminal) ?? -1;
  return rows.slice(header).find((row) => row[1] === feature)?.[column];
}

/** Runs one check in a new window. Returns what went wrong. */
async function faultsOf(
  desktop: Desktop,
  terminal: Terminal,
  flags: string,
  check: keyof typeof CHECKS,
): Promise<string[]> {
  const photograph = (name: string) => {
    if (screenshots) desktop.savePicture(`${screenshots}/${terminal.name}${flags}-${name}.png`);
  };
  const seen = new Map<string, string>();
  const faults = [];
  await using seat = new Seat(desktop, terminal, flags);
  try {
    await seat.sitDown();
    await CHECKS[check]({ seat, seen, photograph });
  } catch (error) {
    photograph(`${check}-failed`);
    faults.push((error as Error).stack ?? String(error));
  }
  for (const [feature, found] of seen) {
    const claim = documented(feature, terminal.name);
    if (claim !== found) faults.push(`${feature}: "${found}", but the docs say "${claim}"`);
  }
  return faults;
}

const terminalNames = TERMINALS.map(({ name }) => name);
const known = [...terminalNames, ...Object.keys(FLAGS), ...Object.keys(CHECKS)];
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) exitWith(`Cannot run ${unknown}: give some of ${known.join(", ")}`);
const terminals = TERMINALS.filter(({ name }) => chosen(terminalNames).includes(name));
checkInstalled(terminals);
if (screenshots) Deno.mkdirSync(screenshots, { recursive: true });

await using desktop = await Desktop.start();
for (const terminal of terminals) {
  for (const permissions of chosen(Object.keys(FLAGS))) {
    const flags = FLAGS[permissions]!;
    for (const check of chosen(Object.keys(CHECKS)) as (keyof typeof CHECKS)[]) {
      if (terminal.isForPictures && !(check in PICTURE_CHECKS)) continue;
      const faults = await faultsOf(desktop, terminal, flags, check);
      const verdict = faults.length === 0 ? "ok" : "FAILED";
      console.log(`${terminal.name} (${flags || "no flag"}) ${check}: ${verdict}`);
      for (const fault of faults) console.log(fault.replace(/^/gm, "    "));
      if (faults.length > 0) Deno.exitCode = 1;
    }
  }
}
