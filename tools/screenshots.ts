// deno task screenshots [--every-terminal FOLDER] [NAME…]
// Takes the pictures in docs/ again, in a real xterm. It needs Xvfb, xterm, xdotool, ImageMagick,
// unshare and the DejaVu fonts. With --every-terminal it writes to FOLDER instead, and shows each program in 8
// colours, under NO_COLOR and in ASCII as well.
import { writeDocPrograms } from "./doc_programs.ts";

interface Shot {
  rows: number;
  cols?: number;
  /** Commands for xdotool, given once the program has started. */
  input?: string[];
  /** How long to let it run before the picture. */
  waitMs?: number;
}

interface Terminal {
  colors: string[];
  env?: Record<string, string>;
}

const SHOTS: Record<string, Shot> = {
  app: { rows: 9, input: ["key r Right Return", "key j r Right Return"] },
  pane: { rows: 9, waitMs: 1500 },
  custom: { rows: 7, input: ["key j"] },
  tree: { rows: 8, input: ["key Right Down Down Right Down Down"] },
  form: { rows: 7, input: ["key Tab", "type 80a", "key Tab Tab Tab Return"] },
  select: { rows: 9, input: ["key Return Down"] },
  split: { rows: 6, input: ["key space Down"] },
  menu: { rows: 11, input: ["type fix"] },
  table: { rows: 7, input: ["key Down Down"] },
  list: { rows: 5, input: ["key space Down Down space Down"] },
  input: {
    rows: 10,
    input: [
      "key Tab",
      "type correct horse",
      "key Tab",
      `type ${"Long lines wrap at spaces. ".repeat(2)}`,
      "key ctrl+shift+Left ctrl+shift+Left",
    ],
  },
  log: { rows: 8, input: ["key N N"] },
  chart: { rows: 14 },
  bars: { rows: 12 },
  time: { rows: 20 },
  sparkline: { rows: 5 },
  heatmap: { rows: 12 },
  rings: { rows: 12 },
  gauge: { rows: 5 },
  tabs: { rows: 3, input: ["key Right"] },
  dialog: { rows: 13, input: ["key Tab"] },
  prompts: { rows: 8, input: ["key Return", "key y", "key Down"] },
};
const DASHBOARD: Shot = {
  rows: 29,
  cols: 120,
  input: ["type /Uint8", "key Escape"],
  waitMs: 26_000,
};
const GIT: Shot = { rows: 30, cols: 110, input: ["key Down Down Tab Down Down Down"] };
const SMALL_DASHBOARD: Shot = { rows: 20, cols: 80, waitMs: 10_000 };

/** Something for the dashboard to watch. */
const WORK = [
  `sh -c "while sleep 3; do head -c 90M /dev/urandom | gzip; done"`,
  `sh -c "while sleep 5; do seq 4000000 | sort -r | sha256sum; done"`,
  `deno eval "setInterval(() => new Uint8Array(Math.random() * 9e7).fill(1), 200)"`,
  "deno fmt --check --watch",
  "deno lint --watch core",
  "tail -f README.md",
  "vmstat 1",
];

const DARK = ["-bg", "#16171d", "-fg", "#d8dce4"];
const LIGHT = ["-bg", "#ffffff", "-fg", "#24292f"];
const TERMINALS = {
  dark: { colors: DARK, env: { COLORTERM: "truecolor" } },
  light: { colors: LIGHT, env: { COLORTERM: "truecolor" } },
  eight: { colors: DARK, env: { TERM: "ansi" } },
  eightLight: { colors: LIGHT, env: { TERM: "ansi" } },
  noColor: { colors: DARK, env: { NO_COLOR: "1" } },
  ascii: { colors: DARK, env: { LC_ALL: "C" } },
} satisfies Record<string, Terminal>;

const ROOT = new URL("../", import.meta.url).pathname;
const START_MS = 1500;
const SETTLE_MS = 400;

function sleep(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}

async function run(program: string, ...args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(program, { args, stderr: "inherit" }).output();
  if (!success) throw new Error(`Cannot take a screenshot: ${program} failed`);
  return new TextDecoder().decode(stdout).trim();
}

async function startDisplay(): Promise<Deno.ChildProcess> {
  const args = ["-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp", "-noreset"];
  const server = new Deno.Command("Xvfb", { args, stdout: "piped", stderr: "null" }).spawn();
  const { value } = await server.stdout.getReader().read();
  Deno.env.set("DISPLAY", `:${new TextDecoder().decode(value).trim()}`);
  return server;
}

