// The controls, in a program's own loop.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as w from "../../../core/widgets/mod.ts";
import { Stand } from "../../support/widgets.ts";

const ZONES = ["east", "north", "west"];

Deno.test("Space and a click tick a checkbox, and press a button, as Enter does too", async () => {
  using box = new Stand(new w.Checkbox({ label: "TLS" }), 1, 9);
  await box.press("space");
  assertEquals(box.lines(), ["[x] TLS"]);
  await box.click(0, 5);
  assertEquals(box.widget.value, false);
  assert(!await box.press("enter"));

  let presses = 0;
  using button = new Stand(new w.Button({ label: "Go", run: () => presses++ < 0 }), 1, 9);
  assert(await button.press("space", "enter") && await button.click(0, 5));
  assert(!await button.click(0, 6));
  assertEquals({ presses, lines: button.lines() }, { presses: 3, lines: ["[ Go ]"] });
});

/** A select on one row of a screen that is erased at each draw. */
function selectAt(y) {
  const select = new w.Select({ rows: ZONES, value: "north" });
  const draw = (window) => select.draw(window.erase().region({ y, x: 1, rows: 1 }));
  return Object.assign(new Stand({ draw, handle: (event) => select.handle(event) }, 7, 14), {
    select,
  });
}

Deno.test("a select opens below, or above if it must; typing chooses, and Escape changes nothing", async () => {
  using high = selectAt(0);
  await high.press("space");
  assertEquals(high.lines().slice(0, 6), [
    " north    ▾",
    "╭──────────╮",
    "│east      │",
    "│north     │",
    "│west      │",
    "╰──────────╯",
  ]);
  await high.press("down", "escape");
  assertEquals(high.select.value, "north");
  await high.press("enter", "w", "x", "enter", "backspace", "enter");
  assertEquals(high.lines().filter(Boolean), [" west     ▾"]);

  using low = selectAt(6);
  await low.click(6, 2);
  await low.click(2, 2);
  assertEquals(low.select.value, "east");
  await low.click(6, 2);
  await low.click(0, 13);
  assertEquals(low.lines().filter(Boolean), [" east     ▾"]);
});

Deno.test("a menu is filtered by typing, and chosen from by Enter or a click", async () => {
  const menu = new w.Menu({ title: "Zone", rows: ZONES });
  using stand = new Stand(menu, 7, 34);
  await stand.press("s", "t", "down", "enter");
  assertEquals({ open: menu.open, choice: menu.choice }, { open: false, choice: "west" });
  menu.open = true;
  await stand.press("z", "enter");
  assert(menu.open && stand.lines()[3].includes("no match"));
  await stand.press("backspace");
  await stand.click(4, 3);
  assertEquals(menu.choice, "north");
});

function formOf(validate) {
  const field = (label) => ({ label, widget: new w.Input(), validate });
  return new w.Form({
    fields: {
      host: field("Host"),
      port: field("Port number"),
      tls: { label: "TLS", widget: new w.Checkbox() },
    },
  });
}

Deno.test("a form aligns its labels, goes round by Tab, and scrolls to the focus", async () => {
  const form = formOf();
  using stand = new Stand(form, 2, 30);
  await stand.press("a", "tab", "8", "down", "space");
  assertEquals(stand.lines().map((line) => line.replace(/ *┃$/, "")), [
    "Port number  8",
    "TLS          [x]",
  ]);
  await stand.press("tab", "b");
  assertEquals(form.values, { host: "ab", port: "8", tls: true });
  assert(stand.lines()[0].startsWith("Host         ab"));
  form.values = { port: "9" };
  assertEquals(form.values.port, "9");
});

Deno.test("each wrong field says why until it is right, and the first takes the focus", async () => {
  const form = formOf((value) => value ? undefined : "Give one");
  using stand = new Stand(form, 5, 30);
  await stand.press("shift+tab");
  assert(!form.validate());
  assertEquals(stand.lines().map((line) => line.trim()), [
    "Host",
    "Give one",
    "Port number",
    "Give one",
    "TLS          [ ]",
  ]);
  await stand.press("a");
  assertEquals(stand.lines().slice(0, 3).map((line) => line.trim()), [
    "Host         a",
    "Port number",
    "Give one",
  ]);
});

Deno.test("a callback that throws leaves the widget usable, with what was typed", async () => {
  let isBroken = true;
  const form = formOf((value) => isBroken ? value.fails() : undefined);
  using stand = new Stand(form, 3, 30);
  await stand.press("a");
  assertThrows(() => form.validate(), TypeError, "fails");
  isBroken = false;
  await stand.press("b");
  assert(form.validate());
  assertEquals(form.values.host, "ab");
});

Deno.test("Tab goes through a form in a dialog, and through one among others in a Focus", async () => {
  const form = formOf();
  const dialog = new w.Dialog({ content: form, buttons: ["Save", "Cancel"] });
  using inDialog = new Stand(dialog, 12, 60);
  await inDialog.press("a", "tab", "b", "tab", "tab", "tab", "enter");
  assertEquals({ choice: dialog.choice, port: form.values.port }, { choice: "Cancel", port: "b" });

  const [inner, last] = [formOf(), new w.Input()];
  const focus = new w.Focus([inner, last]);
  const draw = (window) =>
    [inner, last].forEach((one, i) => one.draw(window.region({ y: 3 * i, rows: 3 })));
  using among = new Stand({ draw, handle: (event) => focus.handle(event) }, 4, 30);
  await among.press("tab", "tab", "tab", "x", "tab", "y");
  assertEquals({ last: last.value, host: inner.values.host }, { last: "x", host: "y" });
});

