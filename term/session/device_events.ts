// What a session does about each thing that its device reports.
import { hasTerminal } from "../../core/protocol/lifecycle.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import { backgroundTimer } from "../../workers/platform/threads.ts";
import type { DeviceHost } from "../device/device.ts";
import type { Session } from "./session.ts";

export class DeviceEvents implements DeviceHost {
  readonly shared: Shared;
  readonly #session: Session;

  constructor(session: Session) {
    this.shared = session.shared;
    this.#session = session;
  }

  get readsInBulk(): boolean {
    return this.#session.keyboard.readsInBulk;
  }

  receive(bytes: Uint8Array): void {
    this.#session.keyboard.receive(bytes);
  }

  inputEnded(): void {
    this.#session.input.end();
  }

  hangUp(): void {
    this.#session.terminal.hangUp();
  }

  resized(): void {
    const session = this.#session;
    const before = session.settings;
    session.sizer.followTerminal();
    session.keyboard.queries.noteResize();
    // It may have been smaller for a moment, and lost what did not fit.
    if (session.settings === before) session.pipeline.repaint();
  }

  continued(): void {
    this.#session.hooks.continued?.();
    this.resized();
  }

  writable(): void {
    if (!this.#session.isClosed) this.#session.pipeline.work();
  }

  printText(lines: string): void {
    this.#session.printText(lines);
  }

  lend(action: () => void): void {
    const { terminal } = this.#session;
    if (!hasTerminal(terminal.state)) return action();
    terminal.beginSuspension();
    try {
      action();
    } finally {
      terminal.endSuspension();
    }
  }

  exiting(): void {
    this.#session.hasExited = true;
    this.#session.close();
  }

  failing(): void {
    const { terminal, printer } = this.#session;
    if (terminal.state === "suspended") printer.printHeld();
    if (!hasTerminal(terminal.state)) return;
    terminal.release();
    backgroundTimer(() => terminal.resume(), 0);
  }
}
