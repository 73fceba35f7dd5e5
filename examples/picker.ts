// file=$(find . | deno task -q picker): type to filter, Tab to mark several, Enter to print them.
import { openScreen, splitRows } from "../mod.ts";
import { Input, List } from "../core/widgets/mod.ts";
import { App } from "../term/app/mod.ts";

const lines: string[] = [];
const input = new Input({ prompt: "> ", placeholder: "type to filter" });
const list = new List({ rows: lines, filterTime: 3 });

async function readLines(app: App, rest = ""): Promise<void> {
  for await (const chunk of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
    const parts = (rest + chunk).split(/\r?\n/);
    rest = parts.pop()!;
    for (const line of parts) lines.push(line);
    app.invalidate();
  }
  if (rest !== "") list.rows = lines.concat(rest);
}

function finish(marked: string[], selected?: string): never {
  const chosen = marked.length > 0 ? marked.join("\n") : selected;
  if (chosen !== undefined) console.log(chosen);
  Deno.exit(chosen === undefined ? 1 : 0);
}

try {
  if (Deno.stdin.isTerminal()) throw new Error("nothing is piped in");
  if (Deno.build.os === "windows") throw new Error("on Windows, keys and lines would share stdin");
  const app = new App(openScreen({ device: "tty", mouse: true }), {
    draw(window, frame) {
      const [top, status, rest] = splitRows(window.area, [1, 1, { share: 1 }]);
      list.filter = input.value;
      list.draw(window.region(rest), frame);
      frame.draw(input, window.region(top));
      window.put(status.y, 2, `${list.count}/${list.rows.length}`, frame.theme.muted);
    },
    handle: (event) => list.handle(event),
    bindings: {
      mark: { keys: ["tab"], run: () => list.toggle() },
      pick: { keys: ["enter"], run: () => finish(list.marked, list.selected) },
      leave: { keys: ["escape"], run: () => finish([]) },
    },
  });
  await Promise.all([app.run(), readLines(app)]);
} catch (error) {
  console.error(`Cannot pick: ${(error as Error).message}\nUsage, in a terminal: find . | picker`);
  Deno.exit(2);
}
