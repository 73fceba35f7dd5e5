// Tabs, focus and dialogs.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Dialog, Focus, Input, List, Tabs } from "../../../core/widgets/mod.ts";
import { Stand } from "../../support/widgets.ts";

Deno.test("tabs go round, scroll to the chosen one, and take clicks", async () => {
  const tabs = new Tabs({ titles: ["one", "two", "three"] });
  using stand = new Stand(tabs, 2, 13);
  assertEquals(stand.lines(), [" one  two  t", "━━━━━────────"]);
  await stand.press("left");
  assertEquals(stand.lines(), [" two  three", "─────━━━━━━━─"]);
  await stand.click(0, 1);
  assertEquals(tabs.index, 1);
  assertEquals(stand.styled("reverse"), ["two"]);
  tabs.titles = ["only"];
  assertEquals(tabs.index, 0);
});

function form() {
  const widgets = [new Input(), new Input(), new List({ rows: ["a", "b"] })];
  const focus = new Focus(widgets);
  const draw = (window) =>
    widgets.forEach((widget, y) => widget.draw(window.region({ y, rows: y === 2 ? 2 : 1 })));
  return { widgets, focus, draw, handle: (event) => focus.handle(event) };
}

Deno.test("Tab, Shift+Tab and a click choose who gets keys; the wheel does not", async () => {
  using stand = new Stand(form(), 4, 6);
  const { widgets, focus } = stand.widget;
  await stand.press("x", "tab", "y", "z");
  assertEquals(stand.lines(), ["x", "yz", "a", "b"]);
  assertEquals(stand.screen.cursor, { y: 1, x: 2 });
  await stand.press("shift+tab", "shift+tab");
  assertEquals(widgets.map(({ focused }) => focused), [false, false, true]);
  assertEquals(stand.screen.cursor, undefined);
  assert(!await stand.press("q"));
  await stand.click(0, 4);
  await stand.mouse("wheelDown", 2, 0);
  assert(focus.current === widgets[0]);
  assertEquals(widgets[2].selected, "b");
});

Deno.test("the focus stays with its widget when the widgets change, and only they can have it", () => {
  const [first, second] = [new Input(), new Input()];
  const focus = new Focus([first]);
  focus.widgets = [second, first];
  assertEquals(first.focused, true);
  assertEquals(second.focused, false);
  focus.widgets = [second];
  assertEquals(first.focused, false);
  assertEquals(second.focused, true);
  assertThrows(() => Object.assign(focus, { current: first }), TypeError, "not among");
  assertThrows(() => new Focus([undefined]), TypeError, "array of widgets");
});

const question = (options) =>
  new Dialog({ title: "Quit", text: "Save first?", buttons: ["Yes", "No"], ...options });

Deno.test("a dialog is a box in the middle, over what is there", () => {
  using stand = new Stand(question(), 9, 34);
  stand.screen.root.fill(stand.screen.root.area, ".");
  assertEquals(stand.lines(), [
    "..................................",
    "..╭─ Quit ─────────────────────╮..",
    "..│                            │..",
    "..│  Save first?               │..",
    "..│                            │..",
    "..│         Yes    No          │..",
    "..│                            │..",
    "..╰────────────────────────────╯..",
    "..................................",
  ]);
});

Deno.test("a dialog uses all input until a button or Escape closes it", async () => {
  const dialog = question();
  using stand = new Stand(dialog, 9, 34);
  assert(await stand.press("q") && await stand.click(0, 0) && await stand.paste("x"));
  assert(!dialog.handle({ type: "resize", rows: 1, cols: 1 }));
  await stand.press("tab", "enter");
  assertEquals(dialog.open, false);
  assertEquals(dialog.choice, "No");
  assertEquals(await stand.press("q"), false);
  dialog.open = true;
  await stand.press("escape");
  assertEquals(dialog.open, false);
  assertEquals(dialog.choice, undefined);
  dialog.open = true;
  stand.lines();
  await stand.click(5, 19);
  assertEquals(dialog.choice, "No");
});

Deno.test("a dialog's content has the focus first, and Enter in it presses the first button", async () => {
  const content = new Input();
  const dialog = question({ content });
  using stand = new Stand(dialog, 11, 50);
  await stand.press("a", "space", "tab", "tab", "b");
  assertEquals(stand.styled("reverse"), ["No"]);
  assertEquals(stand.screen.cursor, undefined);
  await stand.press("tab", "c", "enter");
  assertEquals(content.value, "a c");
  assertEquals(dialog.choice, "Yes");
});

Deno.test("a dialog takes the cursor from a field behind it", () => {
  using stand = new Stand(new Input(), 9, 34);
  question().draw(stand.window);
  stand.screen.refresh();
  assertEquals(stand.screen.cursor, undefined);
});

Deno.test("in a small window a dialog keeps its buttons, and its text scrolls", async () => {
  using stand = new Stand(question({ text: "one\ntwo\nthree" }), 5, 20);
  await stand.press("down", "down", "down");
  assertEquals(stand.lines().slice(1, 4), [
    "│  two             │",
    "│  three           │",
    "│    Yes    No     │",
  ]);
});

Deno.test("a dialog's title is bold in the terminal's own colour, not the border's", () => {
  using stand = new Stand(new Dialog({ title: "Quit", text: "Sure?" }), 7, 30);
  const { text, style } = stand.screen.cell(0, stand.lines()[0].indexOf("Quit"));
  assertEquals(text, "Q");
  assertEquals(style, { fg: -1, bold: true });
});
