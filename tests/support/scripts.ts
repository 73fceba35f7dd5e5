// Small programs for tests, written to a temporary folder.
import { fileURLToPath } from "node:url";
import { Pty, type PtyOptions, TERMINAL_ENV } from "./pty.ts";

/** Paths go into programs' text, so Windows' have forward slashes too. */
const withSlashes = (path: string): string => path.replaceAll("\\", "/").replace(/\/$/, "");

export const ROOT = withSlashes(fileURLToPath(new URL("../../", import.meta.url)));
const MOD = import.meta.resolve("../../mod.ts");

let folder: string | undefined;
let count = 0;

/** A folder that lasts until the test file ends. */
export function scratch(): string {
  if (!folder) {
    folder = withSlashes(Deno.makeTempDirSync());
    addEventListener("unload", () => Deno.removeSync(folder!, { recursive: true }));
  }
  const path = `${folder}/${count++}`;
  Deno.mkdirSync(path);
  return path;
}

/** The path of a new program, in which `c` is the library. */
export function script(body: string): string {
  const path = `${scratch()}/main.js`;
  Deno.writeTextFileSync(path, `import * as c from "${MOD}";\n${body}\n`);
  return path;
}

/** The command that runs a new program, with no permission unless `flags` give it. */
export function command(body: string, ...flags: string[]): string[] {
  return [Deno.execPath(), "run", "--no-config", "--no-prompt", ...flags, script(body)];
}

/** An expression that starts a worker, in which `handle` is the first message. It needs --allow-read. */
export function workerRunning(body: string): string {
  return `new Worker("file://${
    script(`onmessage = async ({ data: handle }) => { ${body} };`)
  }", { type: "module" })`;
}

export function inPty(body: string, flags: string[] = [], options?: PtyOptions): Pty {
  return new Pty(command(body, ...flags), options);
}

/** Runs a command to its end, with no terminal. */
export async function run([program, ...args]: string[], options: Deno.CommandOptions = {}) {
  const env = { ...TERMINAL_ENV, LINES: "", COLUMNS: "", ...options.env };
  const { code, stdout, stderr } = await new Deno.Command(program, {
    args,
    stdin: "null",
    ...options,
    env,
  }).output();
  return {
    code,
    bytes: stdout,
    stdout: new TextDecoder().decode(stdout),
    stderr: new TextDecoder().decode(stderr),
  };
}

/** A shell script in a pseudo-terminal, in which `"$@"` runs a new program. */
export function inShell(
  line: string,
  body: string,
  flags: string[] = [],
  options?: PtyOptions,
): Pty {
  return new Pty(["bash", "-c", line, "-", ...command(body, ...flags)], options);
}

/**
 * The ways to open a screen that every rule of its life holds for. Each is the start of a program,
 * which leaves `screen` open and `key(ms)` to wait for a key.
 */
export function openings(options = ""): [name: string, code: string][] {
  return ["", "worker: false,"].flatMap((worker): [string, string][] => [
    [
      `objects${worker && ", no worker"}`,
      `const screen = c.openScreen({ ${worker} ${options} }), key = (ms) => screen.nextEvent(ms);`,
    ],
    [
      `curses${worker && ", no worker"}`,
      `c.initscr({ ${worker} ${options} }), c.noecho();
      const screen = c.curses_screen(), key = (ms = -1) => (c.timeout(ms), c.getch());`,
    ],
  ]);
}

/** Follows an opening. It shows "ready", and defines `sleep` and `say`. */
export const READY = `
  const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
  let row = 0;
  const say = (text) => screen.root.put(row++, 0, String(text)).refresh();
  screen.refresh(), await key(20), say("ready");`;

/** The paths of all files under a folder, from the project's root. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(`${ROOT}/${folder}`)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );
}
