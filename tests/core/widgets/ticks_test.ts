import { assert, assertEquals } from "@std/assert";
import { Axis, Chart } from "../../../core/widgets/mod.ts";
import { Calendar, timeStep } from "../../../core/widgets/plots/calendar.ts";
import { Random, seeds } from "../../support/random.ts";
import { drawn } from "../../support/widgets.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Each with a time at which its clocks changed, where they ever do. */
const ZONES = {
  UTC: "2026-01-01T00:00Z",
  "Europe/Oslo": "2026-10-25T01:00Z",
  "America/New_York": "2026-03-08T07:00Z",
  // It skips midnight, and the next repeats the hour after it.
  "America/Santiago": "2026-09-06T04:00Z",
  "America/Havana": "2026-11-01T05:00Z",
  "Australia/Lord_Howe": "2026-04-04T15:00Z",
  "Asia/Kathmandu": "1985-12-31T18:30Z",
  // It skipped a whole day.
  "Pacific/Apia": "2011-12-30T10:00Z",
};

function xLabels(x, min, max, cols = 70) {
  const chart = new Chart({ x, series: [{ x: [min, max], values: [1, 2] }] });
  return drawn(chart, 6, cols)[5].trim().split(/  +/);
}

const timeLabels = (timeZone, from, ms) =>
  xLabels({ time: true, timeZone }, Date.parse(from), Date.parse(from) + ms).join("|");

Deno.test("time labels are short, and give the date where the day changes", () => {
  const labels = (ms) => timeLabels("UTC", "2026-12-31T23:59:58.9Z", ms);
  assertEquals(labels(2000), "23:59:59.000|23:59:59.500|Jan 1|00:00:00.500");
  assertEquals(labels(40_000), "Jan 1|00:00:10|00:00:20|00:00:30");
  assertEquals(labels(HOUR), "Jan 1|00:10|00:20|00:30|00:40|00:50");
  assertEquals(labels(2 * DAY), "Jan 1|06:00|12:00|18:00|Jan 2|06:00|12:00|18:00");
  assertEquals(labels(30 * DAY), "Jan 4|Jan 11|Jan 18|Jan 25");
  assertEquals(labels(400 * DAY), "2027|Mar|May|Jul|Sep|Nov|2028");
  assertEquals(labels(9000 * DAY), "2030|2035|2040|2045|2050");
});

Deno.test("ticks keep to the local clock when it changes", () => {
  assertEquals(
    timeLabels("America/New_York", "2026-03-08T04:30Z", 6 * HOUR),
    "Mar 8|01:00|03:00|04:00|05:00|06:00",
  );
  assertEquals(
    timeLabels("Europe/Oslo", "2026-10-24T22:30Z", 6 * HOUR),
    "01:00|02:00|03:00|04:00|05:00",
  );
  assertEquals(
    timeLabels("America/Santiago", "2026-09-06T01:30Z", 6 * HOUR),
    "22:00|23:00|Sep 6 01:00|02:00|03:00|04:00",
  );
});

Deno.test("a zone's round times are those that Temporal finds", () => {
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    const [zone, change] = random.pick(Object.entries(ZONES));
    const step = timeStep(10 ** random.real(0, 11));
    const min = Math.round(Date.parse(change) - random.real(0, 8) * step);
    const max = min + 10 * step;
    const found = new Calendar(zone).ticksIn({ min, max }, step);
    const local = (time) => Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone);
    const message = `seed ${seed}: ${zone}, ${step}`;
    if (step < DAY) {
      // Every offset here is a multiple of a quarter of an hour.
      const grain = step % (HOUR / 4) === 0
        ? HOUR / 4
        : step > HOUR / 12
        ? HOUR / 12
        : step > 60_000
        ? 60_000
        : step;
      const right = [];
      for (let time = Math.ceil(min / grain) * grain; time <= max; time += grain) {
        if ((time + local(time).offsetNanoseconds / 1e6) % step === 0) right.push(time);
      }
      assertEquals(found, right, message);
      continue;
    }
    assert(found.length >= 9 && found.length <= 12, message);
    for (const time of found) {
      assertEquals(local(time).startOfDay().epochMilliseconds, time, message);
      if (step > 20 * DAY) assertEquals(local(time).day, 1, message);
    }
  }
});

