// The CPU of a screen that waits for a key. It is watched while the other parts run.
import type { Pty } from "../tests/support/pty.ts";
import type { Checkout } from "./contenders.ts";
import type { Row } from "./figures.ts";
import { checkoutsWith, openEcho } from "./keys.ts";
import { note } from "./progress.ts";
import { processTime, sleep } from "./system.ts";

/** V8 tidies its heaps once, some 30 s after a program has gone quiet. */
const SETTLE_MS = 45_000;
const LEAST_WATCH_MS = 10_000;
const MEASURES = { idle: "CPU of an idle screen", app: "CPU of an idle App" };

interface Screen {
  measure: string;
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
    for (const load of ["idle", "app"] as const) {
      for (const checkout of checkoutsWith(load, checkouts)) {
        const pty = await openEcho(checkout, load);
        screens.push({ measure: MEASURES[load], name: checkout.name, pty, before: 0 });
      }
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
  async finish(): Promise<Row[]> {
    note("idle: watching");
    await sleep(this.#watchedFrom + LEAST_WATCH_MS - performance.now());
    const microseconds = 1000 * (performance.now() - this.#watchedFrom);
    const rows = Object.values(MEASURES).map((Measure): Row => ({ Measure }));
    for (const { measure, name, pty, before } of this.#screens) {
      const row = rows.find(({ Measure }) => Measure === measure)!;
      const share = (processTime(pty.child.pid) - before) / microseconds;
      row[name] = `${(100 * share).toFixed(3)}% of a core`;
      await pty[Symbol.asyncDispose]();
    }
    return rows;
  }
}
