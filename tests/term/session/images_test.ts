// Pictures in whole programs: from other threads, and on terminals that are slow or cannot show them.
// deno-lint-ignore-file no-control-regex
import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { testWith } from "../../support/needs.ts";
import { pictureOf, PixelRig } from "../../support/pixel_terminal.ts";
import { Random } from "../../support/random.ts";
import { inPty, workerRunning } from "../../support/scripts.ts";
import { until } from "../../support/until.ts";

const test = testWith("pty");
const RED = `{ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) }`;
const PIXEL_BYTES = /\x1bP0;1q|\x1b_Ga=/;
const SIXEL_TERMINAL = {
  "\x1b[>q": "\x1bP>|Term 1\x1b\\",
  "\x1b[16t": "\x1b[6;20;9t",
  "\x1b[c": "\x1b[?62;4c",
};

/** Answers as a terminal that has only these replies. It returns when `look` holds. */
async function converse(pty, replies, look) {
  pty.answers = false;
  await pty.until(() => {
    const asked = pty.output.slice(pty.answeredUpTo);
    const end = asked.lastIndexOf("\x1b[c");
    if (end >= 0) {
      pty.answeredUpTo = pty.output.length;
      for (const [query, reply] of Object.entries(replies)) {
        if (asked.includes(query)) pty.send(reply);
      }
    }
    return look();
  });
}

test("a worker's picture has the terminal asked, and follows a change of font, with no key read", async () => {
  const worker = workerRunning(
    `c.attachWindow(handle).drawImage(${RED}, { fit: "fill" }).refresh()`,
  );
  await using pty = inPty(
    `const screen = c.openScreen();
    ${worker}.postMessage(screen.window({ rows: 3, cols: 4 }).share());
    setInterval(() => {}, 1000);`,
    ["--allow-read", "--quiet"],
  );
  await converse(pty, SIXEL_TERMINAL, () => pty.output.includes('q"1;1;36;60'));
  pty.child.kill("SIGWINCH");
  const larger = { ...SIXEL_TERMINAL, "\x1b[16t": "\x1b[6;30;12t" };
  await converse(pty, larger, () => pty.output.includes('q"1;1;48;90'));
});

for (
  const [name, replies] of Object.entries({
    "GNU screen": { "\x1b[>c": "\x1b[>83;40900;0c", "\x1b[c": "\x1b[?1;2c" },
    "tmux, which claims sixel": { "\x1b[>c": "\x1b[>84;0;0c", "\x1b[c": "\x1b[?1;2;4c" },
    "the Linux console": { "\x1b[c": "\x1b[?6c" },
  })
) {
  test(`${name} gets half blocks, and no question about pixels`, async () => {
    await using pty = inPty(`const screen = c.openScreen();
      screen.root.drawImage(${RED}).refresh();
      while (!screen.session.settings.caps.isAnswered) await screen.nextEvent(20);
      screen.root.put(0, 0, screen.images + " " + screen.cellSize).refresh();
      await screen.nextEvent();`);
    await converse(pty, replies, () => pty.text.includes("cells undefined"));
    assert(pty.text.includes("▀"));
    assertEquals(pty.output.match(/\x1b[_P]|\x1b\[\d+t|\x1b\[\?[\d;]+S/), null);
  });
}

test("a program with no picture is not asked about its font again, and sends no pixel", async () => {
  await using pty = inPty(`const screen = c.openScreen();
    for await (const { type } of screen.events()) screen.root.put(0, 0, type).refresh();`);
  await converse(pty, SIXEL_TERMINAL, () => pty.output.includes("\x1b[16t"));
  pty.resize(12, 44);
  await converse(pty, SIXEL_TERMINAL, () => pty.text.includes("resize"));
  assertEquals(pty.output.split("\x1b[16t").length, 2);
  assert(!PIXEL_BYTES.test(pty.output));
});

test("Ctrl+C frees kitty's images, even while the program spins", async () => {
  for (const options of ["", "worker: false"]) {
    await using pty = inPty(`const screen = c.openScreen({ images: "kitty", ${options} });
      screen.root.drawImage(${RED}).put(0, 0, "ready").refresh(), screen.flush();
      for (;;);`);
    await pty.until(() => pty.output.includes("a=p"));
    pty.send("\x03");
    assertEquals(await pty.exit(), 130);
    const [, id, z] = /a=p,i=(\d+).*?z=(\d+)/.exec(pty.output);
    assert(new RegExp(`a=d,d=(I,i=${id}|Z,z=${z}),`).test(pty.output), options);
  }
});

for (const images of ["kitty", "sixel"]) {
  Deno.test(`on a slow terminal, text waits for little of an animation's pixels (${images})`, async () => {
    const BYTES_A_MS = 1000;
    const chunks = [];
    const output = new WritableStream({
      async write(bytes) {
        chunks.push(new TextDecoder().decode(bytes));
        await new Promise((done) => setTimeout(done, bytes.length / BYTES_A_MS));
      },
    });
    await using screen = c.openScreen({ output, images, rows: 26, cols: 80 });
    const random = new Random(1);
    const frames = [0, 1, 2].map(() => pictureOf(800, 480, () => random.int(0, 0xffffff)));
    const window = screen.window({ rows: 24 });
    const timer = setInterval(
      () => window.drawImage(frames[screen.stats.published % 3]).refresh(),
      10,
    );
    try {
      await until(() => chunks.length > 6);
      const before = chunks.length;
      screen.root.put(25, 0, "KEY").refresh();
      await until(() => chunks.some((chunk) => chunk.includes("KEY")));
      // A whole frame is over a megabyte.
      const ahead = chunks.slice(before).join("").indexOf("KEY");
      assert(ahead < 900_000, `${ahead} bytes came first`);
      assert(screen.stats.frames < screen.stats.published / 2);
      assert(screen.session.pixels.byteLength < 32 * 2 ** 20);
    } finally {
      clearInterval(timer);
    }
  });
}

for (const everyFrame of [false, true]) {
  testWith("libvterm")(
    `a picture and its caption are of one frame, however fast they come (${everyFrame})`,
    () => {
      using rig = new PixelRig({
        rows: 3,
        cols: 8,
        images: "kitty",
        worker: true,
        everyFrame,
        maxFps: 1e6,
      });
      const image = { width: 1024, height: 512, data: new Uint8Array(4 * 1024 * 512) };
      const pixels = new Int32Array(image.data.buffer);
      for (let frame = 1; frame <= 200; frame++) {
        pixels.fill(0xff000000 | frame << 16);
        rig.root.drawImage(image, { fit: "fill" }).put(0, 0, `${frame}`.padStart(3)).refresh();
      }
      const shown = [];
      for (const update of rig.take().split(/(?<=a=d,d=I[^\x1b]*\x1b\\)/)) {
        rig.terminal.write(update);
        const caption = parseInt(rig.terminal.emulator.lines()[0]);
        assertEquals(rig.terminal.pixels(0, 7)[0], caption);
        shown.push(caption);
      }
      assertEquals(shown.at(-1), 200);
      if (everyFrame) assertEquals(new Set(shown).size, 199);
    },
  );
}

testWith("libvterm")("pictures come back when the compositor's thread fails", () => {
  using rig = new PixelRig({ rows: 3, cols: 8, images: "sixel", worker: true });
  rig.root.drawImage(pictureOf(1, 1, () => 0xff0000), { fit: "fill" });
  rig.draw();
  rig.session.pipeline.supervisor.failure = new Error("gone");
  rig.draw();
  assertEquals(rig.stats.thread, "main");
  assertEquals(rig.terminal.pixels(1, 1)[0], 0xff0000);
});
