// Deno prints a warning, onto the screen, for a timer that is negative, NaN or too long.
import { assertEquals } from "@std/assert";
import { command, run, workerRunning } from "../../support/scripts.ts";

const OPEN = "c.openScreen({ output: new WritableStream(), input: new ReadableStream()";

async function assertSilent(body: string): Promise<void> {
  const { code, stderr } = await run(command(body, "--allow-read"));
  assertEquals(code, 0);
  assertEquals(stderr, "");
}

Deno.test("a wait whose time runs out as it begins prints nothing", async () => {
  // With a clock that leaps at every look, some deadline falls between two looks.
  await assertSilent(`using screen = c.openHeadless();
    let now = performance.now();
    performance.now = () => now += 1;
    for (let ms = 0.5; ms < 12; ms++) await screen.nextEvent(ms);`);
});

Deno.test("a drawing worker that polls for news prints nothing", async () => {
  const poll = workerRunning(`const win = c.attachwin(handle);
    c.nodelay(win, true), await c.wgetch(win);
    setTimeout(() => postMessage("done"), 10);`);
  await assertSilent(`using screen = ${OPEN} });
    const worker = ${poll};
    worker.postMessage(screen.window().share());
    await new Promise((done) => worker.onmessage = done);
    worker.terminate();`);
});

for (const worker of [true, false]) {
  Deno.test(`a frame that is held for years prints nothing (worker: ${worker})`, async () => {
    await assertSilent(`using screen = ${OPEN}, maxFps: 1e-9, worker: ${worker} });
      screen.refresh(), screen.flush();
      for (let n = 0; n < 8; n++) screen.root.put(0, n, "#").refresh(), await screen.nextEvent(20);`);
  });
}

Deno.test("a bracket and a letter are a cursor key soon after an Escape, and typing later", async () => {
  const { stdout } = await run(command(`using screen = c.openHeadless();
    let now = 0;
    performance.now = () => now;
    for (const ms of [900, 5000]) {
      screen.press("escape"), now += ms, screen.send("[A");
      for (let key; (key = await screen.nextEvent(0));) console.log(key.name);
    }`));
  assertEquals(stdout, "escape\nup\nescape\n[\nA\n");
});
