import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Table } from "../../../core/widgets/mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { countedRows, Stand } from "../../support/widgets.ts";

const NAME = { title: "name", text: (row) => row.name };
const ITSELF = { title: "n", text: String };
const named = (names) => [...names].map((name) => ({ name }));
const numbers = (length) => Array.from({ length }, (_, i) => i);

function order(table) {
  return numbers(table.count).map((index) => {
    table.index = index;
    return table.selected;
  });
}

Deno.test("End in a table of 1,000,000 rows shows the last, and reads only about those in view", async () => {
  const rows = countedRows(1e6, (id) => ({ id, name: `row ${id}` }));
  using stand = new Stand(new Table({ rows, columns: [NAME], key: (row) => row.id }), 4, 12);
  await stand.press("end");
  assertEquals(stand.lines(), ["name", "row 999997", "row 999998", "row 999999 ┃"]);
  assertEquals(stand.styled("reverse"), ["row 999999"]);
  assert(rows.reads < 50, `${rows.reads} reads`);
});

Deno.test("with key, the same item stays selected and in view when the rows are replaced", () => {
  const table = new Table({ rows: named("dcbae"), columns: [NAME], key: (row) => row.name });
  using stand = new Stand(table, 4, 6);
  table.rows = named("abcde");
  assertEquals(stand.lines(), ["name", "c", "d    ┃", "e    ┃"]);
  assertEquals(stand.styled("reverse"), ["d"]);
  table.rows = named("123456789abcde");
  assertEquals(stand.lines(), ["name", "c", "d", "e    ┃"]);
  assertEquals(table.index, 12);
  assertEquals(stand.styled("reverse"), ["d"]);
});

Deno.test("with key, the selection follows its item through changes in place", () => {
  const rows = named("cab");
  const table = new Table({ rows, columns: [NAME], key: (row) => row.name });
  rows.sort((a, b) => a.name.localeCompare(b.name));
  assertEquals(table.selected.name, "c");
  assertEquals(table.index, 2);
  rows.unshift(...named("xy"));
  assertEquals(table.selected.name, "c");
  assertEquals(table.index, 4);
  rows.pop();
  assertEquals(table.selected.name, "b");
});

Deno.test("the last of 5 rows is selected; they become 3, then 0, then 1", () => {
  for (const key of [undefined, (row) => row.name]) {
    const table = new Table({ rows: named("abcde"), columns: [NAME], key });
    using stand = new Stand(table, 4, 6);
    table.index = 4;
    table.rows = named("abc");
    assertEquals(table.selected, { name: "c" });
    assertEquals(stand.lines(), ["name", "a", "b", "c"]);
    table.rows = [];
    assertEquals(table.selected, undefined);
    assertEquals(stand.lines(), ["name", "", "", ""]);
    table.rows = named("z");
    assertEquals(table.selected, { name: "z" });
    assertEquals(stand.lines(), ["name", "z", "", ""]);
  }
});

Deno.test("index 500, drawn 3 rows high or 1, is in view", () => {
  const table = new Table({ rows: numbers(1000), columns: [ITSELF] });
  table.index = 500;
  using three = new Stand(table, 3, 6);
  assertEquals(three.lines(), ["n", "499", "500  ┃"]);
  using one = new Stand(table, 1, 6);
  assertEquals(one.lines(), ["500"]);
});

Deno.test("東京都庁 in a column 6 wide is cut between characters, and the next column is aligned", () => {
  const columns = [{ ...NAME, size: 6 }, { title: "next", text: () => "x" }];
  using stand = new Stand(new Table({ rows: named(["東京都庁", "Tokyo!"]), columns }), 3, 12);
  assertEquals(stand.lines(), ["name   next", "東京…  x", "Tokyo! x"]);
});

Deno.test("columns align, and the widest give way when room is short", () => {
  const columns = [
    { title: "n", text: () => "12", align: "right" },
    { title: "long", text: () => "a very long text indeed" },
    { title: "mid", text: () => "x", align: "center", size: 5 },
  ];
  using stand = new Stand(new Table({ rows: [0], columns }), 2, 20);
  assertEquals(stand.lines(), ["  n long        mid", " 12 a very lo…   x"]);
});

Deno.test("keys page and stop at the ends; others, and releases, are left to the program", async () => {
  const table = new Table({ rows: numbers(10), columns: [ITSELF] });
  using stand = new Stand(table, 4, 4);
  await stand.press("up", "down", "pagedown");
  assertEquals(table.index, 4);
  assertEquals(stand.lines(), ["n", "3", "4  ┃", "5"]);
  await stand.press("pagedown", "pagedown", "pagedown", "ctrl+p");
  assertEquals(table.index, 8);
  for (const key of ["q", "enter", "tab", "left", "alt+up"]) assert(!await stand.press(key), key);
  assert(!table.handle({ type: "key", name: "up", text: "", action: "release" }));
  await stand.press("home");
  assertEquals(table.index, 0);
});

