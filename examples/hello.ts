// deno run examples/hello.ts
import { openScreen, rgb } from "../mod.ts";

using screen = openScreen();
const hello = screen.window({ y: 1, x: 2, rows: 4, cols: 30, border: "round", title: "hello" });
hello.addstr("Hello, 世界!\n", { fg: rgb(255, 160, 0), bold: true });
hello.addstr("Press any key.");
screen.refresh();

for await (const event of screen.events()) if (event.type === "key") break;