/** Gives the path of a picture of a command in a terminal. */
async function shoot(command: string[], shot: Shot, terminal: Terminal): Promise<string> {
  const variables = { TERM: "xterm-256color", NO_COLOR: "", COLORTERM: "", ...terminal.env };
  await using xterm = new Deno.Command("xterm", {
    args: [
      ...["-geometry", `${shot.cols ?? 44}x${shot.rows}+0+0`, "-b", "10", "-bw", "0"],
      ...["-fa", "DejaVu Sans Mono", "-fs", "12", "-xrm", "*faintIsRelative: true"],
      ...["-ti", "vt340"],
      ...terminal.colors,
      ...["-e", "env", ...Object.entries(variables).map((entry) => entry.join("=")), ...command],
    ],
    env: { LC_ALL: "C.UTF-8" },
    cwd: ROOT,
  }).spawn();
  const window = await run("xdotool", "search", "--sync", "--onlyvisible", "--pid", `${xterm.pid}`);
  // With no window manager, keys go to the window under the pointer.
  await run("xdotool", "mousemove", "3", "3");
  await sleep(START_MS + (shot.waitMs ?? 0));
  for (const line of shot.input ?? []) {
    const [action = "", ...words] = line.split(" ");
    await run("xdotool", action, ...(action === "type" ? [words.join(" ")] : words));
    await sleep(SETTLE_MS);
  }
  const path = `${scratch}/${crypto.randomUUID()}.png`;
  await run("import", "-window", window, path);
  return path;
}

/** Saves pictures of a command in some terminals, two to a row. */
async function save(path: string, command: string[], shot: Shot, terminals: Terminal[]) {
  const pictures: string[] = [];
  for (const terminal of terminals) pictures.push(await shoot(command, shot, terminal));
  const layout = ["-tile", `${Math.min(2, pictures.length)}x`, "-geometry", "+1+1"];
  await run(
    "montage",
    ...pictures,
    ...layout,
    "-background",
    "gray",
    "-depth",
    "8",
    "-strip",
    path,
  );
  console.log(path);
}

/** It has process ids of its own, so that the picture shows nothing else that the machine runs. */
function dashboard(intervalMs: number): string[] {
  const apart = ["--map-root-user", "--pid", "--fork", "--kill-child", "--mount-proc"];
  const work = WORK.map((line) => `${line} </dev/null >/dev/null 2>&1 &`).join(" ");
  return [
    "unshare",
    ...apart,
    "sh",
    "-c",
    `${work} exec deno task -q demo --interval ${intervalMs}`,
  ];
}

/** It shows this repository, with the project's name in place of each author's. */
async function gitBrowser(): Promise<string[]> {
  const addresses = new Set((await run("git", "log", "--format=%ae")).split("\n"));
  const mailmap = `${scratch}/mailmap`;
  Deno.writeTextFileSync(mailmap, [...addresses].map((one) => `Mullion <${one}>\n`).join(""));
  const config = ["COUNT=1", "KEY_0=mailmap.file", `VALUE_0=${mailmap}`];
  return [...config.map((setting) => `GIT_CONFIG_${setting}`), "deno", "task", "-q", "git"];
}

const isEveryTerminal = Deno.args[0] === "--every-terminal";
const folder = isEveryTerminal ? Deno.args[1] : `${ROOT}docs/images`;
const names = Deno.args.slice(isEveryTerminal ? 2 : 0);
const isWanted = (name: string) => names.length === 0 || names.includes(name);
const { dark, light, eight, noColor, ascii } = TERMINALS;
const scratch = Deno.makeTempDirSync();
const display = await startDisplay();
try {
  for (const [name, path] of writeDocPrograms(scratch)) {
    if (!isWanted(name)) continue;
    const command = [Deno.execPath(), "run", "-q", "--allow-env", "--allow-read", path];
    const terminals = isEveryTerminal ? Object.values(TERMINALS) : [dark, light];
    await save(`${folder}/${name}.png`, command, SHOTS[name]!, terminals);
  }
  if (isWanted("git")) {
    const terminals = isEveryTerminal ? Object.values(TERMINALS) : [dark];
    await save(`${folder}/git.png`, await gitBrowser(), GIT, terminals);
  }
  if (isWanted("terminals")) {
    const terminals = [eight, noColor, ascii, light];
    await save(`${folder}/terminals.png`, dashboard(100), SMALL_DASHBOARD, terminals);
  }
  if (isWanted("dashboard")) {
    const path = `${isEveryTerminal ? folder : `${ROOT}docs`}/dashboard.png`;
    await save(path, dashboard(200), DASHBOARD, [dark]);
  }
} finally {
  display.kill();
  Deno.removeSync(scratch, { recursive: true });
}
