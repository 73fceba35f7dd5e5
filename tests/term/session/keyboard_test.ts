// What is the shell's stays the shell's, and what is the program's reaches it at once.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { MAX_QUEUED_EVENTS } from "../../../core/limits.ts";
import { testWith } from "../../support/needs.ts";
import { inPty, inShell, openings, READY, scratch } from "../../support/scripts.ts";
import { until } from "../../support/until.ts";

const test = testWith("pty");
const THEN_SHELL = `"$@"; echo PROMPT; IFS= read -r line; echo "shell read <$line>"`;
const KITTY = {
  "\x1b[>q": "\x1bP>|kitty(0.40.0)\x1b\\",
  "\x1b[>0q": "\x1bP>|kitty(0.40.0)\x1b\\",
  "\x1b[?u": "\x1b[?0u",
};

async function shellReads(pty) {
  await pty.shows("PROMPT");
  await pty.answered();
  pty.send("\n");
  return (await pty.until(() => /shell read <(.*)>/s.exec(pty.output)))[1];
}

for (const [name, open] of openings()) {
  test(`a poll sees a waiting key at once (${name})`, async () => {
    const folder = scratch();
    await using pty = inPty(
      `${open} ${READY} await key(200);
      const turns = [];
      for (const letter of "abc") {
        say("press " + letter), screen.flush();
        while (![...Deno.readDirSync("${folder}")].some(({ name }) => name === letter)) c.napms(5);
        let count = 1;
        while (count < 40 && [undefined, -1].includes(await key(0))) count++, c.napms(20);
        turns.push(count);
      }
      Deno.exit(Math.max(...turns));`,
      ["--allow-read"],
    );
    for (const letter of "abc") {
      await pty.shows(`press ${letter}`);
      pty.send(letter);
      Deno.writeTextFileSync(`${folder}/${letter}`, "");
    }
    assert(await pty.exit() <= 3, `${pty.status} turns`);
  });

  test(`what follows the last key that is read goes to the shell (${name})`, async () => {
    await using pty = inShell(
      THEN_SHELL,
      `${open} ${READY} await key(300), say("now"), await key(), say("saving"), await sleep(200);`,
    );
    await pty.shows("now");
    pty.send("qgit ");
    await pty.shows("saving");
    pty.send("status");
    assertEquals(await shellReads(pty), "git status");
  });

  for (
    const ending of [
      "screen.close();",
      "throw new Error('crash');",
      "Deno.kill(Deno.pid, 'SIGHUP'); await key();",
    ]
  ) {
    test(`slow answers never reach the shell: ${ending} (${name})`, async () => {
      await using pty = inShell(THEN_SHELL, `${open} ${READY} ${ending}`, [], {
        rows: 40,
        cols: 99,
      });
      pty.answerDelayMs = 400;
      assertEquals(await shellReads(pty), "");
      assert(pty.output.includes("\x1b[c") && !pty.output.includes("^["));
    });
  }
}

test("a program that reads no keys leaves all that was typed ahead to the shell", async () => {
  await using pty = inShell(
    THEN_SHELL,
    `using screen = c.openScreen({ inline: 1 });
    for (let n = 0; n < 5; n++) screen.root.put(0, n, "#").refresh(), await new Promise((done) => setTimeout(done, 50));`,
  );
  pty.send("git status");
  assertEquals(await shellReads(pty), "git status");
});

test("so does an inline screen that asks how many colours there are", async () => {
  await using pty = inShell(
    THEN_SHELL,
    `using screen = c.openScreen({ inline: 1 });
    screen.root.put(0, 0, screen.colors + " colours").refresh();
    await new Promise((done) => setTimeout(done, 400));`,
  );
  pty.send("git status");
  assertEquals(await shellReads(pty), "git status");
});

test("so does a program whose event loop never sleeps, but for the key that it reads", async () => {
  await using pty = inShell(
    THEN_SHELL,
    `using screen = c.openScreen({ inline: 1 });
    const work = () => screen.closed || (c.napms(2), setImmediate(work));
    screen.refresh(), work();
    await screen.nextEvent();
    await new Promise((done) => setTimeout(done, 300));`,
  );
  pty.send("qgit status");
  assertEquals(await shellReads(pty), "git status");
});

test("answers that were typed ahead reach one screen after another, and the rest the shell", async () => {
  await using pty = inShell(
    THEN_SHELL,
    `for (const options of [{}, { inline: 1 }]) {
      using screen = c.openScreen(options);
      let answer = "";
      for await (const { name, text } of screen.events()) if (name === "enter") break; else answer += text;
      screen.print("[" + answer + "]");
    }`,
  );
  pty.send("Ada\rLondon\rls");
  assertEquals(await shellReads(pty), "ls");
  assertEquals(pty.output.match(/\[\w+\]/g), [
    "[Ada]",
    "[London]",
  ]);
});

