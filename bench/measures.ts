// What Mullion costs besides frames a second: scaling, idling, starting, garbage and latency.
import { Pty } from "../tests/support/pty.ts";
import {
  execute,
  FOLDER,
  here,
  type Job,
  lastOutput,
  mullion,
  quantile,
  type Result,
  rounded,
  run,
  type Runner,
  times,
} from "./run.ts";

type Row = { Measure: string; Result: string };

const IDLE_MS = 10_000;
const STARTS = 21;
const KEYS = 300;
const delay = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

function program(name: string, body: string): string {
  Deno.writeTextFileSync(`${FOLDER}/${name}.js`, body.replace("MOD", here("../mod.ts")));
  return `${FOLDER}/${name}.js`;
}

const inTerminal = (path: string): Pty =>
  new Pty([Deno.execPath(), "run", "--no-config", path], { rows: 60, cols: 200 });

/** Two jobs in turn, and each one's run of median time. */
async function both(rounds: number, ...jobs: [Runner, Job][]): Promise<Result[]> {
  const results: Result[][] = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, job] of jobs.entries()) results[i]!.push(await run(...job));
  }
  return results.map((all) => all.toSorted((a, b) => a.time - b.time)[rounds >> 1]!);
}

async function* ratios(rounds: number): AsyncGenerator<Row> {
  const every = mullion("every");
  const single = mullion("single");
  const row = (Measure: string, [a, b]: Result[]): Row => ({
    Measure,
    Result: `${times(a.time / b.time)} (${rounded(a.time)} and ${rounded(b.time)} µs)`,
  });
  for (const name of ["full", "rgb"]) {
    const job = { workload: `compute-${name}`, warmup: 100, frames: 100 };
    yield row(
      `Drawing thread's time on ${name}, worker against none`,
      await both(rounds, [every, job], [single, job]),
    );
  }
  const one = { workload: "one", warmup: 1e5, frames: 1e5 };
  yield row(
    "One cell, 600 × 200 against 200 × 60",
    await both(rounds, [every, { ...one, rows: 200, cols: 600 }], [every, one]),
  );
  yield row(
    "`echochar` against `addch` and `refresh`",
    await both(rounds, [mullion("merged"), { ...one, workload: "echo" }], [mullion("merged"), one]),
  );
  const full = { workload: "full", warmup: 300, frames: 300 };
  const sizes = await both(
    rounds,
    [every, { ...full, warmup: 60, frames: 60, rows: 200, cols: 600 }],
    [every, full],
    [every, { ...full, rows: 2, cols: 2 }],
  );
  yield row("Full redraw at ten times the cells", sizes);
  const [large, small] = sizes.map(({ rss }) => (rss - sizes[2]!.rss) / 2 ** 20);
  yield {
    Measure: "Its memory, above a 2 × 2 screen's",
    Result: `${times(large / small)} (${rounded(large)} and ${rounded(small)} MiB)`,
  };
}

async function idle(): Promise<Row> {
  await using pty = inTerminal(
    program("idle", `import * as c from "MOD"; c.initscr(); c.addstr("idle"); await c.getch();`),
  );
  await pty.shows("idle");
  const tasks = `/proc/${pty.child.pid}/task`;
  const total = (field: number): number =>
    [...Deno.readDirSync(tasks)].reduce(
      (sum, { name }) =>
        sum + Number(Deno.readTextFileSync(`${tasks}/${name}/schedstat`).split(" ")[field]!),
      0,
    );
  // V8 tidies its heaps once, some seconds after a program has gone quiet.
  const settled = Date.now() + 2 * IDLE_MS;
  while (Date.now() < settled) {
    pty.poll();
    await delay(50);
  }
  const [nanoseconds, wakeUps] = [total(0), total(2)];
  await delay(IDLE_MS);
  const share = Math.max(0, total(0) - nanoseconds) / 1e4 / IDLE_MS;
  return {
    Measure: "Idle screen, over 10 s",
    Result: `${share.toFixed(3)}% of a core, ${Math.max(0, total(2) - wakeUps)} wake-ups`,
  };
}

async function* start(): AsyncGenerator<Row> {
  const hello = program(
    "hello",
    `import * as c from "MOD"; c.initscr(); c.addstr("@"); c.refresh();`,
  );
  execute([
    Deno.execPath(),
    "bundle",
    "--no-config",
    "--minify",
    "-o",
    `${FOLDER}/bundled.js`,
    hello,
  ]);
  const paths = [program("empty", `console.log("@")`), hello, `${FOLDER}/bundled.js`];
  const samples: number[][] = [[], [], []];
  for (let n = 0; n < STARTS; n++) {
    for (const [i, path] of paths.entries()) {
      await using pty = inTerminal(path);
      const began = performance.now();
      pty.awaitByte(0x40);
      samples[i]!.push(performance.now() - began);
      await pty.exit();
    }
  }
  const [empty, ...rest] = samples.map((all) => quantile(all, 0.5));
  for (const [i, ms] of rest.entries()) {
    yield {
      Measure: `Start to first frame against an empty run, ${["from source", "bundled"][i]}`,
      Result: `${times(ms / empty)} (${rounded(ms)} and ${rounded(empty)} ms)`,
    };
  }
}

async function garbage(workload: string, frames: number): Promise<Row> {
  await run(mullion("every", "--v8-flags=--trace-gc"), { workload, warmup: frames, frames });
  const collections = [
    ...new TextDecoder("latin1").decode(lastOutput()[1]).matchAll(
      /ms: (Scavenge|Mark-Compact)\D*([\d.]+) \S+ -> ([\d.]+)/g,
    ),
  ];
  const freed = collections.reduce(
    (sum, [, , before, after]) => sum + Number(before) - Number(after),
    0,
  );
  const major = collections.filter(([, kind]) => kind !== "Scavenge").length;
  return {
    Measure: `Garbage of all threads, ${frames.toLocaleString("en")} frames of ${workload}`,
    Result: `${rounded(freed * 1024 / frames)} kB a frame, ${major} major collections`,
  };
}

async function latency(name: string, load: string): Promise<Row> {
  await using pty = inTerminal(program(
    "keys",
    `import { openScreen } from "MOD";
    const screen = openScreen(), { root } = screen;
    root.put(1, 0, "ready").refresh();
    ${load}
    for await (const { text } of screen.events()) root.put(0, 0, text).refresh();`,
  ));
  await pty.until(() => pty.output.includes("\x1b[c"));
  const samples: number[] = [];
  for (let n = 0; n < KEYS; n++) {
    for (const end = performance.now() + 15 + n % 7; performance.now() < end;) pty.discard(1);
    const began = performance.now();
    const key = "@#"[n & 1]!;
    pty.send(key);
    pty.awaitByte(key.charCodeAt(0));
    samples.push(performance.now() - began);
  }
  const [median, worst] = [0.5, 0.99].map((share) => quantile(samples, share).toFixed(2));
  return {
    Measure: `Key to its frame, ${name}`,
    Result: `median ${median} ms, 99th percentile ${worst} ms`,
  };
}

export async function* measures(rounds: number): AsyncGenerator<Row> {
  yield* ratios(rounds);
  yield* start();
  yield await garbage("full", 1000);
  yield await garbage("sparse", 30_000);
  yield await latency("idle", "");
  yield await latency(
    "all text redrawn at 60 Hz",
    `setInterval(() => {
      for (let y = 1; y < screen.rows; y++) root.put(y, 0, Math.random().toString(36).repeat(15), { fg: y });
      screen.refresh();
    }, 16);`,
  );
  yield await idle();
}
