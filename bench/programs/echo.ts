// echo.ts LIBRARY idle|busy: shows each key in a corner. If busy, it redraws all else at 60 Hz.
import type * as Mullion from "../../mod.ts";

const [library, load] = Deno.args as [string, string];
const { openScreen }: typeof Mullion = await import(library);
const screen = openScreen();
const { root } = screen;

function redraw(): void {
  for (let y = 1; y < screen.rows; y++) {
    root.put(y, 0, Math.random().toString(36).repeat(15), { fg: y });
  }
  screen.refresh();
}

root.put(1, 0, "ready").refresh();
if (load === "busy") setInterval(redraw, 16);
for await (const event of screen.events()) {
  if (event.type === "key") root.put(0, 0, event.name).refresh();
}
