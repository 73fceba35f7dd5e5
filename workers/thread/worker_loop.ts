// The worker's life: it drives the presenter and the terminal's owner, and sleeps in between.
//
// To sleep by blocking costs far less than to go through the event loop, but signals and messages
// need that. So the worker blocks only between the frames of an animation, and never for long.
import type { Control } from "../../core/protocol/control.ts";
import { DOZING, LISTENING, type Sleep } from "../../core/protocol/memory.ts";
import type { Settings } from "../../core/protocol/settings.ts";
import { openShared, type SharedBuffers } from "../../core/protocol/shared.ts";
import { type Ownership, TerminalOwner } from "../tty/owner.ts";
import { Presenter } from "./presenter.ts";
import type { Offer } from "./readers.ts";

/** The first message to the worker. Any later one is an `Offer`. */
export interface Setup {
  shared: SharedBuffers;
  ownership: Ownership;
  /** Undefined if the main thread goes on compositing. */
  compositor: { channel: SharedArrayBuffer; settings: Settings } | undefined;
}

/** After frames that came this close together, a nap saves their publisher the cost of waking us. */
const FLAT_OUT_MS = 2;
const NAP_MS = 0.2;
/** How long it blocks for the next frame. */
const NEXT_FRAME_MS = 40;
/** Signals and messages need the event loop, so it gets a turn this often however busy we are. */
const TURN_MS = 200;
/** And this often while something is known to wait for it. */
const AWAITED_TURN_MS = 4;
/** A turn with no sleep is a wait on this. A timer would do, but takes Deno 10 ms and 2 MiB to load. */
const UNCHANGING = new Int32Array(new SharedArrayBuffer(4));
const BRIEF_TURN_MS = 0.01;

export class WorkerLoop {
  readonly #control: Control;
  readonly #presenter: Presenter | undefined;
  readonly #owner: TerminalOwner;
  #lastTurnAt = 0;
  #lastReadAt = 0;
  #sleep: Sleep = LISTENING;

  constructor({ shared: buffers, ownership, compositor }: Setup) {
    const shared = openShared(buffers);
    this.#control = shared.control;
    this.#owner = new TerminalOwner(shared, ownership, "worker");
    this.#presenter = compositor && new Presenter(shared, compositor.settings, compositor.channel);
    if (this.#presenter) {
      this.#presenter.imageFrames.hasBackupWriter = ownership.output !== undefined;
    }
  }

  offer(offer: Offer): void {
    this.#presenter?.readers.offer(offer);
    this.#control.workerBell.ringUrgently();
  }

  /** Runs until the main thread says that the worker has gone, or something throws. */
  async run(): Promise<void> {
    const control = this.#control;
    try {
      while (control.worker.state.value === "running") {
        const ms = this.#workUntilTurn();
        const rung = control.workerBell.waitAsync(this.#sleep, ms);
        await (rung ?? Atomics.waitAsync(UNCHANGING, 0, 0, BRIEF_TURN_MS).value);
        this.#lastTurnAt = performance.now();
      }
    } finally {
      this.#owner.close();
    }
  }

  /** Works and blocks until the event loop is due a turn. Returns for how long it may then sleep. */
  #workUntilTurn(): number {
    const control = this.#control;
    const presenter = this.#presenter;
    const owner = this.#owner;
    while (control.worker.state.value === "running") {
      const sleep = this.#sleep;
      control.workerBell.arm(sleep);
      control.worker.busy.add(1);
      control.worker.pulse.relaxed++;
      const now = performance.now();
      const hasRead = presenter?.step(now) ?? false;
      if (control.main.lastRequest.value !== control.owner.lastDone.relaxed) owner.pollRequests();
      const backupDueIn = presenter?.pacer.isHolding
        ? Infinity
        : owner.writer?.watch(now) ?? Infinity;
      const dueIn = Math.min(presenter?.dueIn ?? Infinity, backupDueIn);
      control.worker.busy.add(-1);

      const sinceRead = now - this.#lastReadAt;
      if (hasRead) this.#lastReadAt = now;
      const naps = hasRead && sinceRead < FLAT_OUT_MS;
      const expectsMore = presenter
        ? naps || presenter.holdsFrame || presenter.pacer.looksAhead
        : dueIn < Infinity;
      this.#sleep = expectsMore ? DOZING : LISTENING;
      const needsEventLoop = owner.needsEventLoop || presenter?.readers.awaitsMessage;
      const isTurnDue = now - this.#lastTurnAt > (needsEventLoop ? AWAITED_TURN_MS : TURN_MS);
      const maySleep = this.#sleep === sleep && dueIn > 0 &&
        control.workerBell.value === sleep;
      const isAnimating = sinceRead < NEXT_FRAME_MS && !needsEventLoop;
      if (!maySleep) {
        if (isTurnDue) return 0;
      } else if (isAnimating && !isTurnDue) {
        control.workerBell.wait(sleep, Math.min(dueIn, naps ? NAP_MS : NEXT_FRAME_MS));
      } else {
        return naps ? 1 : dueIn;
      }
    }
    return 0;
  }
}