Deno.test("the mouse works in a region of a window that has moved, but not where it is covered", async () => {
  const table = new Table({ rows: numbers(30), columns: [ITSELF] });
  using stand = new Stand(table, 12, 20);
  const window = stand.screen.window({ rows: 8, cols: 10, border: true });
  stand.window = window.region({ y: 1, x: 1 });
  stand.lines();
  window.place({ y: 2, x: 5 });
  assert(await stand.click(7, 8));
  assertEquals(table.index, 2);
  assert(!await stand.click(7, 6));
  assert(!await stand.mouse("wheelDown", 0, 0));
  await stand.mouse("wheelDown", 7, 8);
  assertEquals(table.index, 3);
  assertEquals(stand.window.lines()[1], "3     ┃");
  stand.screen.window({ y: 7, rows: 1 });
  assert(!await stand.click(7, 8));
});

Deno.test("the scrollbar can be dragged, even outside the window", async () => {
  const table = new Table({ rows: numbers(100), columns: [ITSELF] });
  using stand = new Stand(table, 9, 9);
  stand.window = stand.screen.root.erase().region({ rows: 5, cols: 4 });
  stand.lines();
  await stand.mouse("press", 1, 3);
  await stand.mouse("drag", 8, 8);
  assertEquals(stand.window.lines(), ["n", "96", "97", "98", "99 ┃"]);
  await stand.mouse("release", 8, 8);
  assert(!await stand.mouse("drag", 1, 3));
});

Deno.test("a heading sorts, keeps the selected row, and leaves the program's array alone", async () => {
  const rows = Object.freeze([10, 9, 100]);
  const table = new Table({ rows, columns: [ITSELF] });
  using stand = new Stand(table, 4, 6);
  await stand.click(0, 0);
  assertEquals(stand.lines(), ["n ▲", "9", "10", "100"]);
  assertEquals(table.selected, 10);
  await stand.click(0, 0);
  assertEquals(stand.lines(), ["n ▼", "100", "10", "9"]);
  table.rows = [...rows, 50];
  assertEquals(stand.lines(), ["n ▼", "100  ┃", "50   ┃", "10"]);
  await stand.press(">");
  assertEquals(table.sort, undefined);
  await stand.press("<", "<");
  assertEquals(table.sort, { column: 0, descending: false });
});

Deno.test("text sorts as a person expects, and what is missing comes last both ways", () => {
  const sorted = ["-10", "-2", "0.25", "0.5", "80%", "1,024", "apple", "Éclair", "f2", "F10", ""];
  const table = new Table({ rows: sorted.toReversed(), columns: [ITSELF], sort: { column: 0 } });
  assertEquals(order(table), sorted);
  const columns = [{ ...ITSELF, sortBy: (row) => row }];
  const rows = [NaN, 1n, new Date(5), Infinity, null];
  const odd = new Table({ rows, columns, sort: { column: 0, descending: true } });
  assertEquals(order(odd), [Infinity, new Date(5), 1n, NaN, null]);
});

Deno.test("a filter looks through every column of a sorted table", () => {
  const columns = [NAME, { title: "kind", text: (row) => row.kind }];
  const rows = [["oak", "tree"], ["rose", "bush"], ["ash", "tree"]]
    .map(([name, kind]) => ({ name, kind }));
  const table = new Table({ rows, columns, sort: { column: 0 } });
  table.filter = "TREE a";
  using stand = new Stand(table, 4, 13);
  assertEquals(stand.lines(), ["name ▲ kind", "ash    tree", "oak    tree", ""]);
  assertEquals(stand.styled("underline"), ["atree", "atree"]);
});

Deno.test("cells take numbers and nulls, and show controls as text", () => {
  const rows = [42, null, "\x1b[2J\n", "a\tb"];
  using stand = new Stand(new Table({ rows, columns: [{ title: "n", text: (row) => row }] }), 5, 9);
  assertEquals(stand.lines(), ["n", "42", "", "^[[2J^J", "a b"]);
});

