// The analyser of access logs.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { openHeadless } from "../../mod.ts";
import { Samples } from "../../core/widgets/mod.ts";
import { analyse } from "../../examples/logs.ts";
import { LineReader } from "../../examples/logs/line_reader.ts";
import { parseLine } from "../../examples/logs/parse.ts";
import { Requests } from "../../examples/logs/requests.ts";
import { STATUS_NAMES, Timeline } from "../../examples/logs/timeline.ts";
import { testWith } from "../support/needs.ts";
import { Random, seeds } from "../support/random.ts";
import { ROOT, run, scratch } from "../support/scripts.ts";
import { quote, Tmux } from "../support/tmux.ts";

const NOON = Date.UTC(2026, 2, 10, 12);

function line(minute, path, status = 200) {
  const time = `10/Mar/2026:12:${`${minute}`.padStart(2, "0")}:00 +0000`;
  return `2001:db8::1 - - [${time}] "GET ${path} HTTP/1.1" ${status} 1500 "-" "curl/8.5"\r\n`;
}

Deno.test("lines of the common and the combined format are read, with their oddities", () => {
  const read = (request, rest = "200 5", time = "10/Mar/2026:12:00:00 +0000", host = "::1 - ada") =>
    parseLine(`${host} [${time}] "${request}" ${rest}`);
  assertEquals(read("GET /a?b=c HTTP/2.0"), { time: NOON, path: "/a", status: 200, bytes: 5 });
  assertEquals(read('GET /a \\"b\\" HTTP/1.1').path, '/a \\"b\\"');
  assertEquals(read("GET /old").path, "/old");
  assertEquals(read("\\x16\\x03\\x01", '400 - "-" "-"').path, "(no request)");
  assertEquals(read("-", "408 -").bytes, 0);
  assertEquals(read("-", "200 5", "10/Mar/2026:08:30:00 -0330", "[::1]:443 - -").time, NOON);
  assertEquals(read("-", "200 5", "10/Mar/2026:11:30:00 -0030").time, NOON);
  for (
    const time of [
      "31/Feb/2026:12:00:00 +0000",
      "10/Mrz/2026:12:00:00 +0000",
      "10/Mar/2026:25:00:00 +0000",
    ]
  ) {
    assertEquals(read("-", "200 5", time), undefined, time);
  }
  assertEquals(read("-", "200 5x"), undefined);
});

Deno.test("a text gives the same requests wherever it is cut, and each bad line counts once", () => {
  const text = line(0, "/a") + "junk\n\n" + "x".repeat(300_000) + "\n" + line(1, "/b").trim();
  for (const seed of seeds(20)) {
    const random = new Random(seed);
    const paths = [];
    const reader = new LineReader(({ path }) => paths.push(path));
    for (let at = 0, end = 0; at < text.length; at = end) {
      end = at + random.pick([1, 30, 70_000]);
      reader.write(text.slice(at, end));
      if (random.oneIn(3)) reader.settle();
    }
    reader.settle();
    reader.write("\n");
    assertEquals(paths, ["/a", "/b"], `seed ${seed}`);
    assertEquals(reader.unreadable, 2, `seed ${seed}`);
  }
});

Deno.test("requests are plotted at their own times, whether a little or far out of order", () => {
  for (const disorder of [3, 20_000]) {
    const random = new Random(disorder);
    const make = () => new Samples({ capacity: 30_000 });
    const samples = { statuses: STATUS_NAMES.map(make), sizes: make() };
    const requests = new Requests();
    const timeline = new Timeline(requests, samples);
    for (let i = 0; i < 20_000; i++) {
      const second = i + random.int(0, disorder);
      requests.add({ time: 1000 * second, bytes: second, status: 404, path: "/" });
      if (i % 999 === 0) timeline.advance();
    }
    timeline.finish();
    const all = (values) => Array.from({ length: values.length }, (_, i) => i);
    const { sizes, statuses: [, , notFound] } = samples;
    assertEquals(all(sizes).filter((i) => sizes.xAt(i) === 1000 * sizes.at(i)).length, 20_000);
    assertEquals(all(notFound).reduce((sum, i) => sum + notFound.at(i), 0), 20_000);
  }
});

Deno.test("it follows a file that grows, is replaced and is emptied, and counts what is in view", async () => {
  const path = `${scratch()}/access.log`;
  const append = (to, text) => Deno.writeTextFileSync(to, text, { append: true });
  append(path, "\ufeff" + line(0, "/early").repeat(3) + "junk\r\n" + line(50, "/late", 503));
  using screen = openHeadless({ rows: 30, cols: 90 });
  const shows = (wanted) => screen.waitFor(wanted, { ms: 20_000 });
  const running = analyse(screen, path);
  await shows(/ 4 requests · 1 unreadable[^]* 3 +0 +4.5 kB \/early[^]* 1 +1 +1.5 kB \/late/);

  append(path, line(51, "/grown"));
  await shows("/grown");
  Deno.renameSync(path, `${path}.1`);
  append(`${path}.1`, line(52, "/last-of-old"));
  append(path, line(53, "/replaced"));
  await shows(" 7 requests");
  Deno.writeTextFileSync(path, line(54, "/emptied-and-longer"));
  await shows(" 8 requests · 1 unreadable");

  screen.drag({ y: 5, x: 1 }, { y: 5, x: 40 });
  await shows("of 3 requests in view");
  assertEquals(screen.find("/late"), undefined);
  screen.press("end");
  await shows("/late");
  screen.press("q");
  await running;
});

Deno.test("it says why it cannot read a file", async () => {
  const cwd = scratch();
  Deno.writeFileSync(`${cwd}/old.gz`, Uint8Array.of(0x1f, 0x8b, 8));
  const task = [Deno.execPath(), "task", "-q", "--config", `${ROOT}/deno.json`, "logs"];
  const reasons = { "old.gz": "gunzip", ".": "not a regular file", none: "Cannot read none" };
  for (const [name, reason] of Object.entries(reasons)) {
    const { code, stderr } = await run([...task, name], { cwd, env: { INIT_CWD: cwd } });
    assertEquals(code, 1);
    assertStringIncludes(stderr, reason);
  }
  assertStringIncludes((await run(task, { cwd })).stderr, "Usage: deno task logs");
});

testWith("tmux")("it shows a log in UTF-16 in a terminal, and gives that back", async () => {
  const path = `${scratch()}/access.log`;
  const text = "\ufeff" + line(0, "/größe") + line(9, "/b");
  const units = Uint16Array.from(text, (character) => character.charCodeAt(0));
  Deno.writeFileSync(path, new Uint8Array(units.buffer));
  using tmux = new Tmux(30, 90);
  tmux.enter(`${quote([Deno.execPath(), "task", "-q", "logs", path])}; echo "status $?"`);
  await tmux.shows(/2 requests[^]*█[^]*1 kB ┤[^]*\/größe/);
  tmux.press("q");
  await tmux.shows("status 0");
  assertMatch(tmux.ask("alternate_on")[0], /0/);
});
