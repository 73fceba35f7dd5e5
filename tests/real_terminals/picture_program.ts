// The program that shows pictures in each terminal: `picture_program.ts full|inline OPTIONS`. The key
// n takes the next step, p prints a line, and s suspends the screen for a moment.
import { openScreen, type Window } from "../../mod.ts";
import type { ScreenObject } from "../../term/api/screen_object.ts";
import { CORNER } from "./layout.ts";
import * as layout from "./picture_layout.ts";

const [kind, options] = Deno.args;
const SUSPENSION_MS = 2500;

using screen = openScreen(JSON.parse(options!));
const log = screen.window({ ...layout.LOG, scroll: true }).hide();
let logLines = 0;
let window: Window | undefined;
let popup: Window | undefined;

function draw(step: layout.Step): void {
  if (kind === "full") screen.root.put(0, 0, " ", { bg: CORNER });
  popup?.close();
  if (step.logLines) log.show();
  else log.hide();
  for (; logLines < (step.logLines ?? 0); logLines++) {
    log.addstr(`\n${" ".repeat(10)}`, { bg: layout.LOG_COLORS[logLines % 3] });
  }
  if (!step.window) {
    window?.close();
    window = undefined;
    return;
  }
  const { y, x } = step.window;
  window ??= screen.window({ style: { bg: layout.GROUND } });
  window.place({ ...step.window, y: y < 0 ? screen.rows + y : y }).erase();
  window.drawImage(layout.picture(step.turn), { fit: "fill" });
  if (step.isHidden) window.hide();
  const { label } = step;
  if (label) window.fill({ ...label, y: label.y - y, x: label.x - x }, " ", { bg: layout.LABEL });
  if (step.popup) {
    popup = screen.window({ ...step.popup, style: { bg: layout.POPUP }, shadow: true });
  }
}

const steps = kind === "full" ? layout.STEPS : [layout.INLINE];
let index = 0;
draw(steps[index]!);
while (true) {
  screen.refresh();
  const event = await screen.nextEvent(100);
  const { rows, cols, images, cellSize } = screen;
  const { isAnswered } = (screen as ScreenObject).session.settings.caps;
  const report = JSON.stringify({ rows, cols, isAnswered, images, cellSize });
  Deno.stderr.writeSync(new TextEncoder().encode(`${report}\n`));
  if (event?.type !== "key") continue;
  if (event.name === "q") break;
  if (event.name === "n") draw(steps[++index]!);
  if (event.name === "p") screen.print("a line");
  if (event.name === "s") {
    await screen.suspend(() => new Promise((done) => setTimeout(done, SUSPENSION_MS)));
  }
}
