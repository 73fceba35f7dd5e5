// Splits, and rectangles within rectangles.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { center, inset, splitColumns, splitRows } from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";

/** A row of the split, with each part's number in its cells. */
function split(cols, sizes, options) {
  const row = new Array(cols).fill(".");
  splitColumns({ y: 0, x: 0, rows: 1, cols }, sizes, options)
    .forEach(({ x, cols }, part) => row.fill(part, x, x + cols));
  return row.join("");
}

Deno.test("splits add up, and shrink from the end", () => {
  const sizes = [2, { share: 1 }, { share: 2 }, 1];
  assertEquals(split(10, sizes), "0011222223");
  assertEquals(split(3, sizes), "003");
  assertEquals(split(1, sizes), "0");
  assertEquals(splitRows({ y: 1, x: 2, rows: 5, cols: 7 }, [1, { share: 1 }]), [
    { y: 1, x: 2, rows: 1, cols: 7 },
    { y: 2, x: 2, rows: 4, cols: 7 },
  ]);
});

Deno.test("shares keep within their limits, and the others take the difference", () => {
  assertEquals(split(10, [{ share: 1, max: 2 }, { share: 1 }]), "0011111111");
  assertEquals(split(10, [{ share: 1, min: 8 }, { share: 1 }]), "0000000011");
  assertEquals(split(12, [{ max: 3 }, { min: 8 }, { share: 1 }]), "001111111122");
  assertEquals(split(6, [{ max: 2 }, { max: 1 }]), "001...");
  assertEquals(split(5, [{ min: 4 }, { min: 4 }, 1]), "00001");
});

Deno.test("a gap lies between parts that are not empty", () => {
  assertEquals(split(10, [2, { share: 1 }, { share: 1 }], { gap: 1 }), "00.111.222");
  assertEquals(split(6, [0, 2, 0, { share: 1 }], { gap: 1 }), "11.333");
  assertEquals(split(1, [{ share: 1 }, 1], { gap: 1 }), "1");
});

Deno.test("any split lies in its area, in order, and fills it if it can", () => {
  for (const seed of seeds(1000)) {
    const random = new Random(seed);
    const limited = (min) => ({ share: random.int(1, 9) / 2, min, max: min + random.int(1, 9) });
    const size = () => random.oneIn(3) ? random.int(1, 9) : limited(random.int(1, 5));
    const sizes = Array.from({ length: random.int(1, 6) }, size);
    const area = { y: -3, x: 0, rows: random.int(0, 60), cols: 1 };
    const gap = random.int(0, 2);
    const total = (limit) => sizes.reduce((sum, size) => sum + (size[limit] ?? size) + gap, -gap);
    let end = area.y;
    splitRows(area, sizes, { gap }).forEach(({ y, rows }, i) => {
      assert(y >= end && rows >= 0 && rows <= (sizes[i].max ?? sizes[i]), `seed ${seed}`);
      assert(total("min") > area.rows || rows >= (sizes[i].min ?? sizes[i]), `seed ${seed}`);
      end = y + rows;
    });
    assertEquals(end - area.y, Math.min(area.rows, total("max")), `seed ${seed}`);
  }
});

Deno.test("center and inset stay inside their area", () => {
  const area = { y: 1, x: 2, rows: 5, cols: 10 };
  assertEquals(center(area, 2, 4), { y: 2, x: 5, rows: 2, cols: 4 });
  assertEquals(center(area, 99, Infinity), area);
  assertEquals(center(area, area.rows / 2, -1), { y: 2, x: 7, rows: 2, cols: 0 });
  assertEquals(inset(area, 1), { y: 2, x: 3, rows: 3, cols: 8 });
  assertEquals(inset(area, 0, 2), { y: 1, x: 4, rows: 5, cols: 6 });
  assertEquals(inset(area, 3), { y: 3, x: 5, rows: 0, cols: 4 });
});

Deno.test("a size that makes no sense is refused", () => {
  const area = { y: 0, x: 0, rows: 5, cols: 10 };
  for (const size of [-1, 0.5, NaN, null, {}, { share: 0 }, { min: 3, max: 2 }, { min: 0.5 }]) {
    assertThrows(() => splitRows(area, [size]), RangeError, "Cannot split by");
  }
  assertThrows(() => splitRows(area, [1], { gap: -1 }), RangeError, "gap of -1");
  assertThrows(() => center(area, NaN, 1), RangeError, "rows NaN");
  assertThrows(() => inset(area, -1), RangeError, "-1 cells");
});
