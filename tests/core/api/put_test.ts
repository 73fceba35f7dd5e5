// Drawing by position, against the plain way: spans, one at a time.
import { assertEquals, assertThrows } from "@std/assert";
import * as c from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";

// deno-fmt-ignore
const PIECES = [
  "a", "word ", " ", "東京", "😀", "👩‍💻", "\u200d", "👩", "🇯", "e\u0301", "\u0301", "❤", "\ufe0f", "\t", "\x1b",
  "\r", "\n", "ภาษา", "हिन्दी", "│", "\ud83d",
];
const STYLES = [undefined, { fg: 1 }, { bold: true, bg: 4 }, { bold: false }, {
  link: "https://a.example/",
}];

function randomText(random, depth = 0) {
  if (depth > 7 || random.oneIn(3)) return random.pick(PIECES) + random.pick(["", ...PIECES]);
  if (random.oneIn(2)) return { text: randomText(random, depth + 1), style: random.pick(STYLES) };
  return Array.from({ length: random.int(0, 3) }, () => randomText(random, depth + 1));
}

const cellsOf = (window) => Array.from({ length: window.cols }, (_, x) => window.cell(0, x));

/** Two rows that already show the same wide characters. */
function twoRows(screen) {
  return [0, 1].map((y) => screen.root.region({ y, rows: 1 }).erase().put(0, 0, "界".repeat(9)));
}

Deno.test("a styled text is drawn as its spans would be, one after another", () => {
  using screen = c.openHeadless({ rows: 2, cols: 17 });
  for (const seed of seeds(1500)) {
    const random = new Random(seed);
    const text = randomText(random);
    const style = random.pick(STYLES);
    const x = random.int(-4, 16);
    const [fast, plain] = twoRows(screen);
    fast.put(0, x, text, style);
    let column = x;
    for (const span of c.textSpans(text, style)) {
      plain.put(0, column, span.text, span.style);
      column += c.textWidth(span.text);
    }
    assertEquals(cellsOf(fast), cellsOf(plain), `seed ${seed}`);
  }
});

Deno.test("putFitted draws what fitText leaves, where its alignment puts that", () => {
  using screen = c.openHeadless({ rows: 2, cols: 17 });
  const shown = (window) => cellsOf(window).map((cell) => cell.text === " " ? " " : cell);
  for (const seed of seeds(1500)) {
    const random = new Random(seed);
    const text = randomText(random);
    const [x, cols] = [random.int(-2, 9), random.int(0, 12)];
    const [align, share] = random.pick([["left", 0], ["center", 0.5], ["right", 1]]);
    const style = random.pick(STYLES);
    const [fast, plain] = twoRows(screen).map((row) => row.erase());
    const fitted = c.fitText(text, cols);
    assertEquals(c.fittedWidth(text, cols), c.textWidth(fitted), `seed ${seed}`);
    fast.putFitted(0, x, cols, text, { align, style });
    plain.put(0, x + Math.floor(share * (cols - c.textWidth(fitted))), fitted, style);
    assertEquals(shown(fast), shown(plain), `seed ${seed}: ${JSON.stringify(text)}`);
  }
  assertThrows(() => screen.root.putFitted(0, 0, 5, "a", { align: "end" }), TypeError, "as end");
});

Deno.test("restyle lays a style over cells, and over both halves of a wide one", () => {
  using screen = c.openHeadless({ rows: 1, cols: 6 });
  const { root } = screen;
  const area = { y: 0, x: 1, rows: 1, cols: 2 };
  const link = "https://a.example/";
  root.put(0, 0, "世ab", { fg: 1, dim: true, underline: "curly" });
  root.restyle(area, { dim: false, bg: 2, underline: true }).restyle({ ...area, x: 2 }, { link });
  screen.refresh();
  assertEquals(screen.cell(0, 0), { text: "世", style: { fg: 1, bg: 2, underline: true } });
  assertEquals(screen.cell(0, 2), { text: "a", style: { fg: 1, bg: 2, underline: true, link } });
  assertEquals(screen.cell(0, 3).style, { fg: 1, dim: true, underline: "curly", link });
});

Deno.test("however regions are erased and drawn in, the screen shows what the window holds", () => {
  for (const seed of seeds(150)) {
    const random = new Random(seed);
    using screen = c.openHeadless({ rows: 4, cols: random.pick([9, 40, 150]) });
    const window = random.oneIn(2) ? screen.root : screen.window();
    const model = Array.from({ length: 4 }, () => Array(screen.cols).fill(" "));
    for (let step = 0; step < 25; step++) {
      const area = {
        y: random.int(0, 3),
        x: random.int(0, screen.cols),
        rows: random.int(1, 3),
        cols: random.int(1, 60),
      };
      const character = random.pick([" ", " ", "x", "y"]);
      if (character === " ") window.region(area).erase();
      else window.region(area).fill({ ...area, y: 0, x: 0 }, character);
      for (const row of model.slice(area.y, area.y + area.rows)) {
        row.fill(character, area.x, area.x + area.cols);
      }
      if (random.oneIn(9)) {
        window.scroll(1);
        model.push(model.shift().fill(" "));
      }
      if (random.oneIn(2)) continue;
      screen.refresh();
      assertEquals(screen.lines(), model.map((row) => row.join("").trimEnd()), `seed ${seed}`);
    }
  }
});

Deno.test("the addstr of a region that hangs out reads only the rows that it draws in", () => {
  using screen = c.openHeadless({ rows: 40, cols: 20 });
  const region = screen.root.region({ x: -1, rows: 50, cols: 30 });
  const host = screen.root.surface;
  const { at } = host;
  const rowsRead = new Set();
  host.at = (y, x) => rowsRead.add(y) && at.call(host, y, x);
  region.move(7, 1).addstr("one\n two");
  assertEquals([...rowsRead], [7, 8]);
  assertEquals(screen.root.lines().slice(7, 9), ["one", "two"]);
});
