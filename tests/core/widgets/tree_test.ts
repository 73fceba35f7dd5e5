import { assert, assertEquals, assertThrows } from "@std/assert";
import { Tree } from "../../../core/widgets/mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { countedRows, Stand } from "../../support/widgets.ts";

const FILES = { src: ["lib", "main.ts"], lib: ["a.ts", "b.ts"], docs: ["guide.md"] };
const isLeaf = (name) => name.includes(".");
const files = (options) =>
  new Tree({ rows: ["src", "docs"], children: (name) => FILES[name], isLeaf, ...options });
const shown = (stand) => stand.lines().filter(Boolean);

/** A tree whose answers the test gives. */
function slowTree() {
  const asked = [];
  const children = (name) => {
    asked.push({ name, ...Promise.withResolvers() });
    return asked.at(-1).promise;
  };
  const answer = async (index, how, value) => {
    asked[index][how](value);
    await new Promise((done) => setTimeout(done));
  };
  return { tree: files({ children }), asked, answer };
}

Deno.test("Right opens and enters, Left closes and leaves, and a click on the arrow toggles", async () => {
  const tree = files();
  using stand = new Stand(tree, 7, 14);
  await stand.press("right", "right", "right", "right");
  assertEquals(shown(stand), [
    "▾ src",
    "  ▾ lib",
    "      a.ts",
    "      b.ts",
    "    main.ts",
    "▸ docs",
  ]);
  assertEquals(tree.selected, "a.ts");
  await stand.press("left", "left");
  assertEquals({ selected: tree.selected, count: tree.count }, { selected: "lib", count: 4 });
  await stand.click(3, 0);
  await stand.click(0, 4);
  assertEquals(shown(stand), ["▾ src", "  ▸ lib", "    main.ts", "▾ docs", "    guide.md"]);
});

Deno.test("without isLeaf, the rows in view are asked, once, and a leaf has no arrow", () => {
  const asked = [];
  const children = (n) => asked.push(n) && n % 2 ? [n] : undefined;
  using stand = new Stand(new Tree({ rows: [1, 2, 3, 4], children }), 2, 4);
  assertEquals(stand.lines(), ["▸ 1┃", "  2"]);
  assertEquals(asked, [1, 2]);
});

Deno.test("while children load the tree moves, and a failure shows at its row until it is tried again", async () => {
  const { tree, answer } = slowTree();
  using stand = new Stand(tree, 4, 20);
  await stand.press("right", "down");
  assertEquals(shown(stand), ["▾ src  loading…", "▸ docs"]);
  await answer(0, "reject", new Error("no access"));
  assertEquals(shown(stand), ["▸ src  no access", "▸ docs"]);
  await stand.press("up", "right", "down");
  await answer(1, "resolve", ["a.ts"]);
  assertEquals(shown(stand), ["▾ src", "    a.ts", "▸ docs"]);
  assertEquals(tree.selected, "docs");
});

Deno.test("children that come after their row was closed, replaced or asked again do no harm", async () => {
  const { tree, answer } = slowTree();
  using stand = new Stand(tree, 4, 20);
  await stand.press("right", "left", "down", "right");
  await answer(0, "resolve", ["late.ts"]);
  assertEquals(shown(stand), ["▸ src", "▾ docs  loading…"]);
  tree.rows = ["docs"];
  await answer(2, "resolve", ["new.md"]);
  await answer(1, "resolve", ["old.md"]);
  assertEquals(shown(stand), ["▾ docs", "    new.md"]);
  tree.rows = ["docs"];
  assertEquals(shown(stand), ["▾ docs", "    new.md"]);
  tree.rows = ["other"];
  await answer(3, "reject", new Error("gone"));
  assertEquals(shown(stand), ["▸ other"]);
});

