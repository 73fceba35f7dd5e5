// echo.ts LIBRARY idle|busy|field|app: shows each key, in a corner or in a field. If busy, it redraws
// all else at 60 Hz.
import type * as Mullion from "../../mod.ts";
import type * as Widgets from "../../core/widgets/mod.ts";
import type * as Apps from "../../term/app/mod.ts";

const [library, load] = Deno.args as [string, string];
const importFile = (path: string) => import(new URL(path, library).href);
const { openScreen }: typeof Mullion = await importFile("mod.ts");
const screen = openScreen();
const { root } = screen;

function redraw(): void {
  for (let y = 1; y < screen.rows; y++) {
    root.put(y, 0, Math.random().toString(36).repeat(15), { fg: y });
  }
  screen.refresh();
}

async function echoInCorner(): Promise<void> {
  root.put(1, 0, "ready").refresh();
  if (load === "busy") setInterval(redraw, 16);
  for await (const event of screen.events()) {
    if (event.type === "key") root.put(0, 0, event.name).refresh();
  }
}

async function echoInField(): Promise<void> {
  const { Input }: typeof Widgets = await importFile("core/widgets/mod.ts");
  const field = new Input({ multiline: true });
  if (load === "app") {
    const { App }: typeof Apps = await importFile("term/app/mod.ts");
    return new App(screen, field).run();
  }
  screen.refresh();
  for await (const event of screen.events()) {
    field.handle(event);
    field.draw(root);
    screen.refresh();
  }
}

await (load === "idle" || load === "busy" ? echoInCorner() : echoInField());
