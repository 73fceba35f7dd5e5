// Screens for tests in this process.
import type { Outbox } from "../../core/protocol/outbox.ts";
import * as c from "../../mod.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { capabilitiesOf } from "../../term/detect/profiles.ts";
import { ScreenObject } from "../../term/api/screen_object.ts";
import { Session } from "../../term/session/session.ts";
import { StreamDevice } from "../../term/device/stream_device.ts";
import { Emulator } from "./emulator.ts";

/** A headless screen that is also the current one of the curses functions. */
export function curses(rows = 4, cols = 10): c.HeadlessScreen {
  const screen = c.openHeadless({ rows, cols });
  c.initscr({ screen });
  return screen;
}

export interface RecordingOptions extends c.ScreenOptions {
  /** Changes to the built-in profile of `term`. */
  caps?: Partial<Capabilities>;
  /** How many of the bytes that are offered the terminal takes. */
  takes?: (offered: number) => number;
}

/** A screen on a built-in profile that keeps what it writes. */
export class Recording extends ScreenObject {
  readonly #chunks: Uint8Array[];

  constructor({ caps, takes = (offered) => offered, ...given }: RecordingOptions) {
    const options = { worker: false, everyFrame: true, ...given };
    const chunks: Uint8Array[] = [];
    const device = Object.assign(new StreamDevice(options), {
      caps: {
        ...capabilitiesOf(options.term ?? "xterm-direct", undefined, () => undefined),
        ...caps,
      },
      write(outbox: Outbox): number {
        const bytes = outbox.peek(Infinity);
        chunks.push(bytes.slice(0, takes(bytes.length)));
        return chunks.at(-1)!.length;
      },
    });
    super(new Session(device, options, { cursor: 0 }));
    this.#chunks = chunks;
  }

  /** What has been written since the last call. */
  take(): string {
    this.flush();
    const decoder = new TextDecoder();
    return this.#chunks.splice(0).map((chunk) => decoder.decode(chunk, { stream: true })).join("");
  }
}

/** A screen with an emulator at its far end. */
export class Rig extends Recording {
  readonly emulator: Emulator;
  /** All that has been shown. */
  output = "";

  constructor(options: RecordingOptions) {
    super(options);
    this.emulator = new Emulator(this.rows, this.cols, this.session.settings.caps.utf8);
  }

  /** Passes on what has been written, and returns the emulator's rows. */
  show(): string[] {
    let escapes = this.take();
    this.output += escapes;
    // libvterm always erases in the current colour, so take that away where the terminal would not.
    if (!this.session.settings.caps.backColorErase) {
      // deno-lint-ignore no-control-regex
      escapes = escapes.replace(/\x1b\[\d*[JKXST]/g, "\x1b7\x1b[49m$&\x1b8");
    }
    this.emulator.write(escapes);
    return this.emulator.lines();
  }

  draw(): string[] {
    this.refresh();
    return this.show();
  }

  override resize(rows: number, cols: number): void {
    super.resize(rows, cols);
    this.emulator.resize(rows, cols);
  }

  override [Symbol.dispose](): void {
    this.close();
    this.emulator[Symbol.dispose]();
  }
}
