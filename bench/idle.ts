// The CPU of a screen that waits for a key. It is watched while the other parts run.
import type { Pty } from "../tests/support/pty.ts";
import type { Checkout } from "./contenders.ts";
import type { Row } from "./figures.ts";
import { openEcho } from "./keys.ts";
import { note } from "./progress.ts";
import { processTime, sleep } from "./system.ts";

/** V8 tidies its heaps once, some 30 s after a program has gone quiet. */
const SETTLE_MS = 45_000;
const LEAST_WATCH_MS = 10_000;

interface Screen {
  name: string;
  pty: Pty;
  /** Its CPU microseconds when the watch began. */
  before: number;
}

export class IdleScreens {
  readonly #screens: Screen[];
  readonly #openedAt = performance.now();
  #watchedFrom = 0;

  static async open(checkouts: Checkout[]): Promise<IdleScreens> {
    const screens: Screen[] = [];
    for (const checkout of checkouts) {
      screens.push({ name: checkout.name, pty: await openEcho(checkout, "idle"), before: 0 });
    }
    return new IdleScreens(screens);
  }

  private constructor(screens: Screen[]) {
    this.#screens = screens;
  }

  /** Starts to count, once the screens have settled. */
  async watch(): Promise<void> {
    note("idle: settling");
    await sleep(this.#openedAt + SETTLE_MS - performance.now());
    this.#watchedFrom = performance.now();
    for (const screen of this.#screens) screen.before = processTime(screen.pty.child.pid);
  }

  /** Closes the screens, once they have been watched for long enough. */
  async finish(): Promise<Row> {
    note("idle: watching");
    await sleep(this.#watchedFrom + LEAST_WATCH_MS - performance.now());
    const microseconds = 1000 * (performance.now() - this.#watchedFrom);
    const row: Row = { Measure: "CPU of an idle screen" };
    for (const { name, pty, before } of this.#screens) {
      const share = (processTime(pty.child.pid) - before) / microseconds;
      row[name] = `${(100 * share).toFixed(3)}% of a core`;
      await pty[Symbol.asyncDispose]();
    }
    return row;
  }
}
