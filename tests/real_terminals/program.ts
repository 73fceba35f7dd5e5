// The program that runs in each terminal: `program.ts full|inline OPTIONS`. It needs no permission,
// and reports what it hears on stderr, as a line of JSON each.
import { openScreen, type Screen, type Window } from "../../mod.ts";
import type { ScreenObject } from "../../term/api/screen_object.ts";
import * as layout from "./layout.ts";

const [kind, options] = Deno.args;
const { showsCursor, ...screenOptions } = JSON.parse(options!);

function report(message: object): void {
  Deno.stderr.writeSync(new TextEncoder().encode(`${JSON.stringify(message)}\n`));
}

function drawFull(screen: Screen): void {
  const { root, rows, cols } = screen;
  root.erase();
  root.put(0, 0, " ", { bg: layout.CORNER }).put(rows - 1, cols - 1, " ", { bg: layout.CORNER });
  root.put(0, 2, `${screen.colors} colours, ${screen.theme} theme, ${cols} × ${rows}`);
  root.put(layout.BAR_ROW, 0, " ".repeat(cols), { bg: layout.BAR });
  root.put(layout.TRUE_COLOR_ROW, 0, "    ", { bg: `#${layout.TRUE_COLOR.toString(16)}` });
  root.put(layout.SECRET_ROW, 0, "hunter2", { invisible: true });
  root.put(layout.CONJUNCT_ROW, 0, layout.CONJUNCT);
  const styles = [{ bold: true }, { italic: true }, { underline: "curly" }, {
    strike: true,
  }] as const;
  for (const [index, style] of styles.entries()) {
    root.put(layout.TRUE_COLOR_ROW, 6 + 10 * index, Object.keys(style)[0]!, style);
  }
}

function drawInline(screen: Screen): void {
  for (let y = 0; y < layout.INLINE_ROWS; y++) {
    screen.root.put(y, 0, `job ${y} `.padEnd(screen.cols - 1, "."), { bg: layout.STRIPES[y] });
  }
  if (showsCursor) screen.showCursor(screen.root.move(layout.INLINE_ROWS - 1, 3));
}

let logLines = 0;

function addLogLine(log: Window): void {
  const bg = layout.STRIPES[logLines % layout.STRIPES.length];
  log.addstr(`\n   line ${logLines} ${String(logLines % 10).repeat(30)}`, { bg });
  logLines++;
}

using screen = openScreen(screenOptions);
const draw = kind === "full" ? drawFull : drawInline;
let log: Window | undefined;
if (kind === "full") {
  // Two boxes side by side, so that a terminal which reorders the row would move a border.
  for (const x of [layout.BOX.x, layout.BOX.x + layout.BOX.cols]) {
    const box = screen.window({ ...layout.BOX, x, border: true });
    for (const [y, line] of layout.BOX_LINES.entries()) box.put(y, 0, line);
  }
  log = screen.window({ ...layout.LOG, scroll: true });
}

while (true) {
  draw(screen);
  screen.refresh();
  const event = await screen.nextEvent(100);
  const { rows, cols } = screen;
  const { isAnswered } = (screen as ScreenObject).session.settings.caps;
  report({
    rows,
    cols,
    theme: screen.theme,
    isAnswered,
    event: event && { ...event, window: null },
  });
  if (event?.type !== "key" || event.action !== "press") continue;
  if (event.name === "q") break;
  if (event.name === "n" && log) addLogLine(log);
}
