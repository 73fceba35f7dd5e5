// file=$(find . | deno task -q picker): type to filter, Tab to mark several, Enter to print them.
import { openScreen, splitRows } from "../mod.ts";
import { Input, List } from "../core/widgets/mod.ts";

const lines: string[] = [];
const input = new Input({ prompt: "> ", placeholder: "type to filter" });
const list = new List({ rows: lines, filterTime: 3 });
let isReading = true;

async function readLines(): Promise<void> {
  let rest = "";
  for await (const chunk of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
    const parts = (rest + chunk).split(/\r?\n/);
    rest = parts.pop()!;
    for (const line of parts) lines.push(line);
  }
  if (rest !== "") lines.push(rest);
  isReading = false;
}

async function pick(): Promise<string[]> {
  if (Deno.stdin.isTerminal()) throw new Error("nothing is piped in");
  using screen = openScreen({ device: "tty", mouse: true });
  const { root } = screen;
  readLines();
  while (true) {
    const [top, status, rest] = splitRows(root.erase().area, [1, 1, { share: 1 }]);
    list.filter = input.value;
    list.draw(root.region(rest));
    input.draw(root.region(top));
    root.put(status.y, 2, `${list.count}/${lines.length}`, { dim: true });
    screen.refresh();
    const wait = isReading ? 50 : Infinity;
    const event = await screen.nextEvent(list.filtering ? 0 : wait);
    const key = event?.type === "key" ? event.name : "";
    if (key === "escape") return [];
    if (key === "enter" && list.marked.length > 0) return list.marked;
    if (key === "enter") return list.selected === undefined ? [] : [list.selected];
    if (key === "tab") list.toggle();
    else if (event && !list.handle(event)) input.handle(event);
  }
}

const chosen = await pick().catch((error) => {
  console.error(`Cannot pick: ${error.message}\nUsage, in a terminal: find . | picker`);
  Deno.exit(2);
});
for (const line of chosen) console.log(line);
Deno.exit(chosen.length > 0 ? 0 : 1);
