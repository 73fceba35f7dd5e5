// Job control, and what else takes a shell in tmux.
import { assertEquals } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { command, scratch } from "../../support/scripts.ts";
import { quote, Tmux } from "../../support/tmux.ts";

const test = testWith("tmux");
const DENO = quote([Deno.execPath()]);
const MODES = ["alternate_on", "cursor_flag", "mouse_any_flag", "wrap_flag"];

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

/** Starts a program that names each key it gets, by `deno task`. */
async function startTask(tmux, flags) {
  const folder = scratch();
  const program = command(
    `const screen = c.openScreen({ mouse: true });
    screen.root.put(0, 0, "ready").refresh();
    for await (const { name } of screen.events()) screen.root.put(1, 0, "got " + name).refresh();`,
    ...flags,
  );
  Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify({ tasks: { app: quote(program) } }));
  tmux.enter(`cd '${folder}'; ${DENO} task -q app`);
  await tmux.shows("ready");
  tmux.press("a");
  await tmux.shows("got a");
}

async function assertGoesOn(tmux) {
  tmux.press("b");
  await tmux.until(() => tmux.text === "ready\ngot b" && tmux.ask(...MODES).join("") === "1011");
  tmux.press("C-c");
  await tmux.shows(/\$$/);
  assertEquals(tmux.ask(...MODES), ["0", "1", "0", "1"]);
}

for (const flags of [["--allow-run", "--allow-env"], ["--allow-run"]]) {
  test(`Ctrl+Z under deno task stops the whole job: ${flags.join(" ")}`, async () => {
    using tmux = new Tmux(30, 100);
    await startTask(tmux, flags);
    tmux.press("C-z");
    await tmux.shows(/Stopped[^]*\$$/);
    assertEquals(tmux.ask(...MODES), ["0", "1", "0", "1"]);
    tmux.enter("fg");
    await tmux.shows("ready\ngot a");
    await assertGoesOn(tmux);
  });
}

test("Ctrl+Z under deno task is ignored when the job may not be stopped", async () => {
  using tmux = new Tmux(30, 100);
  await startTask(tmux, ["--allow-env"]);
  tmux.press("C-z");
  await assertGoesOn(tmux);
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
