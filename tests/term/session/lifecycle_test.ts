// The state machine, against a terminal that keeps what it is sent.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { Control } from "../../../core/protocol/control.ts";
import { advance, STATES } from "../../../core/protocol/lifecycle.ts";
import { OUTBOX_CAPACITY } from "../../../core/protocol/outbox.ts";
import { Random, seeds } from "../../support/random.ts";
import { Recording } from "../../support/screens.ts";

/** As docs/architecture.md has it. A dash is no change. */
const TABLE = `
  -          begin   refresh  release   suspend    resume  stop     continue  close
  new        active  active   released  suspended  -       -        -         closed
  active     -       -        released  suspended  -       stopped  -         closed
  released   -       active   -         suspended  -       -        -         closed
  suspended  -       -        -         -          active  -        -         closed
  stopped    -       -        released  suspended  -       -        active    closed
  closed     -       -        -         -          -       -        -         -`;
const [[, ...EVENTS], ...ROWS] = TABLE.trim().split("\n").map((line) => line.trim().split(/ +/));

function after(state, event) {
  const next = ROWS.find(([name]) => name === state)[1 + EVENTS.indexOf(event)];
  return next === "-" ? state : next;
}

Deno.test("every event in every state leads where the table says", () => {
  assertEquals(ROWS.map(([state]) => state), [...STATES]);
  for (const state of STATES) {
    for (const event of EVENTS) {
      const control = new Control();
      control.state.value = state;
      assertEquals(advance(control.state, event), [state, after(state, event)]);
      assertEquals(control.state.value, after(state, event));
    }
  }
});

/** A screen under random calls, and what should have become of it. */
class Run extends Random {
  state = "new";
  output = "";
  printed = 0;
  suspensions = [];

  constructor(seed, worker) {
    super(seed);
    this.screen = new Recording({ worker, mouse: true, everyFrame: this.oneIn(2), maxFps: 1e6 });
    this.window = this.screen.window({ rows: 1 });
    c.initscr({ screen: this.screen });
  }

  expect(event) {
    this.state = after(this.state, event);
  }

  /** What the owner does for a signal that the program outlives. */
  signal() {
    const { control } = this.screen.session;
    const isStopping = control.modeReset.value === "none";
    if (isStopping && this.state !== "active") return;
    advance(control.state, isStopping ? "stop" : "continue");
    control.modeReset.value = isStopping ? "asked" : "none";
    this.expect(isStopping ? "stop" : "continue");
  }

  async act() {
    const { screen, window } = this;
    const actions = [
      ["refresh", () => screen.refresh()],
      ["refresh", () => window.put(0, 0, `FRAME${this.int(0, 9)}`).refresh()],
      ["refresh", () => c.wechochar(window, 0x2e) === c.OK || c.doupdate()],
      ["release", () => c.endwin()],
      ["begin", () => c.beep()],
      ["begin", () => screen.nextEvent(0)],
      ["begin", () => screen.print(`<${this.printed++}>`)],
      ["begin", () => screen.resize(this.int(2, 9), this.int(9, 20))],
      ["begin", () => c.curs_set(this.int(0, 1))],
      ["begin", () => this.signal()],
      ["suspend", () => {
        const { promise, resolve } = Promise.withResolvers();
        this.suspensions.push({ resolve, done: screen.suspend(() => promise) });
      }],
      ["begin", () => this.endSuspension()],
      ["begin", () => this.endSuspension()],
    ];
    const [event, action] = this.pick(actions);
    await action();
    this.expect(event);
  }

  async endSuspension() {
    const [suspension] = this.suspensions.splice(this.int(0, 1), 1);
    if (!suspension) return;
    suspension.resolve();
    await suspension.done;
    if (this.suspensions.length === 0) this.expect("resume");
  }

  check(step) {
    const { control, state } = this.screen.session;
    const isOn = (mode) =>
      this.output.lastIndexOf(`?${mode}h`) > this.output.lastIndexOf(`?${mode}l`);
    const isTaken = this.state === "active" && control.modeReset.value === "none";
    assertEquals(state, this.state, step);
    assertEquals(isOn(1049), isTaken, step);
    assertEquals(isOn(1002), isTaken, step);
  }
}

for (const worker of [false, true]) {
  Deno.test(`random calls and events keep the terminal as the state says (worker: ${worker})`, async () => {
    for (const seed of seeds(worker ? 8 : 60)) {
      const run = new Run(seed, worker);
      for (let step = 0; step < 60; step++) {
        await run.act();
        run.output += run.screen.take();
        run.check(`seed ${seed}, step ${step}`);
      }
      run.screen.close();
      run.expect("close");
      while (run.suspensions.length > 0) await run.endSuspension();
      run.screen.refresh();
      run.output += run.screen.take();
      run.check(`seed ${seed}, closed`);

      // Pictures go only to the alternate screen, and each printed line once to the other.
      const onShell = run.output.replace(/\?1049h.*?\?1049l/gs, "");
      const lines = Array.from({ length: run.printed }, (_, n) => `<${n}>`);
      assert(!onShell.includes("FRAME") && !onShell.includes("?1049"), `seed ${seed}`);
      assertEquals(run.output.match(/<\d+>/g) ?? [], lines, `seed ${seed}`);
    }
  });
}

for (const worker of [false, true]) {
  Deno.test(`a flush that a full outbox holds up still writes all (worker: ${worker})`, () => {
    let isStalled = false;
    let written = 0;
    function takes(offered) {
      const count = isStalled ? 0 : Math.min(offered, 4096);
      written += count;
      return count;
    }
    using screen = new Recording({ worker, takes, rows: 400, cols: 400, everyFrame: false });
    screen.refresh();
    screen.flush();
    isStalled = true;
    for (let cell = 0; cell < 400 * 400; cell++) {
      screen.root.put(Math.floor(cell / 400), cell % 400, "x", { fg: c.rgb(200, cell % 256, 100) });
    }
    screen.root.put(399, 0, "END").refresh();
    isStalled = false;
    const output = screen.take();
    assert(written > 2 * OUTBOX_CAPACITY, `only ${written} bytes`);
    assert(output.includes("END"));
  });
}

Deno.test("a worker with seconds of frames to get through is busy, not dead", () => {
  const failures = [];
  using screen = new Recording({ worker: true, onFailure: (error) => failures.push(error) });
  const { control, pipeline: { supervisor } } = screen.session;
  screen.refresh();
  screen.flush();
  // What the supervisor sees of a worker in one long frame, and of one that sleeps through its bell.
  const { worker } = control;
  const pulse = { value: worker.pulse.value };
  const lookAt = (busy) => {
    control.worker = { ...worker, pulse, busy: { value: busy } };
    for (let second = 0; second < 10; second++) supervisor.check(1000);
    control.worker = worker;
    screen.flush();
    return [failures.length, screen.stats.thread];
  };
  assertEquals(lookAt(1), [0, "worker"]);
  assertEquals(lookAt(0), [1, "main"]);
});
