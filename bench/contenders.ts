// The libraries that are measured, and what it takes to start each.
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Options } from "./options.ts";
import { note } from "./progress.ts";
import { execute, exists, SCRATCH } from "./system.ts";
import type { Workload } from "./workloads.ts";

const BUN_VERSION = "1.5.0";
/** By program. The newer no longer has the bare native renderer that opentui.ts drives. */
const OPENTUI_VERSIONS = { "opentui.ts": "0.5.10", "dashboard_opentui.ts": "0.9.18" };
const TUI_VERSION = "0.19";
/** Where Debian keeps the source of its Rust libraries. */
const CRATES = "/usr/share/cargo/registry";
const CACHE = `${Deno.env.get("XDG_CACHE_HOME") || `${Deno.env.get("HOME")}/.cache`}/mullion-bench`;

export const PROGRAMS = `${import.meta.dirname}/programs`;

/** A copy of Mullion's repository. */
export interface Checkout {
  name: string;
  folder: string;
  /** The URL of its mod.ts. */
  library: string;
}

export interface Contender {
  name: string;
  kind: "mullion" | "ncurses" | "opentui" | "tui";
  description: string;
  /** The command that draws a workload. programs/frame_loop.ts explains the arguments. */
  command(workload: Workload, pace: "live" | "flat", batches: number[]): string[];
}

function checkoutIn(name: string, folder: string): Checkout {
  return { name, folder, library: pathToFileURL(`${folder}/mod.ts`).href };
}

/** This checkout, and then the one to compare it with. */
export function checkoutsFor({ against }: Options): Checkout[] {
  const ours = checkoutIn("Mullion", dirname(import.meta.dirname!));
  if (against === undefined) return [ours];
  return [ours, checkoutIn(`Mullion in ${basename(against)}`, against)];
}

function commandOf(program: string[], ...library: string[]): Contender["command"] {
  return ({ name }, pace, batches) => [...program, name, pace, batches.join(), ...library];
}

/** Whether a checkout is new enough to have `App`. */
export function hasApp({ folder }: Checkout): boolean {
  return exists(`${folder}/term/app/mod.ts`);
}

function mullion({ name, library }: Checkout, file: string, ...args: string[]): Contender {
  const program = [Deno.execPath(), "run", "-qA", "--no-config", `${PROGRAMS}/${file}`];
  return {
    name,
    kind: "mullion",
    description: `${name} on Deno ${Deno.version.deno}`,
    command: commandOf(program, library, ...args),
  };
}

function buildNcurses(): Contender {
  const program = `${SCRATCH}/ncurses`;
  execute(["gcc", "-O2", `${PROGRAMS}/ncurses.c`, "-o", program, "-lpanelw", "-lncursesw"]);
  return {
    name: "ncurses",
    kind: "ncurses",
    description: `${execute(["tic", "-V"]).stdout.trim()} in C`,
    command: commandOf([program]),
  };
}

function buildTui(program: "dashboard" | "mixed"): Contender {
  const folder = `${CACHE}/tui-${TUI_VERSION}`;
  const manifest = [
    `package = { name = "dashboard", version = "0.0.0", edition = "2021" }`,
    `bin = [{ name = "${program}", path = ${JSON.stringify(`${PROGRAMS}/${program}.rs`)} }]`,
    `dependencies.tui = { version = "${TUI_VERSION}", default-features = false, features = ["termion"] }`,
    "profile.release.lto = true",
  ];
  const sources = ['source.crates-io.replace-with="debian"', `source.debian.directory="${CRATES}"`];
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(`${folder}/Cargo.toml`, manifest.join("\n"));
  const config = sources.flatMap((setting) => ["--config", setting]);
  execute(["cargo", "build", "--release", "--offline", ...config], { cwd: folder });
  return {
    name: "tui",
    kind: "tui",
    description: `tui ${TUI_VERSION} in Rust`,
    command: commandOf([`${folder}/target/release/${program}`]),
  };
}

/** Installs OpenTUI and Bun in the user's cache, unless an earlier run has. */
function installOpenTui(file: keyof typeof OPENTUI_VERSIONS): Contender {
  const version = OPENTUI_VERSIONS[file];
  const folder = `${CACHE}/opentui-${version}-bun-${BUN_VERSION}`;
  // npm writes this last, so an install that was cut short is done again.
  if (!exists(`${folder}/package-lock.json`)) {
    note(`Installing OpenTUI and Bun in ${folder}`);
    const packages = [`bun@${BUN_VERSION}`, `@opentui/core@${version}`];
    execute(["npm", "install", "--no-audit", "--package-lock", "--prefix", folder, ...packages]);
  }
  return {
    name: "OpenTUI",
    kind: "opentui",
    description: `OpenTUI ${version} on Bun ${BUN_VERSION}`,
    command: commandOf([`${folder}/node_modules/.bin/bun`, `${PROGRAMS}/${file}`], folder),
  };
}

/** The contenders at drawing cells and text, ready to run. The first is this checkout. */
export function cursesContenders(options: Options): Contender[] {
  const contenders = checkoutsFor(options).map((checkout) => mullion(checkout, "mullion.ts"));
  if (options.peers.includes("ncurses")) contenders.push(buildNcurses());
  if (options.peers.includes("opentui")) contenders.push(installOpenTui("opentui.ts"));
  return contenders;
}

/** The contenders at drawing a dashboard with their widgets. */
export function dashboardContenders(options: Options): Contender[] {
  const checkouts = checkoutsFor(options);
  const contenders = checkouts.map((checkout) => mullion(checkout, "dashboard.ts", "loop"));
  contenders.push(mullion({ ...checkouts[0]!, name: "As an App" }, "dashboard.ts", "app"));
  if (options.peers.includes("tui")) contenders.push(buildTui("dashboard"));
  if (options.peers.includes("opentui")) contenders.push(installOpenTui("dashboard_opentui.ts"));
  return contenders;
}

/** The contenders at the dashboard whose parts change at their own rates. */
export function mixedContenders(options: Options): Contender[] {
  const checkouts = checkoutsFor(options);
  const contenders = checkouts.map((checkout) => mullion(checkout, "mixed.ts", "parts"));
  contenders.push(mullion({ ...checkouts[0]!, name: "Whole frames" }, "mixed.ts", "whole"));
  contenders.push(mullion({ ...checkouts[0]!, name: "Samples" }, "mixed.ts", "samples"));
  if (options.peers.includes("tui")) contenders.push(buildTui("mixed"));
  return contenders;
}