Deno.test("a table refuses what makes no sense, and stays as it was", () => {
  assertThrows(() => new Table({ rows: [] }), TypeError, "no columns");
  assertThrows(() => new Table({ columns: [{ title: "a", text: "a" }] }), TypeError, "function");
  assertThrows(() => new Table({ columns: [{ ...NAME, align: "end" }] }), TypeError, "as end");
  assertThrows(() => new Table({ columns: [{ ...NAME, size: -1 }] }), RangeError, "-1");
  const table = new Table({ rows: [1, 2], columns: [ITSELF] });
  assertThrows(() => Object.assign(table, { rows: new Set() }), TypeError, "length and at()");
  assertThrows(() => Object.assign(table, { index: NaN }), RangeError, "whole number");
  assertThrows(() => Object.assign(table, { sort: { column: 1 } }), RangeError, "0 to 0");
  assertEquals(order(table), [1, 2]);
});

Deno.test("a sorted heading keeps the terminal's own colour, and only its arrow has the accent", () => {
  const table = new Table({ rows: [], columns: [NAME], sort: { column: 0 } });
  using stand = new Stand(table, 2, 8);
  assertEquals(stand.styled("bold"), ["name"]);
  assertEquals(stand.styled("fg"), ["▲"]);
});

Deno.test("a cell may have no prototype, or a style that is none", () => {
  const rows = [
    Object.create(null),
    { text: "a", style: null },
    [{ text: 1, style: false }],
    Symbol("s"),
  ];
  const table = new Table({
    rows,
    columns: [{ title: "n", text: (row) => row }],
    sort: { column: 0 },
  });
  using stand = new Stand(table, 5, 20);
  assertEquals(stand.lines().slice(1), ["1", "[object Object]", "a", "Symbol(s)"]);
});

const wide = (count) =>
  new Table({
    rows: [0],
    columns: numbers(count).map((i) => ({
      title: `c${i}`,
      text: () => `${700 + i}00`,
      align: "right",
    })),
  });

Deno.test("columns that do not fit are left out, marked, and brought in by keys and the mouse", async () => {
  using stand = new Stand(wide(5), 2, 19);
  assertEquals(stand.lines(), ["   c0     c1    c2›", "70000  70100 70200"]);
  assert(!await stand.press("left"));
  await stand.press("right");
  assertMatch(stand.lines()[0], /^ +c0‹ +c2 +c3›$/);
  await stand.send("\x1b[<67;3;2M");
  assertMatch(stand.lines()[1], /^ *70000 +70300 +70400$/);
  assert(!await stand.press("right"));
  await stand.click(0, stand.lines()[0].indexOf("‹"));
  assertMatch(stand.lines()[1], /^ *70000 +70200 +70300$/);
  assertEquals(stand.widget.sort, undefined);
});

Deno.test("at any width a number shows whole or not at all, and Right reaches every column", async () => {
  for (const seed of seeds(60)) {
    const random = new Random(seed);
    const columns = numbers(random.int(2, 8)).map((i) => {
      const isNumber = random.oneIn(2);
      const text = isNumber
        ? `${i + 1}`.repeat(random.int(2, 7))
        : "abcdefgh"[i].repeat(random.int(2, 30));
      const size = random.pick([undefined, undefined, 8, 20, { share: 1 }, { min: 2, max: 9 }]);
      return {
        title: "t",
        text: () => text,
        size: isNumber && size === 20 ? 7 : size,
        align: isNumber ? "right" : "left",
      };
    });
    const cols = random.int(1, 60);
    using stand = new Stand(new Table({ rows: [0], columns }), 2, cols);
    const whole = columns.map(({ text }) => text());
    let seen = "";
    do {
      const line = stand.lines()[1];
      seen += ` ${line}`;
      const cut = line.match(/\d+/g)?.filter((digits) => !whole.includes(digits)) ?? [];
      assertEquals(cut, [], `seed ${seed}: ${line}`);
    } while (await stand.press("right"));
    if (cols >= 20) {
      assertEquals(whole.filter((text) => !seen.includes(text.slice(0, 1))), [], `seed ${seed}`);
    }
  }
});

Deno.test("stick holds an end until the user moves, and Home or End makes it stick again", async () => {
  for (const [stick, away, back] of [["top", "down", "home"], ["bottom", "up", "end"]]) {
    const rows = named("bcd");
    const table = new Table({ rows, columns: [NAME], stick });
    using stand = new Stand(table, 4, 6);
    const grow = (name) => stick === "top" ? rows.unshift({ name }) : rows.push({ name });
    grow("x");
    assertEquals(stand.styled("reverse"), ["x"]);
    await stand.press(away);
    const chosen = table.selected;
    grow("y");
    assertEquals(stand.styled("reverse"), [chosen.name]);
    await stand.press(back);
    table.rows = named("pqr");
    assertEquals(stand.styled("reverse"), [stick === "top" ? "p" : "r"]);
  }
  assertThrows(() => new Table({ columns: [NAME], stick: "left" }), TypeError, "top or bottom");
});
