import { assert, assertEquals } from "@std/assert";
import { textSpans } from "../../../mod.ts";
import { highlight, List } from "../../../core/widgets/mod.ts";
import { countedRows, Stand } from "../../support/widgets.ts";

const FRUIT = ["apple", "banana", "cherry", "mango"];

Deno.test("a filter selects its first match, which stays selected when the filter is cleared", () => {
  const list = new List({ rows: FRUIT });
  list.index = 3;
  list.filter = "an";
  assertEquals(list.selected, "banana");
  using stand = new Stand(list, 4, 8);
  assertEquals(stand.lines(), ["banana", "mango", "", ""]);
  list.filter = "";
  assertEquals(list.selected, "banana");
  assertEquals(stand.lines(), FRUIT);
  assertEquals(stand.styled("reverse"), [
    "banana",
  ]);
});

Deno.test("a filter is words, not a pattern, and finds accents however they are written", () => {
  const list = new List({ rows: ["a.c (1)", "abc", "cafe\u0301", "ΟΔΟΣ", "x-y"] });
  const found = (filter) => Object.assign(list, { filter }).selected;
  assertEquals(["(1 .", "caf\u00e9", "οδος", "-", "[", "\\"].map(found), [
    "a.c (1)",
    "cafe\u0301",
    "ΟΔΟΣ",
    "x-y",
    undefined,
    undefined,
  ]);
  assertEquals(found("z".repeat(1e6)), undefined);
  assertEquals(list.count, 0);
});

Deno.test("rows that are pushed under a filter are tried once, and other changes start again", () => {
  let tries = 0;
  const rows = Array.from({ length: 1000 }, (_, i) => `n${i}`);
  const text = (row) => {
    tries++;
    return row;
  };
  const list = new List({ rows, text });
  list.filter = "999";
  assertEquals(list.count, 1);
  tries = 0;
  rows.push("n1999");
  assertEquals(list.count, 2);
  assert(tries < 10, `${tries} tries`);
  rows.unshift("first 999");
  assertEquals(list.count, 3);
  assertEquals(list.selected, "first 999");
  rows.length = 0;
  assertEquals(list.count, 0);
  assertEquals(list.selected, undefined);
});

Deno.test("filterTime spreads a filter over draws, and selected is right at once", () => {
  const rows = countedRows(5000, (i) => `n${i}`);
  const list = new List({ rows, filterTime: 0 });
  using stand = new Stand(list, 1, 8);
  list.filter = "4999";
  assertEquals(stand.lines(), [""]);
  assertEquals(list.filtering, true);
  assert(rows.reads < 2000, `${rows.reads} reads`);
  while (list.filtering) stand.lines();
  assertEquals(stand.lines(), ["n4999"]);
  list.filter = "4998";
  assertEquals(list.selected, "n4998");
});

Deno.test("marks go with their rows through a filter and new rows", async () => {
  const rowsOf = (names) => names.map((name) => ({ name }));
  const name = (row) => row.name;
  const list = new List({ rows: rowsOf(FRUIT), text: name, key: name, multiple: true });
  using stand = new Stand(list, 4, 9);
  await stand.press("end", "space", "home", "space", "down", "space", "space");
  assertEquals(stand.lines(), ["● apple", "○ banana", "○ cherry", "● mango"]);
  list.filter = "zzz";
  list.toggle();
  assertEquals(list.marked.map(name), ["apple", "mango"]);
  list.rows = rowsOf(["mango", "kiwi"]);
  assertEquals(list.marked.map(name), ["mango"]);
  list.marked = [];
  assertEquals(list.marked, []);
});

Deno.test("a list that is not multiple leaves Space alone", async () => {
  using stand = new Stand(new List({ rows: FRUIT }), 4, 9);
  assert(!await stand.press("space"));
});

Deno.test("the selection is of one colour, is quieter without the focus, and can be restyled", () => {
  const rows = [{ text: "red", style: { fg: "red", italic: true } }];
  const list = new List({ rows, styles: { selected: { fg: 3 } } });
  using stand = new Stand(list, 1, 4);
  assertEquals(stand.screen.cell(0, 0).style, { fg: 3, italic: true });
  list.focused = false;
  assertEquals(stand.styled("reverse"), []);
  assertEquals(stand.styled("bold"), ["red"]);
});

Deno.test("highlight marks matches across styles, and keeps the text", () => {
  const text = ["an ", { text: "ERR", style: { fg: 1 } }, "or, error"];
  assertEquals(textSpans(highlight(text, "error", { bold: true })), [
    { text: "an " },
    { text: "ERR", style: { fg: 1, bold: true } },
    { text: "or", style: { bold: true } },
    { text: ", " },
    { text: "error", style: { bold: true } },
  ]);
  assertEquals(textSpans(highlight("a1", /\d*/y, { dim: true })), [
    { text: "a" },
    { text: "1", style: { dim: true } },
  ]);
});

Deno.test("a row may be text of any depth, or a mix of text and numbers", () => {
  let deep = "deep";
  for (let level = 0; level < 20_000; level++) deep = [deep];
  using stand = new Stand(new List({ rows: [deep, ["n", { text: 1 }, null]] }), 2, 6);
  assertEquals(stand.lines(), ["deep", "n1"]);
});

Deno.test("a filter ignores accents either way, and marks the text as it is written", () => {
  const rows = ["Só Danço", "cafe\u0301 au lait", "İstanbul", "Straße", "Łódź", "ば", "한", "≠"];
  const list = new List({ rows });
  using stand = new Stand(list, 2, 20);
  const marked = (filter) => {
    list.filter = filter;
    return stand.styled("underline").join();
  };
  assertEquals(marked("danco so"), "SóDanço");
  assertEquals(marked("CAFÉ"), "cafe\u0301");
  assertEquals(marked("lait"), "lait");
  assertEquals(marked("ist"), "İst");
  assertEquals(marked("strasse"), "Straße");
  assertEquals(marked("lodz"), "Łódź");
  assertEquals(marked("は\u3099"), "ばば");
  for (const another of ["は", "하", "="]) assertEquals(marked(another), "", another);
});
