// The worker's life: it drives the presenter and the terminal's owner, and sleeps in between.
import * as word from "../../core/protocol/control.ts";
import type { Settings } from "../../core/protocol/settings.ts";
import { openShared, type SharedBuffers } from "../../core/protocol/shared.ts";
import { delay } from "../platform/threads.ts";
import { type Ownership, TerminalOwner } from "../tty/owner.ts";
import { Presenter } from "./presenter.ts";

/** The first message to the worker. */
export interface Setup {
  shared: SharedBuffers;
  ownership: Ownership;
  /** Undefined if the main thread goes on compositing. */
  compositor: { channel: SharedArrayBuffer; settings: Settings } | undefined;
}

/** Any message after the first: the channel of a shared window. */
export interface Offer {
  layer: number;
  channel: SharedArrayBuffer;
}

/** After a frame the next is probably near. A short nap saves its publisher the cost of waking us. */
const NAP_MS = 0.2;
/** Signals and messages need the event loop, so it gets a turn this often however busy we are. */
const TURN_MS = 100;
/** And this often while something is known to wait for it. */
const AWAITED_TURN_MS = 4;

export class WorkerLoop {
  readonly #control: word.Control;
  readonly #presenter: Presenter | undefined;
  readonly #owner: TerminalOwner;
  #lastTurnAt = 0;

  constructor({ shared: buffers, ownership, compositor }: Setup) {
    const shared = openShared(buffers);
    this.#control = shared.control;
    this.#owner = new TerminalOwner(shared, ownership, "worker");
    this.#presenter = compositor && new Presenter(shared, compositor.settings, compositor.channel);
  }

  offer({ layer, channel }: Offer): void {
    this.#presenter?.offer(layer, channel);
    this.#control.ringUrgently(word.WORKER_BELL);
  }

  /** Runs until the main thread says that the worker has gone, or something throws. */
  async run(): Promise<void> {
    try {
      await this.#work();
    } finally {
      this.#owner.close();
    }
  }

  async #work(): Promise<void> {
    const control = this.#control;
    const { words } = control;
    const presenter = this.#presenter;
    const owner = this.#owner;
    let bell = word.LISTENING;
    while (control.get(word.WORKER_STATE) === word.WORKER_RUNNING) {
      // Set before looking, so that a ring during the work ends the wait at once.
      control.set(word.WORKER_BELL, bell);
      control.increment(word.WORKER_PULSE);
      Atomics.add(words, word.WORKER_BUSY, 1);
      const hasRead = presenter?.step() ?? false;
      owner.pollOrders();
      const dueIn = Math.min(presenter?.dueIn ?? Infinity, owner.writer?.watch() ?? Infinity);
      Atomics.sub(words, word.WORKER_BUSY, 1);

      const listened = bell;
      const expectsMore = presenter ? hasRead || presenter.holdsFrame : dueIn < Infinity;
      bell = expectsMore ? word.DOZING : word.LISTENING;
      const needsEventLoop = owner.needsEventLoop || presenter?.needsEventLoop;
      const sinceTurn = performance.now() - this.#lastTurnAt;
      if (sinceTurn > (needsEventLoop ? AWAITED_TURN_MS : TURN_MS)) {
        await delay(0);
        this.#lastTurnAt = performance.now();
      } else if (bell !== listened || dueIn === 0) {
        continue;
      } else if (hasRead && !needsEventLoop) {
        Atomics.wait(words, word.WORKER_BELL, bell, NAP_MS);
      } else if (await word.waitForChange(words, word.WORKER_BELL, bell, hasRead ? 1 : dueIn)) {
        this.#lastTurnAt = performance.now();
      }
    }
  }
}
