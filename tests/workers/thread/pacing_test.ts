import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as c from "../../../mod.ts";
import { sourceDigest } from "../../../tools/build_worker.ts";
import { PixelBudget } from "../../../workers/thread/pacing.ts";
import { Random } from "../../support/random.ts";
import { Recording } from "../../support/screens.ts";
import { until } from "../../support/until.ts";

function animate(screen, frames) {
  for (let n = 0; n < frames; n++) {
    screen.root.put(n % 5, 0, `語 frame ${n}`.repeat(5), { fg: n % 200 }).refresh();
  }
}

Deno.test("the worker's source is current (`deno task build` renews it)", () => {
  const source = Deno.readTextFileSync(
    new URL("../../../workers/thread/source.ts", import.meta.url),
  );
  assertStringIncludes(source.split("\n")[0], sourceDigest());
});

for (const worker of [false, true]) {
  Deno.test(`everyFrame writes each frame, and by default they are merged (worker: ${worker})`, () => {
    using every = new Recording({ worker });
    using merged = new Recording({ worker, everyFrame: false, maxFps: 0.01 });
    for (const screen of [every, merged]) {
      animate(screen, 500);
      screen.root.erase().put(0, 0, "THE_END").refresh();
      assertStringIncludes(screen.take(), "THE_END");
    }
    assert(every.stats.frames >= 501 && merged.stats.frames < 10);
  });

  Deno.test(`writes that take a few bytes, or none, give every byte once (worker: ${worker})`, () => {
    const random = new Random(1);
    const takes = (offered) => random.oneIn(40) ? 0 : Math.min(offered, random.int(1, 7));
    using whole = new Recording({ worker });
    using grudging = new Recording({ worker, takes });
    animate(whole, 60);
    animate(grudging, 60);
    assertEquals(grudging.take(), whole.take());
  });

  Deno.test(`the last frame appears without a flush (worker: ${worker})`, async () => {
    let written = "";
    const output = new WritableStream({
      write: (bytes) => {
        written += new TextDecoder().decode(bytes);
      },
    });
    using screen = c.openScreen({ output, worker, maxFps: 20 });
    animate(screen, 50);
    screen.root.put(9, 0, "THE_END").refresh();
    assert(await until(() => written.includes("THE_END")));
  });
}

Deno.test("drawing after a refresh never shows early", () => {
  using screen = new Recording({ worker: true, everyFrame: false });
  c.waddstr(screen.root, "staged");
  c.wnoutrefresh(screen.root);
  c.mvwaddstr(screen.root, 0, 0, "EARLY!");
  c.doupdate();
  c.mvwaddstr(screen.root, 0, 0, "LATER!");
  assertEquals(screen.take().match(/staged|EARLY|LATER/g), ["staged"]);
});

Deno.test("a frame larger than the channel and the outbox streams through them", () => {
  using screen = new Recording({ worker: true });
  screen.refresh();
  screen.resize(1000, 1000);
  screen.root.fill(screen.bounds, "é").refresh();
  assertEquals(screen.take().split("é").length - 1, 1e6);
});

Deno.test("a stream that is not drained holds frames back, not bytes", async () => {
  let written = "";
  const { promise: gate, resolve: open } = Promise.withResolvers();
  const write = async (bytes) => {
    await gate;
    written += new TextDecoder().decode(bytes);
  };
  using screen = c.openScreen({ output: new WritableStream({ write }), maxFps: 1e6 });
  animate(screen, 20_000);
  screen.root.put(9, 0, "THE_END").refresh();
  open();
  await until(() => written.includes("THE_END"));
  assert(written.length < 5000, `${written.length} bytes`);
});

Deno.test("a frame's pixels are cut to what a slow terminal takes, and grow again for a fast one", () => {
  const budget = new PixelBudget();
  const frame = (bytesAMs) => {
    const gapMs = budget.bytes / bytesAMs;
    budget.spend(budget.bytes, { hasUnsent: true });
    budget.hasWaited = true;
    budget.adjust(gapMs);
    return gapMs;
  };
  frame(100);
  assertEquals(Math.round(frame(100)), 150);
  for (let count = 0; count < 10; count++) frame(100_000);
  assert(budget.bytes > 5e6);
});