Deno.test("a dialog stays open while accept says no, and reopens on its first button", async () => {
  const dialog = new w.Dialog({ buttons: ["A", "B", "C"], accept: (choice) => choice !== "B" });
  using stand = new Stand(dialog, 7, 40);
  await stand.press("right", "enter");
  assert(dialog.open);
  await stand.press("right", "space");
  dialog.open = true;
  await stand.press("enter");
  assertEquals(dialog.choice, "A");
});

Deno.test("a dialog reads its text once, however often it is drawn", () => {
  let reads = 0;
  const part = {
    get text() {
      reads++;
      return "line\n".repeat(99);
    },
  };
  using stand = new Stand(new w.Dialog({ text: part }), 9, 40);
  reads = 0;
  stand.lines();
  assertEquals(reads, 0);
});

Deno.test("a divider is dragged and moved by keys, and leaves both sides in sight", async () => {
  const split = new w.Split({
    first: new w.Input({ value: "a" }),
    second: new w.List({ rows: ["b"] }),
    direction: "columns",
  });
  using stand = new Stand(split, 1, 11);
  assertEquals(stand.lines(), ["a    │b"]);
  await stand.drag([0, 5], [0, 2]);
  assertEquals({ ratio: split.ratio, lines: stand.lines() }, { ratio: 0.2, lines: ["a │b"] });
  await stand.press("alt+shift+right", "tab", "alt+right");
  assertEquals(split.ratio, 0.4);
  await stand.drag([0, 4], [0, 10]);
  assertEquals(stand.lines(), ["a        │b"]);
});

Deno.test("help is a footer in one row, and a table in more", () => {
  const bindings = [["q", "Quit"], ["alt+left", "Back"], ["x"], ["?", "Keys"]].map((
    [key, help],
  ) => ({ keys: [key, "f1"], help, run() {} }));
  const drawn = (rows, cols) => {
    using stand = new Stand(new w.Help({ bindings }), rows, cols);
    return stand.lines();
  };
  assertEquals(drawn(1, 24), ["q Quit  alt+← Back …"]);
  assertEquals(drawn(2, 30), ["q f1      Quit   ? f1  Keys", "alt+← f1  Back"]);
});

Deno.test("keys are rebound by name, keep their Shift, and leave the action that had them", async () => {
  const list = new w.List({
    rows: [1, 2, 3],
    multiple: true,
    keys: { down: ["space", "shift+j"], end: ["shift+ctrl+end"] },
  });
  using stand = new Stand(list, 3, 9);
  for (const key of ["down", "j", "shift+up", "end"]) assert(!await stand.press(key), key);
  await stand.press("space", "J", "up", "ctrl+shift+end");
  assertEquals({ index: list.index, marked: list.marked }, { index: 2, marked: [] });
});

Deno.test("bad options get an error that names them", () => {
  const input = new w.Input();
  for (
    const [make, named] of [
      [() => new w.List({ keys: { dwon: ["j"] } }), "dwon"],
      [
        () => new w.Table({ columns: [{ title: "", text: String }], keys: { down: ["pgdn"] } }),
        "pgdn",
      ],
      [() => new w.Log({ keys: { up: "k" } }), "array of keys"],
      [() => new w.Input({ keys: { undo: ["shift+1"] } }), "shift+1"],
      [() => new w.Tabs({ titles: [], styles: 7 }), "styles"],
      [() => new w.Checkbox({ value: "yes" }), "yes"],
      [() => new w.Button({ label: "Go" }), "run"],
      [() => new w.Select({ rows: ZONES, value: "south" }), "south"],
      [() => new w.Menu({ rows: ZONES, text: "name" }), "text"],
      [() => new w.Form({ fields: {} }), "no fields"],
      [() => new w.Form({ fields: { host: { label: "Host" } } }), "host"],
      [() => new w.Form({ fields: { a: { widget: input }, b: { widget: input } } }), "one widget"],
      [() => new w.Split({ first: input, second: input, direction: "across" }), "across"],
      [
        () => new w.Split({ first: input, second: input, direction: "rows", ratio: 2 }),
        "ratio of 2",
      ],
    ]
  ) assertThrows(make, Error, named);
});

Deno.test("a narrow table of keys gives up a binding's other keys before its help", () => {
  const bindings = [{ keys: ["q", "ctrl+x"], help: "Quit it all", run() {} }];
  for (const [cols, line] of [[30, "q ctrl+x  Quit it all"], [15, "q  Quit it all"]]) {
    using stand = new Stand(new w.Help({ bindings }), 2, cols);
    assertEquals(stand.lines()[0], line);
  }
});

Deno.test("a dialog that is opened again starts on its first button", async () => {
  const dialog = new w.Dialog({ text: "Sure?", buttons: ["No", "Yes"] });
  using stand = new Stand(dialog, 9, 30);
  await stand.press("right", "enter");
  assertEquals(dialog.choice, "Yes");
  dialog.open = true;
  assertEquals(stand.styled("reverse"), ["No"]);
  await stand.press("enter");
  assertEquals(dialog.choice, "No");
});

Deno.test("a click below a list's last row selects nothing", async () => {
  using stand = new Stand(new w.List({ rows: ZONES }), 6, 9);
  await stand.click(3, 1);
  assertEquals(stand.widget.selected, "east");
});

Deno.test("a click below a checkbox's row leaves it alone", async () => {
  using box = new Stand(new w.Checkbox({ label: "TLS" }), 3, 9);
  await box.click(2, 1);
  assertEquals(box.widget.value, false);
});