test("keys that had to be read with the mouse's reports go to the next screen", async () => {
  await using pty = inPty(`${openings("mouse: true")[0][1]} ${READY} await key(); screen.close();
    const next = c.openScreen();
    Deno.exit((await next.nextEvent()).text.charCodeAt(0));`);
  await pty.shows("ready");
  pty.send("q\x1b[<0;1;1MA");
  assertEquals(await pty.exit(), 65);
});

test("flushinp drops keys that have not been read yet, and no later one", async () => {
  await using pty = inPty(`${openings()[1][1]} ${READY} await key();
    c.flushinp(), say("flushed"), Deno.exit(await key());`);
  await pty.shows("ready");
  pty.send("abc");
  await pty.shows("flushed");
  pty.send("A");
  assertEquals(await pty.exit(), 65);
});

for (const [name, open] of openings("keyReleases: true")) {
  test(`with keyReleases, keys arrive and Ctrl+C interrupts a busy program (${name})`, async () => {
    await using pty = inPty(
      `${open} ${READY} await key(), say("spinning"), screen.flush(); for (;;);`,
    );
    pty.extraAnswers = KITTY;
    await pty.until(() => /\[>\d+u/.test(pty.output));
    pty.send("\x1b[97u");
    await pty.shows("spinning");
    pty.send("\x1b[1089::99;5u");
    assertEquals(await pty.exit(), 130);
    assertEquals(pty.leftovers, []);
    assertEquals(pty.output.includes("\x1b[<u"), true);
  });
}

test("in the kitty protocol, where Ctrl+J is a sequence, a line feed is Enter", async () => {
  await using pty = inPty(`${openings("raw: true")[0][1]} ${READY}
    for (;;) say((await key()).name);`);
  pty.extraAnswers = KITTY;
  await pty.until(() => /\[>\d+u/.test(pty.output));
  pty.send("\n\x1b[106;5u.");
  await pty.shows(".");
  assertEquals(pty.text, "ready\nenter\nj\n.");
});

test("a theme is an event only for a program that asks for it", async () => {
  for (const [theme, shown] of [[true, "theme light"], [false, "key light"]]) {
    await using pty = inPty(`const screen = c.openScreen({ theme: ${theme} });
      const { type } = await screen.nextEvent();
      screen.root.put(0, 0, type + " " + screen.theme).refresh();
      await screen.nextEvent();`);
    pty.extraAnswers = { ...KITTY, "\x1b]11;?": "\x1b]11;rgb:ffff/ffff/eeee\x1b\\" };
    await pty.until(() => pty.output.includes("\x1b]11;?"));
    await pty.answered();
    if (!theme) pty.send("k");
    await pty.shows(shown);
    assertEquals(pty.text, shown);
  }
});

Deno.test("unread input stops at its limit, and none is lost", async () => {
  const total = 2 * MAX_QUEUED_EVENTS;
  let sent = 0;
  const pull = (stream) => {
    if (sent === total) return stream.close();
    sent += 4096;
    stream.enqueue(new Uint8Array(4096).fill(0x61));
  };
  const input = new ReadableStream({ pull });
  using screen = c.openScreen({ input, output: new WritableStream(), worker: false });
  await screen.nextEvent();
  await until(() => sent >= MAX_QUEUED_EVENTS);
  await new Promise((done) => setTimeout(done));
  assert(sent < MAX_QUEUED_EVENTS + 4 * 4096, `${sent} keys were read`);
  assertEquals((await Array.fromAsync(screen.events())).length, total - 1);
});

Deno.test("one chunk that is larger than the limit is decoded only as there is room", async () => {
  using screen = c.openHeadless();
  const { input } = screen.session;
  const queue = input.token.bind(input);
  let decoded = 0;
  input.token = (token) => {
    decoded++;
    queue(token);
  };
  screen.send(`${"a".repeat(2 * MAX_QUEUED_EVENTS)}z`);
  assert(decoded <= MAX_QUEUED_EVENTS + 4096, `${decoded} keys were decoded`);
  let count = 0;
  while ((await screen.nextEvent()).name === "a") count++;
  assertEquals(count, 2 * MAX_QUEUED_EVENTS);
});

Deno.test("an abort ends a wait, and loses no key", async () => {
  using screen = c.openHeadless();
  const controller = new AbortController();
  const { signal } = controller;
  const waits = [
    screen.nextEvent(Infinity, { signal }),
    Array.fromAsync(screen.events({ signal })),
  ];
  setTimeout(() => {
    screen.press("a");
    controller.abort();
  }, 5);
  assertEquals(await Promise.all(waits), [undefined, []]);
  assertEquals(await screen.nextEvent(0, { signal }), undefined);
  assertEquals((await screen.nextEvent(0)).name, "a");
});
