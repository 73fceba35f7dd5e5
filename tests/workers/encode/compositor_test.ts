// deno-lint-ignore-file no-control-regex
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { capabilitiesOf } from "../../../term/detect/profiles.ts";
import { styledLine } from "../../../workers/encode/styled_line.ts";
import { testWith } from "../../support/needs.ts";
import { Recording, Rig } from "../../support/screens.ts";

const test = testWith("libvterm");

function frameOf(screen) {
  screen.refresh();
  return screen.take();
}

Deno.test("a cursor off the screen is hidden, and shown again on its return and at the end", () => {
  const screen = new Recording({ rows: 5, cols: 20 });
  const field = screen.window({ y: 3, rows: 1, cols: 9 });
  screen.showCursor(field);
  let output = "";
  const isShown = () => [...output.matchAll(/\?25([hl])/g)].at(-1)?.[1] !== "l";
  for (const [y, x, shown] of [[3, 0, true], [-4, 0, false], [3, 0, true], [3, 30, false]]) {
    field.place({ y, x });
    output += frameOf(screen);
    assertEquals(isShown(), shown, `${y}, ${x}`);
  }
  screen.close();
  output += screen.take();
  assert(isShown());
});

Deno.test("the pieces of a wrapped link have one id, and another link has another", () => {
  using screen = new Recording({ rows: 6, cols: 20 });
  const box = screen.window({ cols: 8, border: true });
  box.addstr("release notes", { link: "https://a.example" });
  box.addstr("more", { link: "https://b.example" });
  const pieces = [...frameOf(screen).matchAll(/\]8;(id=\w+;https[^\x1b]*)/g)].map(([, one]) => one);
  assert(pieces.length > 2);
  assertEquals(new Set(pieces.map((piece) => piece.split(";")[0])).size, 2);
  assertEquals(new Set(pieces).size, 2);
});

Deno.test("when the terminal turns out to be better, only the cells that gain are sent again", () => {
  using screen = new Recording({ rows: 3, cols: 40, term: "xterm-256color" });
  screen.root.put(0, 0, "plain", { fg: 100 }).put(1, 0, "exact", { fg: "#123456" });
  frameOf(screen);
  screen.session.setCapabilities({ trueColor: true, defaultBg: 0x202020 });
  const sent = screen.take();
  assertStringIncludes(sent, "38;2;18;52;86mexact");
  assert(!sent.includes("plain"));
});

Deno.test("a cluster that is spread over cells is sent whole, whichever of them changes", () => {
  using screen = new Recording({ rows: 1, cols: 12 });
  screen.root.put(0, 0, "स्त्री|");
  assertStringIncludes(frameOf(screen), "स्त्री");
  screen.root.put(0, 0, "स्त्रो|");
  assertStringIncludes(frameOf(screen), "स्त्रो");
  // A terminal that had joined the letters erases them all when one is written over.
  screen.root.put(0, 2, "  ");
  assertStringIncludes(frameOf(screen), "स्त्");
});

test("outside UTF-8, what widgets draw has ASCII stand-ins", () => {
  using rig = new Rig({ rows: 2, cols: 30, caps: { utf8: false, acs: "" } });
  rig.root.put(0, 0, "▁▂▃▅▇█ ▏▌▉ ⠉⣀⡇ …▲▼❯‹•○✓✗").put(1, 0, "╭─┬╮┃━ é語");
  assertEquals(rig.draw(), ["_.-=##  |# '.: ~^v><*o+x", "+-++|= ???"]);
});

test("an inline screen starts below an unfinished line, and on an empty one", () => {
  for (const lazyWrap of [true, false]) {
    for (const before of ["Which? ", "Which?\r\n", "Which?....\r\n", "Which?...."]) {
      using rig = new Rig({ rows: 9, cols: 10, inline: 2, caps: { lazyWrap } });
      rig.emulator.resize(4, 10);
      rig.emulator.write(before);
      rig.root.put(0, 0, "a").put(1, 0, "b");
      assertEquals(rig.draw(), [before.trim(), "a", "b", ""]);
    }
  }
});

Deno.test("a narrowed inline screen climbs as far as the terminal has pushed its cursor", () => {
  const climb = (reflows, cursorY) => {
    using screen = new Recording({ rows: 9, cols: 20, inline: 3, caps: { reflows } });
    screen.root.put(0, 0, "x".repeat(19)).put(1, 0, "x".repeat(19)).put(2, 0, "x".repeat(19));
    frameOf(screen);
    screen.root.move(1, 3).put(1, 3, " ".repeat(16));
    if (cursorY !== undefined) screen.showCursor(screen.root.move(cursorY, 9));
    frameOf(screen);
    screen.resize(9, 8);
    const [, rows = "0"] = /^[^K]*?\[(\d*)A/.exec(screen.take()) ?? [];
    return Number(rows || 1);
  };
  assertEquals(climb(true), 0);
  assertEquals(climb(false), 0);
  assertEquals(climb(false, 2), 2);
  assertEquals(climb(true, 2), 5);
});

Deno.test("a printed line has its styles, ends each row plain, and keeps no secret in clear", () => {
  const caps = capabilitiesOf(undefined, undefined, () => undefined);
  const spans = [
    { text: "a\nb", style: { bg: "red" } },
    { text: "c" },
    { text: "語", style: { invisible: true } },
  ];
  assertEquals(styledLine(spans, caps), "\x1b[41ma\x1b[m\n\x1b[41mb\x1b[mc  ");
  assertEquals(styledLine([{ text: "plain" }], caps), "plain");
});

Deno.test("where a reflow leaves the cursor behind, it first goes down to the text's last row", () => {
  const caps = { reflows: true, reflowLeavesCursor: true };
  using screen = new Recording({ rows: 9, cols: 20, inline: 3, caps });
  screen.root.put(0, 0, "x".repeat(19)).put(1, 0, "x".repeat(9));
  frameOf(screen);
  screen.resize(9, 8);
  assertStringIncludes(screen.take(), "\x1b[4B\x1b[4A");
});

Deno.test("a VT100 gets a reset to lose one of two attributes, as it has no other way", () => {
  using screen = new Recording({ rows: 2, cols: 9, term: "vt100" });
  screen.root.put(0, 0, "a", { bold: true, underline: true }).put(0, 1, "b", { bold: true });
  assertStringIncludes(frameOf(screen), "a\x1b[0;1mb");
});

Deno.test("no margin is set through a wide character", () => {
  const usesMargins = (beneath) => {
    using screen = new Recording({ rows: 8, cols: 40, caps: { margins: true } });
    const log = screen.window({ x: 5, cols: 30, scroll: true, transparent: true });
    screen.root.put(3, 4, beneath);
    for (const letter of "abcdefgh") log.addstr(`\n ${letter.repeat(25)}`);
    frameOf(screen);
    log.addstr("\n next");
    return frameOf(screen).includes("\x1b[?69h");
  };
  assert(usesMargins("ab"));
  assert(!usesMargins("語"));
});
