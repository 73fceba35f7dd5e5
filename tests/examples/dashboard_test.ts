// The monitor: headless, and in a shell in tmux.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { openHeadless } from "../../mod.ts";
import { monitor } from "../../examples/dashboard.ts";
import { testWith } from "../support/needs.ts";
import { ROOT, run } from "../support/scripts.ts";
import { quote, Tmux } from "../support/tmux.ts";
import { until } from "../support/until.ts";

const test = testWith("tmux");
const DEMO = `${quote([Deno.execPath()])} task -q demo`;
const MODES = ["alternate_on", "cursor_flag", "mouse_any_flag", "wrap_flag"];

test("the demo shows its panes and help at any size, and leaves the terminal as it was", async () => {
  using tmux = new Tmux(30, 100);
  const isSame = "$([ $before = $(stty -g) ] && echo same)";
  tmux.enter(`before=$(stty -g); echo kept$((6*7)); ${DEMO}; echo "status $? ${isSame}"`);
  await tmux.shows(/frame \d+[^]*COMMAND[^]* deno [^]*q Quit/);
  assertEquals(tmux.ask(...MODES), ["1", "0", "1", "1"]);
  assertMatch(tmux.text, /[\d.]+[MG] of [\d.]+[MG]/);
  tmux.press("?");
  await tmux.shows("─ Keys");
  tmux.run("resize-window", "-x", "3", "-y", "2");
  tmux.press("Enter", "t", "t");
  tmux.run("resize-window", "-x", "100", "-y", "30");
  await tmux.until(() => /frame \d+/.test(tmux.text) && !tmux.text.includes("─ Keys"));
  tmux.press("q");
  await tmux.until(() => /kept42[^]*status 0 same/.test(tmux.run("capture-pane", "-pJ", "-S-")));
  assertEquals(tmux.ask(...MODES), ["0", "1", "0", "1"]);
});

test("the demo sorts, filters to one process, and ends it only when that is confirmed", async () => {
  const seconds = `86400.${Deno.pid}`;
  await using sleeper = new Deno.Command("sleep", { args: [seconds] }).spawn();
  using tmux = new Tmux(30, 100);
  tmux.enter(DEMO);
  await tmux.shows("CPU% ▼");
  tmux.press(">");
  await tmux.shows("MEM ▲");
  tmux.enter(`/${sleeper.pid} sleep ${seconds}`);
  await tmux.shows(new RegExp(`processes 1/[^]* ${sleeper.pid} .*sleep ${seconds}`));
  tmux.press("x", "Enter", "x");
  await tmux.shows(`Send SIGTERM to ${sleeper.pid}?`);
  assertStringIncludes(tmux.text, "processes 1/");
  tmux.press("Right", "Enter");
  assertEquals((await sleeper.status).signal, "SIGTERM");
  await tmux.shows("processes 0/");
});

test("the fractal moves while the main thread is blocked", async () => {
  using tmux = new Tmux(30, 100);
  tmux.enter(DEMO);
  await tmux.shows(/frame \d+[^]*q Quit/);
  const frames = new Set();
  await tmux.until(() => {
    const [, frame] = /frame (\d+)[^]*is blocked/.exec(tmux.text) ?? [];
    if (frame) frames.add(frame);
    else if (frames.size === 0) tmux.press("b");
    return frames.size > 1;
  });
});

Deno.test("the demo has --help", async () => {
  const command = [Deno.execPath(), "task", "-q", "demo", "--help"];
  const { code, stdout } = await run(command, { cwd: ROOT });
  assertEquals(code, 0);
  assertStringIncludes(stdout, "Usage: deno task demo");
});

Deno.test("the monitor copies a row, takes settings, has a palette, and pans and zooms its fractal", async () => {
  using screen = openHeadless({ rows: 30, cols: 120 });
  const shows = (wanted) => screen.waitFor(wanted, { ms: 20_000 });
  const running = monitor(screen, 600);
  await shows(/frame \d+ ×1\.0[^]*COMMAND/);
  screen.press("/", ...`${Deno.pid}`, "space", ..."test", "enter", "c");
  await shows("Copied process");
  assertMatch(screen.clipboard, /^\d+\t.*test/);

  screen.press("escape", "s", "ctrl+u", "5", "enter");
  await shows("Give from 10");
  screen.press("0", "0", "tab", "enter", ..."tree", "enter", "tab", "tab", "tab", "enter");
  await shows(/│▾ \d+ /);
  screen.press(":", ..."tree or", "enter");
  await shows("COMMAND");

  screen.press("tab", "left");
  await shows(/\w{3} \d+ \d\d:\d\d:\d\d.* ■ cpu \d+%[^]*■ load [\d.]+/);
  screen.press("+", "?");
  await shows(/end +Follow/);
  screen.press("enter");
  await until(() => !screen.find("Follow"));

  const { y, x } = screen.find("frame");
  screen.drag({ y: y - 3, x: x + 9 }, { y: y - 3, x: x + 1 });
  await shows(/×1\.0 0\.[1-9]\d 0\.00/);
  screen.press("0", "+", "up");
  await shows(/×1\.5 0\.00 -0\./);
  screen.wheel(y - 3, x + 9, "down");
  await shows("×1.0");
  screen.press("q");
  await running;
});
