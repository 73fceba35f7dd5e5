// Whether a step costs the same in a widget that holds much as in one that holds little.
import { type KeyEvent, openHeadless, type Screen } from "../../mod.ts";
import { Log, type Sort, Table, Tree, type Widget } from "../../core/widgets/mod.ts";
import { mediansInTurn, MILLION, millisecondsOf, report } from "./timing.ts";

const ROUNDS = 15;
const KEYS_PER_ROUND = 200;
const LINES_PER_ROUND = 100_000;
const MAX_RATIO = 1.5;
const MOVES = ["down", "pagedown", "end", "up", "pageup", "home"];
const LEVELS = 1000;

type Step = (step: number) => void;

/** Reports the microseconds of a step in a small widget and a large one. */
function compare(what: string, steps: number, small: Step, large: Step, most = MAX_RATIO): void {
  const timed = (run: Step) => () =>
    1000 / steps * millisecondsOf(() => {
      for (let step = 0; step < steps; step++) run(step);
    });
  const [less = 0, more = 0] = mediansInTurn(ROUNDS, timed(small), timed(large));
  const times = `${less.toFixed(2)} µs small, ${more.toFixed(2)} µs large`;
  report(`${what}: ${times}, ratio ${(more / less).toFixed(2)}`, more / less <= most);
}

function key(name: string): KeyEvent {
  const held = { ctrl: false, alt: false, shift: false, meta: false };
  return { type: "key", name, text: "", action: "press", ...held };
}

/** A key, the draw and the refresh. */
function pressing(screen: Screen, widget: Widget, names: string[]): Step {
  const keys = names.map(key);
  return (step) => {
    widget.handle!(keys[step % keys.length]!);
    widget.draw(screen.root);
    screen.refresh();
  };
}

function tableOf(length: number, kind: "array" | "view", sort?: Sort): Widget {
  const rows = Array.from({ length }, (_, id) => ({ id, size: id * 7919 % 100_003 }));
  return new Table({
    rows: kind === "array" ? rows : { length, at: (index) => rows[index] },
    columns: [
      { title: "id", text: ({ id }) => `${id}`, size: 8, align: "right" },
      { title: "name", text: ({ id }) => `file-${id}.txt` },
      { title: "size", text: ({ size }) => `${size}`, align: "right" },
    ],
    key: ({ id }) => id,
    sort,
  });
}

function measureTables(screen: Screen): void {
  const measure = (what: string, kind: "array" | "view", sort?: Sort, most?: number): void => {
    const [small, large] = [100, MILLION].map((length) =>
      pressing(screen, tableOf(length, kind, sort), MOVES)
    );
    compare(`a key in ${what}, 100 or 1,000,000 rows`, KEYS_PER_ROUND, small!, large!, most);
  };
  measure("a table", "array");
  measure("a sorted table of rows on demand", "view", { column: 2 });
  // Each draw compares the array with what it was, so this one has no bound.
  measure("a sorted table of an array", "array", { column: 2 }, Infinity);
}

const textOf = (row: number): string => `node ${1e7 + row}`;

/** One row with so many children, open. */
function wideTree(count: number): Widget {
  const children = Array.from({ length: count }, (_, i) => i + 1);
  const isLeaf = (row: number) => row > 0;
  const tree = new Tree({ rows: [0], children: () => children, isLeaf, text: textOf });
  tree.expand(0);
  return tree;
}

/** Rows that are each the only child of the last, all open. */
function deepTree(): Widget {
  const isLeaf = (row: number) => row === LEVELS;
  const tree = new Tree({ rows: [0], children: (row) => [row + 1], isLeaf, text: textOf });
  for (let level = 0; level < 2 * LEVELS; level++) tree.handle(key("right"));
  return tree;
}

function measureTrees(screen: Screen): void {
  const measure = (what: string, large: Widget, keys: string[]): void => {
    const [small, big] = [wideTree(99), large].map((tree) => pressing(screen, tree, keys));
    compare(`a key in a tree, 100 rows or ${what}`, KEYS_PER_ROUND, small!, big!);
  };
  measure("1,000,000 children", wideTree(MILLION), [...MOVES, "left", "right"]);
  measure("1,000 levels", deepTree(), [...MOVES, "end", "up", "left", "right"]);
}

function measureLogs(): void {
  const [small, large] = [1000, MILLION].map((limit) => {
    const log = new Log({ limit });
    const add = (n: number) => log.add(`12:00:00 GET /orders/${n} 200`);
    for (let n = 0; n < limit; n++) add(n);
    return add;
  });
  compare("a line added to a full log, of 1,000 or 1,000,000", LINES_PER_ROUND, small!, large!);
}

export function measureSizes(): void {
  using screen = openHeadless({ rows: 40, cols: 120 });
  measureTrees(screen);
  measureTables(screen);
  measureLogs();
}
