// What is closed gives back its thread and its memory. Each test has a process to itself.
import { assert, assertEquals } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { command, run } from "../../support/scripts.ts";

/** Runs a program, and gives the value that it passes to `report`. */
async function reportOf(body, ...flags) {
  const report = "const report = (value) => console.log(JSON.stringify(value));";
  const { code, stdout, stderr } = await run(command(`${report}\n${body}`, ...flags));
  assertEquals(code, 0);
  assertEquals(stderr, "");
  return JSON.parse(stdout);
}

testWith("glibc")("closing a screen ends its worker's thread", async () => {
  const counts = await reportOf(
    `import { until } from "${import.meta.resolve("../../support/until.ts")}";
    function isWorker({ name }) {
      try {
        return /^worker-\\d/.test(Deno.readTextFileSync("/proc/self/task/" + name + "/comm"));
      } catch {
        return false;
      }
    }
    const workers = () => [...Deno.readDirSync("/proc/self/task")].filter(isWorker).length;
    const screens = [1, 2].map(() => c.openScreen({ output: new WritableStream() }));
    for (const screen of screens) screen.refresh(), screen.flush();
    const counts = [workers()];
    for (const screen of screens) {
      await screen.close();
      await until(() => workers() < counts.at(-1));
      counts.push(workers());
    }
    report(counts);`,
    "-A",
  );
  assertEquals(counts, [2, 1, 0]);
});

const ROWS = 50;
const COLS = 200;
const WINDOW_BYTES = ROWS * COLS * 12;

/** Each leaves `window` open. */
const WINDOWS = {
  "from screen.window": `const window = screen.window({ border: true }).put(0, 0, "x");`,
  "from newwin": "const window = c.newwin(0, 0, 0, 0); c.wrefresh(window);",
  "in a panel": "const window = c.newwin(0, 0, 0, 0); c.new_panel(window), c.update_panels();",
  "shared, and never attached": "const window = screen.window(); window.share();",
  "shared and drawn in": `const window = screen.window();
    c.attachWindow(window.share()).put(0, 0, "x").refresh();`,
};

for (const [kind, open] of Object.entries(WINDOWS)) {
  Deno.test(`a closed window gives its memory back: ${kind}`, async () => {
    // The compositor is on this thread, so that one collection finds all. Deno counts no shared memory.
    const growth = await reportOf(
      `const buffers = [];
      function construct(Real, args) {
        const buffer = new Real(...args);
        buffers.push(new WeakRef(buffer));
        return buffer;
      }
      globalThis.SharedArrayBuffer = new Proxy(SharedArrayBuffer, { construct });
      const output = new WritableStream();
      const screen = c.openScreen({ output, rows: ${ROWS}, cols: ${COLS}, worker: false });
      c.initscr({ screen });
      function cycle() {
        ${open}
        screen.refresh(), screen.flush();
        window.close();
        screen.refresh(), screen.flush();
      }
      async function bytesAfter(cycles) {
        for (let n = 0; n < cycles; n++) cycle();
        await new Promise((done) => setTimeout(done));
        gc(), gc();
        const { heapUsed, external } = Deno.memoryUsage();
        return buffers.reduce((sum, one) => sum + (one.deref()?.byteLength ?? 0), heapUsed + external);
      }
      const before = await bytesAfter(100);
      report(await bytesAfter(200) - before);`,
      "--v8-flags=--expose-gc",
    );
    assert(growth < 20 * WINDOW_BYTES, `200 windows of ${WINDOW_BYTES} bytes left ${growth}`);
  });
}
