// deno task pager FILE, or: git log --color | deno task pager
// Pages text in UTF-8, UTF-16 or Windows-1252, in its colours. With its output redirected it prints
// the plain text instead.
import { openScreen, plainText } from "../mod.ts";
import { App } from "../term/app/mod.ts";
import { Lines } from "./pager/lines.ts";
import { fileSource, pipeSource, type Source } from "./pager/source.ts";
import { KEYS, Viewer } from "./pager/viewer.ts";

function openSource(path: string): Source {
  if (path === "-") return pipeSource(Deno.stdin.readable);
  const file = Deno.openSync(path);
  const { isFile, isDirectory, size } = file.statSync();
  if (isDirectory) throw new Error("it is a directory");
  return isFile && size > 0 ? fileSource(file) : pipeSource(file.readable);
}

/** A control as a screen shows it, in a form that cannot act on a terminal. */
function controlName(control: string): string {
  const code = control.charCodeAt(0);
  const letter = String.fromCharCode((code + 0x40) % 0x80);
  return code < 0x80 ? `^${letter}` : `~${letter}`;
}

async function print(lines: Lines): Promise<void> {
  await lines.source.reach(Infinity);
  for (let at = 0; at < lines.source.size; at = lines.next(at)) {
    console.log(plainText(lines.at(at)).replace(/\p{Cc}/gu, controlName));
  }
}

async function page(name: string, lines: Lines): Promise<void> {
  using screen = openScreen();
  const app: App = new App(screen, new Viewer(name, lines, () => app.quit()));
  await app.run();
}

const [path = "-"] = Deno.args;
if (path === "--help" || Deno.args.length > 1 || (path === "-" && Deno.stdin.isTerminal())) {
  console.log(`Usage: deno task pager FILE, or: COMMAND | deno task pager\nKeys: ${KEYS}`);
  Deno.exit(path === "--help" ? 0 : 2);
}
try {
  const needsKeysToo = path === "-" && Deno.stdout.isTerminal();
  if (needsKeysToo && Deno.build.os === "windows") throw new Error("on Windows, give a file");
  const source = openSource(path);
  // Enough for a byte order mark.
  await source.reach(2);
  const lines = new Lines(source);
  if (Deno.stdout.isTerminal()) await page(path === "-" ? "stdin" : path, lines);
  else await print(lines);
} catch (error) {
  console.error(`Cannot page ${path}: ${(error as Error).message}`);
  Deno.exit(1);
}
// The pipe may still be open.
Deno.exit(0);
