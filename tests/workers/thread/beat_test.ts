import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import * as word from "../../../core/protocol/control.ts";
import { Outbox } from "../../../core/protocol/outbox.ts";
import { Beat } from "../../../workers/thread/beat.ts";
import { until } from "../../support/until.ts";

/** A beat on a clock of the test's own. `frame` and `after` say whether the main thread was woken. */
function open() {
  const control = new word.Control();
  const beat = new Beat(control, new Outbox(control));
  // A frame from the future counts as just published.
  control.set(word.FRAME_TIME, Date.now() + 1e6);
  let now = 0;
  function after(ms, action) {
    now += ms;
    control.set(word.MAIN_BELL, word.LISTENING);
    action(now);
    return control.get(word.MAIN_BELL) === word.AWAKE;
  }
  const frame = (ms) => after(ms, (now) => beat.follow(now));
  const frames = (count, ms) => Array.from({ length: count }, () => frame(ms));
  return { control, beat, after, frame, frames };
}

Deno.test("only frames at a steady beat are left for the next refresh", () => {
  const woken = open().frames(20, 16);
  assertEquals([woken.slice(0, 5), woken.slice(10)], [Array(5).fill(true), Array(10).fill(false)]);
  for (const gap of [1, 50]) assert(open().frames(30, gap).every(Boolean), `${gap} ms`);
});

Deno.test("the worker looks just after a frame is due, and then gives the beat up", () => {
  const { beat, after, frames } = open();
  frames(20, 16);
  let dueIn;
  function check(now) {
    dueIn = beat.check(now);
  }
  assertEquals([after(0, check), beat.looksAhead, dueIn], [false, true, 19]);
  assertEquals([after(dueIn, check), beat.looksAhead], [false, false]);
  assertEquals([after(dueIn, check), beat.isKept, dueIn], [true, false, Infinity]);
});

Deno.test("input ends an animation at once, and the frames after it are not left", () => {
  const { control, beat, after, frames } = open();
  frames(20, 16);
  control.set(word.WORKER_BELL, word.DOZING);
  control.noteInput();
  assertEquals(control.get(word.WORKER_BELL), word.AWAKE);
  assert(after(1, (now) => beat.check(now)));
  assert(frames(5, 16).every(Boolean));
});

Deno.test("nothing is left for a refresh that does not write", () => {
  for (const reason of [word.OUTPUT_SLOW, word.COMPOSITES_ON_MAIN]) {
    const { control, frames } = open();
    control.set(reason, 1);
    assert(frames(30, 16).every(Boolean));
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
