// Sorting, filtering and following, on rows that keep changing.
import { assert, assertEquals } from "@std/assert";
import { openHeadless } from "../../../mod.ts";
import { List, Table } from "../../../core/widgets/mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { countedRows, Stand } from "../../support/widgets.ts";

const numbers = (length) => Array.from({ length }, (_, i) => i);
const COLUMNS = [
  { title: "id", text: (row) => `#${row.id}#`, size: 8 },
  { title: "name", text: (row) => row.name },
  { title: "load", text: (row) => row.load ?? "", sortBy: (row) => row.load },
];

/** What a table should show, by the plainest way. */
function modelOf(rows, sort, filter) {
  const value = (row) => sort.column === 1 ? row.name : row.load;
  const compare = (a, b) => {
    const [first, second] = [value(a), value(b)];
    if (first === second) return 0;
    if (first === undefined || second === undefined) return first === undefined ? 1 : -1;
    return (first < second ? -1 : 1) * (sort.descending ? -1 : 1);
  };
  return (sort ? rows.toSorted(compare) : rows).filter(({ name }) => name.includes(filter));
}

function changes(random, table) {
  let nextId = 0;
  const name = () => random.pick("wxyz") + random.pick("wxyz");
  const load = () => random.oneIn(9) ? undefined : random.int(0, 12);
  const fresh = (most) =>
    numbers(random.int(0, most)).map(() => ({ id: nextId++, name: name(), load: load() }));
  const place = () => random.int(0, table.rows.length);
  const set = (rows) => Object.assign(table, { rows });
  const edit = (row) => random.oneIn(4) ? Object.assign(row, { name: name(), load: load() }) : row;
  return [
    () => table.rows.push(...fresh(random.pick([1, 3, 90]))),
    () => table.rows.unshift(...fresh(6)),
    () => table.rows.shift(),
    () => table.rows.splice(place(), random.int(0, 9), ...fresh(4)),
    () => table.rows.splice(place(), 0, ...table.rows.splice(place(), 5)),
    () => table.rows.reverse(),
    () => set(table.rows.map(edit)),
    () => set(table.rows.map((row) => edit({ ...row })).slice(random.int(0, 2))),
    () => set(table.rows.toSorted((a, b) => (a.id * 7919) % 31 - (b.id * 7919) % 31)),
    () =>
      Object.assign(table, {
        sort: random.oneIn(4)
          ? undefined
          : { column: random.int(1, 2), descending: random.oneIn(2) },
      }),
  ];
}

