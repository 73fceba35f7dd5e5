// deno task pager FILE, or: COMMAND | deno task pager
// Pages text in UTF-8, UTF-16 or Windows-1252. With its output redirected it prints the text instead.
import { openScreen } from "../mod.ts";
import { fileSource, pipeSource, type Source } from "./pager/source.ts";
import { Text } from "./pager/text.ts";

const KEYS = "j k space b g G, arrows; q quits";
const READ_AHEAD = 1 << 20;

function openSource(path: string): Source {
  if (path === "-") return pipeSource(Deno.stdin.readable);
  const file = Deno.openSync(path);
  const { isFile, isDirectory, size } = file.statSync();
  if (isDirectory) throw new Error("it is a directory");
  return isFile && size > 0 ? fileSource(file) : pipeSource(file.readable);
}

async function print(source: Source, text: Text): Promise<void> {
  await source.reach(Infinity);
  for (let at = 0; at < source.size;) console.log(text.line(at, at = text.next(at)));
}

async function page(name: string, source: Source, text: Text): Promise<void> {
  using screen = openScreen();
  let top = 0;
  let left = 0;
  let drawnSize = 0;

  /** Moves by lines, and stops when the last is at the bottom. */
  function scroll(lines: number): void {
    let last = source.size;
    for (let row = 1; row < screen.rows; row++) last = text.previous(last);
    for (; lines > 0 && top < last; lines--) top = text.next(top);
    for (; lines < 0 && top > 0; lines++) top = text.previous(top);
    top = Math.min(top, last);
  }

  function draw(): void {
    const { root, rows, cols } = screen;
    let at = top;
    root.erase();
    for (let y = 0; y < rows - 1 && at < source.size; y++) {
      root.put(y, -left, text.line(at, at = text.next(at)));
    }
    const place = at < source.size ? `${Math.floor(100 * at / source.size)}%` : "end";
    root.put(rows - 1, 0, ` ${name}  ${place}  ${KEYS}`.padEnd(cols), { reverse: true });
    drawnSize = source.size;
    screen.refresh();
  }

  // A pipe may deliver more at any time.
  setInterval(() => source.size !== drawnSize && draw(), 100);
  source.reach(READ_AHEAD);
  draw();
  for await (const event of screen.events()) {
    const key = event.type === "key" ? event.name : "";
    const height = screen.rows - 1;
    if (key === "q") break;
    if (key === "j" || key === "down" || key === "enter") scroll(1);
    if (key === "k" || key === "up") scroll(-1);
    if (key === "space" || key === "f" || key === "pagedown") scroll(height);
    if (key === "b" || key === "pageup") scroll(-height);
    if (key === "g" || key === "home") top = 0;
    if (key === "G" || key === "end") {
      await Promise.race([source.reach(Infinity), new Promise((done) => setTimeout(done, 1000))]);
      top = source.size;
      scroll(0);
    }
    if (key === "left" || key === "right") left = Math.max(0, left + (key === "left" ? -8 : 8));
    source.reach(top + READ_AHEAD);
    draw();
  }
}

const [path = "-"] = Deno.args;
if (path === "--help" || Deno.args.length > 1 || (path === "-" && Deno.stdin.isTerminal())) {
  console.log(`Usage: deno task pager FILE, or: COMMAND | deno task pager\nKeys: ${KEYS}`);
  Deno.exit(path === "--help" ? 0 : 2);
}
try {
  const source = openSource(path);
  await source.reach(2);
  const text = new Text(source);
  await (Deno.stdout.isTerminal()
    ? page(path === "-" ? "stdin" : path, source, text)
    : print(source, text));
} catch (error) {
  console.error(`Cannot page ${path}: ${(error as Error).message}`);
  Deno.exit(1);
}
// The pipe may still be open.
Deno.exit(0);
