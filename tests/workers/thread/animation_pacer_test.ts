import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { Control } from "../../../core/protocol/control.ts";
import { DOZING, LISTENING } from "../../../core/protocol/memory.ts";
import { Outbox } from "../../../core/protocol/outbox.ts";
import { AnimationPacer } from "../../../workers/thread/animation_pacer.ts";
import { until } from "../../support/until.ts";

/** A pacer on a clock of the test's own. `frame` and `after` say whether the main thread was woken. */
function open() {
  const control = new Control();
  const pacer = new AnimationPacer(control, new Outbox(control));
  // A frame from the future counts as just published.
  control.main.frameTime.value = Date.now() + 1e6;
  let now = 0;
  function after(ms, action) {
    now += ms;
    control.mainBell.arm(LISTENING);
    action(now);
    return control.mainBell.value !== LISTENING;
  }
  const frame = (ms) => after(ms, (now) => pacer.follow(now));
  const frames = (count, ms) => Array.from({ length: count }, () => frame(ms));
  return { control, pacer, after, frame, frames };
}

Deno.test("only frames at a steady rate are left for the next refresh", () => {
  const woken = open().frames(20, 16);
  assertEquals(woken.slice(0, 5), Array(5).fill(true));
  assertEquals(woken.slice(10), Array(10).fill(false));
  for (const gap of [1, 50]) assert(open().frames(30, gap).every(Boolean), `${gap} ms`);
});

Deno.test("the worker looks just after a frame is due, and then gives the animation up", () => {
  const { pacer, after, frames } = open();
  frames(20, 16);
  let dueIn;
  function check(now) {
    dueIn = pacer.check(now);
  }
  assertEquals(after(0, check), false);
  assertEquals(pacer.looksAhead, true);
  assertEquals(dueIn, 19);
  assertEquals(after(dueIn, check), false);
  assertEquals(pacer.looksAhead, false);
  assertEquals(after(dueIn, check), true);
  assertEquals(pacer.isHolding, false);
  assertEquals(dueIn, Infinity);
});

Deno.test("input ends an animation at once, and the frames after it are not left", () => {
  const { control, pacer, after, frames } = open();
  frames(20, 16);
  control.workerBell.arm(DOZING);
  control.noteInput();
  assert(control.workerBell.value !== DOZING);
  assert(after(1, (now) => pacer.check(now)));
  assert(frames(5, 16).every(Boolean));
});

Deno.test("nothing is left for a refresh that does not write", () => {
  for (const reason of [({ writer }) => writer.isSlow, ({ main }) => main.composites]) {
    const { control, pacer, frames } = open();
    reason(control).value = true;
    const wakes = frames(30, 16);
    assert(!pacer.isHolding);
    assertEquals(wakes.includes(true), !control.writer.isSlow.value);
  }
});

Deno.test("the last frame of an animation appears without a flush", async () => {
  let written = "";
  const output = new WritableStream({
    write: (bytes) => {
      written += new TextDecoder().decode(bytes);
    },
  });
  using screen = c.openScreen({ output });
  for (let frame = 0; frame < 30; frame++) {
    screen.root.put(0, 0, `${frame}`).refresh();
    await new Promise((done) => setTimeout(done, 12));
  }
  screen.root.put(9, 0, "THE_END").refresh();
  assert(await until(() => written.includes("THE_END")));
});
