import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as c from "../../../mod.ts";
import { curses, Recording } from "../../support/screens.ts";
import { until } from "../../support/until.ts";

Deno.test("a headless screen delivers keys, resizes, and the window under the pointer", async () => {
  using screen = c.openHeadless();
  const win = screen.window({ y: 2, x: 2, rows: 3, cols: 3, border: true });
  const events = [];
  screen.press("ctrl+left", "é");
  screen.send("\x1b[<0;3;3M\x1b[<0;9;9M");
  screen.resize(5, 6);
  screen.resize(7, 8);
  for (let event; (event = await screen.nextEvent(0));) events.push(event);
  assertEquals(events[0], {
    type: "key",
    name: "left",
    text: "",
    ctrl: true,
    alt: false,
    shift: false,
    meta: false,
    action: "press",
  });
  assertEquals(events[1].text, "é");
  assertEquals(events[2].window === win, true);
  assertEquals(events[3].window === screen.root, true);
  assertEquals(events.slice(4), [{ type: "resize", rows: 7, cols: 8 }]);
  assertEquals(screen.root.cols, 8);
});

Deno.test("a headless cell has the colours that were sent, not those of a pair defined since", () => {
  using screen = curses();
  c.start_color();
  c.init_pair(1, c.COLOR_RED, c.COLOR_BLUE);
  c.addch("x", c.COLOR_PAIR(1));
  c.refresh();
  c.init_pair(1, c.COLOR_GREEN, c.COLOR_BLACK);
  assertEquals(screen.cell(0, 0), { text: "x", style: { fg: c.COLOR_RED, bg: c.COLOR_BLUE } });
  c.refresh();
  assertEquals(screen.cell(0, 0), { text: "x", style: { fg: c.COLOR_GREEN, bg: c.COLOR_BLACK } });
});

Deno.test("events end when the screen closes", async () => {
  const screen = c.openHeadless();
  const all = Array.fromAsync(screen.events());
  screen.close();
  assertEquals(await all, []);
});

Deno.test("several screens run at once over byte streams", async () => {
  await Promise.all(["one", "two", "three"].map(async (name) => {
    let written = "";
    const keys = new TransformStream();
    const typist = keys.writable.getWriter();
    const output = new WritableStream({
      write: (bytes) => {
        written += new TextDecoder().decode(bytes);
      },
    });
    {
      using screen = c.openScreen({ input: keys.readable, output, rows: 2, cols: 20 });
      typist.write(new TextEncoder().encode(name));
      typist.close();
      for await (const { text } of screen.events()) screen.root.addstr(text.toUpperCase());
      screen.refresh();
    }
    await until(() => written.endsWith("\x1b[?1049l"));
    assertStringIncludes(written, name.toUpperCase());
  }));
});

Deno.test("suspend gives the terminal back while its action runs, even if that throws", async () => {
  using screen = new Recording({ mouse: true, title: "t" });
  screen.root.put(0, 0, "picture").refresh();
  screen.take();
  let during;
  await screen.suspend(() => {
    screen.refresh();
    during = screen.take();
    throw new Error("failed");
  }).catch(() => {});
  assert(during.includes("[?1002l") && during.includes("[23;2t") && during.endsWith("[?1049l"));
  assertEquals(screen.take().match(/1049h|1002h|picture/g), ["1049h", "1002h", "picture"]);
});

Deno.test("copy sends OSC 52 in order with the frames, and only to a terminal that can take it", () => {
  using screen = new Recording({ rows: 1, cols: 9 });
  screen.root.put(0, 0, "one").refresh();
  screen.copy("naïve\x1b");
  screen.root.put(0, 0, "two").refresh();
  assert(/one.*\]52;c;bmHDr3ZlGw==.\\.*two/s.test(screen.take()));
  assertThrows(() => screen.copy("x".repeat(2 ** 24 + 1)), RangeError, "limit");
  using console = new Recording({ term: "linux" });
  console.copy("text");
  assert(!console.take().includes("]52"));
});

Deno.test("a headless screen finds text by its cells, waits for it, and says what it showed", async () => {
  using screen = c.openHeadless({ rows: 2, cols: 12 });
  setTimeout(() => screen.root.put(1, 0, "世界 name:").refresh());
  await screen.waitFor("name: ");
  await screen.waitFor(/^世界/m);
  assertEquals(screen.find("name"), { y: 1, x: 5 });
  assertEquals(screen.find("none"), undefined);
  await assertRejects(() => screen.waitFor("none", { ms: 0 }), Error, "世界 name:");
});

Deno.test("a headless screen turns the wheel, drags and pastes", async () => {
  using screen = c.openHeadless({ rows: 3, cols: 9 });
  screen.wheel(1, 2, "up");
  screen.drag({ y: 0, x: 1 }, { y: 2, x: 8 });
  screen.paste("a\x1b[201~b");
  const seen = [];
  for (let i = 0; i < 5; i++) {
    const { action, button, y, x, text } = await screen.nextEvent();
    seen.push(text ?? `${action} ${button} ${y},${x}`);
  }
  assertEquals(seen, [
    "wheel up 1,2",
    "press left 0,1",
    "drag left 2,8",
    "release left 2,8",
    "a\x1b[201~b",
  ]);
  assertThrows(() => screen.wheel(9, 0, "up"), RangeError, "3 × 9");
});

Deno.test("a border that has been shown takes its window's new background", () => {
  using screen = c.openHeadless({ rows: 3, cols: 5 });
  const window = screen.window({ border: true });
  screen.refresh();
  window.configure({ style: { bg: 4 } });
  screen.refresh();
  assertEquals(screen.cell(0, 0).style.bg, 4);
});

Deno.test("see-through text over a reversed bar takes the colour that the bar shows", () => {
  using screen = c.openHeadless({ rows: 1, cols: 5 });
  screen.root.put(0, 0, "     ", { fg: c.rgb(9, 99, 199), reverse: true });
  screen.window({ transparent: true }).put(0, 1, "x");
  screen.refresh();
  assertEquals(screen.cell(0, 1).style.bg, c.rgb(9, 99, 199));
});