Deno.test("labels on an x axis are apart and differ, in any zone, range and width", () => {
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    const [timeZone, change] = random.pick(Object.entries(ZONES));
    const span = 10 ** random.real(1, 12);
    const min = Date.parse(change) - random.real(0, 1) * span;
    const isTime = !random.oneIn(4);
    const series = [{ x: [min, min + span], values: [1, 2] }];
    const chart = new Chart({ x: isTime ? { time: true, timeZone } : {}, series });
    const [ruler, row] = drawn(chart, 6, random.int(50, 200)).slice(4);
    const labels = row.trim().split(isTime ? /  +/ : / +/);
    const message = `seed ${seed}:\n${ruler}\n${row}`;
    assertEquals(labels.length, ruler.match(/┬/g).length, message);
    assert(labels.every((one, i) => one !== labels[i - 1]), message);
  }
});

/** The row and the label of each tick, from the top. */
function yTicks(options, rows) {
  return drawn(new Chart({ labels: false, ...options }), rows, 60)
    .map((line, y) => ({ y, label: /(\S+) ┤/.exec(line)?.[1] })).filter(({ label }) => label);
}

Deno.test("y ticks are round and equally far apart, at any height and range", () => {
  for (const seed of seeds(500)) {
    const random = new Random(seed);
    const size = 10 ** random.real(-4, 7);
    const isWhole = size > 2 && random.oneIn(2);
    const offset = random.pick([0, 0, -size / 2, 30 * size]);
    const values = [0, 1, 2].map(() => offset + random.real(0, size))
      .map((value) => isWhole ? Math.round(value) : value);
    const ends = random.oneIn(4) ? { min: offset - size / 7, max: offset + 1.3 * size } : {};
    const y = new Axis({ ...ends, format: String });
    const rows = random.int(4, 70);
    const ticks = yTicks({ y, kind: random.pick(["lines", "bars"]), series: [{ values }] }, rows);
    const numbers = ticks.map(({ label }) => Number(label));
    const message = `seed ${seed}: ${JSON.stringify({ values, rows, ticks })}`;
    const steps = ticks.slice(1).map((tick, i) =>
      `${tick.y - ticks[i].y} rows for ${(numbers[i] - numbers[i + 1]).toExponential(4)}`
    );
    assertEquals(new Set(steps).size, 1, message);
    assert(/for [125]\.0000e/.test(steps[0]), message);
    const holdsAll = y.range.min <= Math.min(...values) && y.range.max >= Math.max(...values);
    if ("min" in ends) assertEquals(y.range, ends, message);
    else assert(holdsAll, message);
    if (isWhole) assert(numbers.every(Number.isInteger), message);
    if (offset >= 0 && !("min" in ends)) assert(numbers.every((number) => number >= 0), message);
  }
});

Deno.test("a y axis takes a longer step where its format would repeat a label", () => {
  const ticks = yTicks({ format: (value) => value.toFixed(0), series: [{ values: [0.1, 2] }] }, 21);
  assertEquals(ticks.map(({ label }) => label).join(), "2,1,0");
});

Deno.test("a log scale has powers of ten, more where there is room, and others where none is in range", () => {
  const labels = (ends, rows) =>
    yTicks({ y: { scale: "log", ...ends }, series: [{ values: [0.3, 70] }] }, rows)
      .map(({ label }) => label).join();
  assertEquals(labels({}, 10), "100,10,1,0.1");
  assertEquals(labels({}, 25), "100,50,20,10,5,2,1,0.5,0.2,0.1");
  assertEquals(labels({ min: 20, max: 80 }, 8), "80,60,40,20");
  assertEquals(xLabels({ scale: "log" }, 0.5, 2000).join(), "1,10,100,1000");
});