Deno.test("children that throw, or are none, show as a failure", async () => {
  using stand = new Stand(files({ children: (name) => name === "src" ? 7 : name.fails() }), 2, 60);
  await stand.press("right", "down", "right");
  assert(/^▸ src {2}Cannot show as children 7/.test(stand.lines()[0]));
  assert(/^▸ docs {2}.*not a function/.test(stand.lines()[1]));
});

Deno.test("a cycle is as deep as it is opened, and its deepest row can be read", async () => {
  const tree = new Tree({ rows: ["loop"], children: (name) => [name], startsOpen: () => true });
  using stand = new Stand(tree, 2, 20);
  assertEquals(tree.count, 2);
  await stand.press(...Array(200).fill("right"));
  assertEquals(tree.index, 100);
  tree.rows = ["loop"];
  assertEquals(tree.index, 100);
  assert(stand.styled("reverse")[0].endsWith("loop"));
});

Deno.test("a million children are read only as far as they show", async () => {
  const many = countedRows(1e6, (i) => `${i}.`);
  using stand = new Stand(files({ children: () => many }), 3, 14);
  await stand.press("right", "end", "up", "left", "left");
  assert(many.reads < 100, `${many.reads} reads`);
  assertEquals(shown(stand), ["▸ src", "▸ docs"]);
});

Deno.test("a filter keeps the ancestors of the loaded rows that match, and clearing it keeps the row", async () => {
  const tree = files();
  using stand = new Stand(tree, 6, 14);
  await tree.expand("src");
  await tree.expand("lib");
  tree.collapse("src");
  tree.filter = "guide";
  assertEquals(tree.count, 0);
  tree.filter = "b.t";
  assertEquals(shown(stand), ["▾ src", "  ▾ lib", "      b.ts"]);
  tree.filter = "";
  assertEquals({ selected: tree.selected, count: tree.count }, { selected: "b.ts", count: 6 });
});

Deno.test("under random keys and new rows, a tree shows what a plain model does", async () => {
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    const grow = (path) =>
      [..."abcd"].filter(() => !random.oneIn(4)).sort(() => random.int(-1, 1))
        .map((name) => ({ path: path + name, children: path.length < 3 ? grow(path + name) : [] }));
    const open = new Set();
    const flat = (rows) =>
      rows.flatMap((row) => [row, ...open.has(row.path) ? flat(row.children) : []]);
    const every = (rows) =>
      rows.flatMap((row) => [row.path, ...open.has(row.path) ? every(row.children) : []]);
    const key = (row) => row.path;
    const tree = new Tree({
      rows: grow(""),
      children: (row) => row.children,
      isLeaf: (row) => !row.children.length,
      key,
      text: key,
    });
    using stand = new Stand(tree, 5, 30);
    for (let step = 0; step < 60; step++) {
      const before = tree.selected;
      const action = random.pick(["right", "right", "left", "down", "down", "up", "end", "rows"]);
      if (action === "rows") {
        tree.rows = grow("");
        // New rows make a tree forget what was open in a row that is closed.
        const kept = every(tree.rows);
        for (const path of open) if (!kept.includes(path)) open.delete(path);
        if (kept.includes(before?.path)) {
          assertEquals(tree.selected.path, before.path, `seed ${seed}`);
        }
      } else {
        if (action === "right" && before?.children.length) open.add(before.path);
        if (action === "left" && before?.children.length) open.delete(before.path);
        await stand.press(action);
      }
      const { index } = tree;
      const paths = Array.from(
        { length: tree.count },
        (_, index) => Object.assign(tree, { index }).selected.path,
      );
      assertEquals(paths, flat(tree.rows).map(key), `seed ${seed}, step ${step}: ${action}`);
      tree.index = index;
    }
  }
});

Deno.test("a tree refuses bad options", () => {
  assertThrows(() => new Tree({ rows: [] }), TypeError, "children");
  assertThrows(() => files({ isLeaf: true }), TypeError, "isLeaf");
  assertThrows(() => files({ rows: 7 }), TypeError, "give an array");
});