for (const filterTime of [Infinity, 0]) {
  Deno.test(`a table with a filterTime of ${filterTime} agrees with a plain model under random changes`, () => {
    using screen = openHeadless({ rows: 9, cols: 30 });
    for (const seed of seeds(60)) {
      const random = new Random(seed);
      const table = new Table({ rows: [], columns: COLUMNS, key: (row) => row.id, filterTime });
      const all = changes(random, table);
      for (let step = 0; step < 40; step++) {
        const message = `seed ${seed}, step ${step}`;
        if (random.oneIn(8)) table.filter = random.pick(["", "w", "xy"]);
        if (random.oneIn(3)) table.index = random.int(0, 60);
        const chosen = table.selected?.id;
        const change = random.pick(all);
        change();
        table.draw(screen.root);
        const model = modelOf(table.rows, table.sort, table.filter).map(({ id }) => id);
        const drawn = () =>
          screen.root.lines().flatMap((line) => /#(\d+)#/.exec(line)?.[1] ?? []).map(Number);
        assertEquals(
          drawn().filter((id) => !model.includes(id)),
          [],
          `${message}: shows what is left out`,
        );
        if (model.includes(chosen)) {
          assertEquals(table.selected.id, chosen, `${message}: ${change}`);
        }
        if (filterTime === 0 && random.oneIn(2)) continue;

        while (table.filtering) table.draw(screen.root);
        const top = model.indexOf(drawn()[0]);
        assertEquals(table.count, model.length, message);
        assertEquals(drawn(), model.slice(top, top + 8), message);
        const { index } = table;
        const order = model.map((_, i) => Object.assign(table, { index: i }).selected.id);
        assertEquals(order, model, `${message}: ${change}`);
        table.index = index;
      }
    }
  });
}

Deno.test("after changes in place, only the new rows have their text made", () => {
  const made = new Set();
  const text = (row) => {
    made.add(row);
    return row.name;
  };
  const rows = numbers(5000).map((i) => ({ name: `n${i * 7919 % 5000}` }));
  const table = new Table({ rows, columns: [{ title: "n", text }], sort: { column: 0 } });
  table.filter = "n";
  using stand = new Stand(table, 2, 9);
  const added = numbers(4).map((i) => ({ name: `n${i}a` }));
  made.clear();
  rows.push(added[0]);
  rows.splice(0, 700);
  rows.unshift(added[1]);
  rows.splice(2000, 1, added[2], added[3]);
  stand.lines();
  assertEquals([...made].filter((row) => !added.includes(row)), []);
  assertEquals(table.count, rows.length);
});

Deno.test("rows that are made on demand are passed over only when they are set, or grow", () => {
  const rows = countedRows(5000, (i) => 5000 - i);
  const table = new Table({ rows, columns: [{ title: "n", text: String }], sort: { column: 0 } });
  using stand = new Stand(table, 3, 9);
  rows.reads = 0;
  rows.length++;
  table.index = 0;
  assertEquals(stand.lines()[1].slice(0, 2).trim(), "0");
  assert(rows.reads < 50, `${rows.reads} reads`);
});

for (
  const [how, change] of [
    ["changed in place", (list) => list.rows.unshift({ name: "new" })],
    ["set", (list) => Object.assign(list, { rows: [{ name: "new" }, ...list.rows] })],
    [
      "made anew",
      (list) =>
        Object.assign(list, {
          rows: [{ name: `new ${list.rows.length}` }, ...list.rows.map((row) => ({ ...row }))],
        }),
    ],
  ]
) {
  Deno.test(`a filter with a time limit finds a late match, and keeps it, in rows that are ${how} at each frame`, () => {
    const name = (row) => row.name;
    const list = new List({
      rows: numbers(3000).map((i) => ({ name: `row ${i}` })),
      text: name,
      key: name,
      filterTime: 0,
    });
    list.filter = "row 2999";
    using stand = new Stand(list, 1, 12);
    const shown = numbers(30).map(() => {
      change(list);
      return stand.lines()[0];
    });
    assertEquals(shown.slice(20), Array(10).fill("row 2999"));
  });
}

Deno.test("with a time limit, no key or draw tries all the rows", async () => {
  let tries = 0;
  const text = (row) => {
    tries++;
    return row;
  };
  const rows = numbers(20_000).map((i) => `row ${i}`);
  const list = new List({ rows, text, key: (row) => row, filterTime: 0 });
  using stand = new Stand(list, 3, 12);
  list.filter = "zzz";
  await stand.press("down", "pagedown", "end");
  list.filter = "row 9";
  assert(tries < 4000, `${tries} tries`);
  while (list.filtering) stand.lines();
  tries = 0;
  rows.splice(9, 1);
  stand.lines();
  list.rows = rows;
  stand.lines();
  assert(tries < 1000, `${tries} tries`);
});

for (
  const rising of [
    [
      "999 ms",
      "1,200 ms",
      "1.25 s",
      "1.5 s",
      "86.5s",
      "2m",
      "1h5m",
      "2h 5m 1s",
      "3 days ago",
      "1w",
    ],
    ["-$1,200.00", "$-5", "$0.99", "$999.00", "$1,200.00", "$1.3k", "$2M", "$1B"],
    ["-10 °C", "−3 °C", "+2 °C", "5 °C", "21.5 °C"],
    [
      "0",
      "900B",
      "1020",
      "1.0K",
      "12K",
      "140 kB",
      "1023K",
      "1.0M",
      "11 MiB",
      "1.6G",
      "2 GiB/s",
      "1T",
    ],
    ["900k", "512m", "1.2g"],
    ["9 mm", "900 m", "1.2 km"],
    ["0,5 €", "12,5 €", "999 €", "1.200,50 €", "12 000 €"],
    ["59:00", "1:05:00", "10:00:00"],
    [
      "-1700000000000000002",
      "-1700000000000000001",
      "1700000000000000001",
      "1700000000000000002",
      "9".repeat(400),
      "1" + "0".repeat(400),
    ],
    ["v1.9.2", "v1.9.10", "v1.10.0"],
    ["1.9.2", "1.9.10", "1.10.0", "1.10.0-rc1", "2.0.0"],
    ["10.0.0.9", "10.0.0.10", "10.0.1.1", "192.168.100.200"],
    ["2023-12-31", "2024-01-05", "2024-11-01"],
    [
      "2nd",
      "3com",
      "7zip",
      "10-a",
      "a2",
      "a10",
      `a${"1".repeat(30)}`,
      `a${"1".repeat(31)}`,
      "Zoë",
      "zoo",
    ],
  ]
) {
  Deno.test(`text sorts by its amount, or naturally: ${rising.slice(0, 3).join("  ")}`, () => {
    for (const descending of [false, true]) {
      const rows = descending ? rising : rising.toReversed();
      const table = new Table({
        rows,
        columns: [{ title: "n", text: String }],
        sort: { column: 0, descending },
      });
      const order = rows.map((_, index) => Object.assign(table, { index }).selected);
      assertEquals(order, rows.toReversed());
    }
  });
}
