// The examples and job control, in a shell in tmux.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { command, ROOT, run } from "../../support/scripts.ts";
import { quote, Tmux } from "../../support/tmux.ts";

const test = testWith("tmux");
const DENO = quote([Deno.execPath()]);
const MODES = ["alternate_on", "cursor_flag", "mouse_any_flag", "wrap_flag"];

test("the demo moves a window over another, and leaves the terminal as it was", async () => {
  using tmux = new Tmux(30, 100);
  tmux.enter(
    `before=$(stty -g); echo kept$((6*7)); ${DENO} task -q demo; echo "status $? $([ $before = $(stty -g) ] && echo same)"`,
  );
  await tmux.shows(/frame \d+[^]*composited on: worker/);
  assertEquals(tmux.ask(...MODES), ["1", "0", "1", "1"]);
  assertMatch(tmux.text, /memory \d+\.\d GiB of/);
  tmux.press("Tab", "Down", "Down", "Down");
  await tmux.until(() =>
    !tmux.text.includes("memory") && tmux.text.split("\n")[3].includes("─ cpu")
  );
  tmux.press("?");
  await tmux.shows("═ help");
  tmux.press("q");
  await tmux.shows(/kept42[^]*status 0 same/);
  assertEquals(tmux.ask(...MODES), ["0", "1", "0", "1"]);
});

Deno.test("the demo has --help", async () => {
  const { code, stdout } = await run([Deno.execPath(), "task", "-q", "demo", "--help"], {
    cwd: ROOT,
  });
  assertEquals(code, 0);
  assertStringIncludes(stdout, "Usage: deno task demo");
});

test("Ctrl+Z gives a normal shell, and fg every mode and a repaint at the new size", async () => {
  using tmux = new Tmux(10, 60);
  tmux.enter(`before=$(stty -g); ${
    quote(command(`
    const screen = c.openScreen({ mouse: true });
    do screen.root.erase().put(0, 0, "size " + screen.rows + "x" + screen.cols).refresh();
    while ((await screen.nextEvent()).name !== "q");`))
  }`);
  await tmux.shows("size 10x60");
  for (const rows of [12, 8]) {
    tmux.press("C-z");
    await tmux.shows(/Stopped[^]*\$$/);
    assertEquals(tmux.ask(...MODES), ["0", "1", "0", "1"]);
    tmux.run("resize-window", "-x", "50", "-y", `${rows}`);
    tmux.enter("clear; fg");
    await tmux.until(() =>
      tmux.text === `size ${rows}x50` && tmux.ask(...MODES).join("") === "1011"
    );
  }
  tmux.press("q");
  await tmux.shows(/\$$/);
  tmux.enter(`[ $before = $(stty -g) ] && echo same$((6*7))`);
  await tmux.shows("same42");
});

test("Ctrl+Z under deno task stops the whole job", async () => {
  using tmux = new Tmux(30, 100);
  tmux.enter(`${DENO} task -q demo`);
  await tmux.shows("composited on: worker");
  tmux.press("C-z");
  await tmux.shows(/Stopped[^]*\$$/);
  assertEquals(tmux.ask(...MODES), ["0", "1", "0", "1"]);
  tmux.enter("fg; echo status $?");
  await tmux.shows("composited on: worker");
  tmux.press("C-c");
  await tmux.until(() => tmux.ask(...MODES).join("") === "0101");
});

test("neighbours in bold and dim each have just their own attributes", async () => {
  using tmux = new Tmux(3, 20);
  tmux.enter(quote(command(`
    c.initscr();
    for (const attrs of [c.A_BOLD | c.A_DIM, c.A_BOLD, c.A_DIM, 0, c.A_DIM, c.A_BOLD | c.A_DIM, c.A_DIM]) c.addch("#", attrs);
    await c.getch();`)));
  await tmux.shows("#######");
  let on = new Set();
  const styles = tmux.run("capture-pane", "-p", "-e").split("#").slice(0, 7).map((escapes) => {
    for (const parameter of escapes.match(/\d+/g) ?? []) {
      on = parameter === "0" ? new Set() : on.add(parameter);
    }
    return ["1", "2"].filter((parameter) => on.has(parameter)).join("");
  });
  assertEquals(styles, ["12", "1", "2", "", "2", "12", "2"]);
});

test("hello and the classic example run with no permission", async () => {
  using tmux = new Tmux(20, 80);
  tmux.enter(
    `${DENO} run -q examples/hello.ts && ${DENO} run -q examples/classic.ts; echo status $?`,
  );
  await tmux.shows("│Hello, 世界!                │");
  tmux.press("x");
  await tmux.shows("32 symbols");
  assert(
    ["┌  ACS_ULCORNER", "≥  ACS_GEQUAL", "π  ACS_PI"].every((entry) => tmux.text.includes(entry)),
  );
  tmux.press("x");
  await tmux.shows("status 0");
});
