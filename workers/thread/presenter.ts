// Decides when frames are read, encoded and handed to the outbox. It runs on the worker, or on the
// main thread when there is none; it never blocks, and whoever drives it does the sleeping.
//
// Frames are merged before the diff: all that has been published is read into the mirror, but it is
// encoded only when the last frame has been written and the rate cap allows.
import {
  ChannelReader,
  COMMAND,
  DROP,
  GLYPH,
  type RecordSink,
  TEXT,
} from "../../core/protocol/channel.ts";
import * as word from "../../core/protocol/control.ts";
import { Compositor } from "../encode/compositor.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import type { Command, Settings, TtyState } from "../../core/protocol/settings.ts";
import { transition } from "../encode/modes.ts";

/** The frames that may follow each other at once after a pause, so that a key's echo never waits. */
const BURST = 3;
/** With so many encoded bytes that the outbox cannot take, publishers are made to wait. */
const MAX_BACKLOG = 1 << 20;
/** With less than this between frames, time matters more than bytes. */
const HURRY_MS = 5;
const MEND_MS = [50, 150, 400, 1000];
const MAIN_CHANNEL = -1;

export class Presenter implements RecordSink {
  readonly compositor: Compositor;
  /** The milliseconds after which `step` has work even if nothing rings. */
  dueIn = Infinity;
  /** Whether a frame is waiting to be encoded, so that more of them are no news. */
  holdsFrame = false;
  /** Carries out a `tty` command. Reading stops until its promise, if any, has settled. */
  onTty: (state: TtyState) => Promise<void> | void = () => {};
  readonly #control: word.Control;
  readonly #outbox: Outbox;
  /** As the program wants them. */
  #settings: Settings;
  /** As the terminal has them: inactive too while a signal has taken it away. */
  #applied: Settings;
  #suspended = false;
  #paused = false;
  #readers: { layer: number; reader: ChannelReader }[] = [];
  readonly #offered = new Map<number, SharedArrayBuffer>();
  readonly #adopted = new Set<number>();
  #text = "";
  #frameHasContent = false;
  #frameIsShown = false;
  /** How much of the compositor's output the outbox has taken. */
  #sent = 0;
  #tokens = BURST;
  #tokensAt = 0;
  #mendsAt: number[] = [];
  #renderedAt = -Infinity;

  constructor(
    control: word.Control,
    outbox: Outbox,
    settings: Settings,
    channel: SharedArrayBuffer,
  ) {
    const { caps, rows, cols, inline } = this.#settings = this.#applied = settings;
    this.#control = control;
    this.#outbox = outbox;
    this.compositor = new Compositor(caps, rows, cols, inline);
    this.compositor.showsCursor = settings.modes.cursor > 0;
    this.#readers.push({ layer: MAIN_CHANNEL, reader: new ChannelReader(channel) });
  }

  /** Whether it is waiting for something that only its thread's event loop can bring. */
  get needsEventLoop(): boolean {
    return this.#paused || this.#adopted.size > 0;
  }

  /** Whether all that was encoded has gone to the outbox. */
  get isDrained(): boolean {
    return this.compositor.out.length === 0;
  }

  /** Whether the terminal has been asked to report the mouse's motion. */
  get reportsMouse(): boolean {
    return this.#applied.active && this.#applied.modes.mouse !== 0;
  }

  /** Hands over the channel that an `adopt` command, earlier or later, refers to. */
  offer(layer: number, channel: SharedArrayBuffer): void {
    this.#offered.set(layer, channel);
    this.#adoptIfOffered(layer);
  }

  #adoptIfOffered(layer: number): void {
    const channel = this.#offered.get(layer);
    if (!channel || !this.#adopted.delete(layer)) return;
    this.#offered.delete(layer);
    this.#readers.push({ layer, reader: new ChannelReader(channel) });
  }

  /** Gives the terminal back, or takes it again, without the program's knowledge. */
  suspend(suspended: boolean): void {
    this.#suspended = suspended;
    this.#applySettings(this.#settings);
  }

  /** Does all that can be done now. True if there was anything to read. */
  step(): boolean {
    const control = this.#control;
    const ticket = control.get(word.FLUSH_ASKED);
    const flushing = ticket !== control.get(word.FLUSH_DONE);
    this.dueIn = Infinity;
    control.set(word.WANTS_ROOM, 0);
    this.#send();
    let read = false;
    let finished = true;
    for (let i = 0; i < this.#readers.length; i++) this.#readers[i]!.reader.look();
    for (let i = 0; i < this.#readers.length; i++) {
      const { reader } = this.#readers[i]!;
      while ((finished &&= this.#mayRead()) && reader.readFrame(this)) {
        read = true;
        this.#endFrame();
        if (i === 0 && reader.isRoomy) control.ring(word.MAIN_BELL, true);
      }
    }
    if (control.words[word.DISTURBED] !== 0 || this.#mendsAt.length > 0) this.#mend();
    if (this.holdsFrame && (flushing || this.#mayRender())) this.#render();
    this.#send();
    if (!this.isDrained) {
      if (!this.#outbox.awaitRoom(false)) this.dueIn = 0;
    } else if (!finished && !this.#paused) this.dueIn = 0;
    else if (flushing && !this.needsEventLoop) {
      control.set(word.FLUSH_END, control.get(word.OUT_HEAD));
      control.set(word.FLUSH_DONE, ticket);
      control.ring(word.MAIN_BELL, true);
    }
    return read;
  }

  /** Repaints several times after a disturbance was announced, since it is not known when it comes. */
  #mend(): void {
    const now = performance.now();
    if (Atomics.exchange(this.#control.words, word.DISTURBED, 0)) {
      this.#mendsAt = MEND_MS.map((ms) => now + ms);
    }
    if (now >= this.#mendsAt[0]!) {
      this.#mendsAt.shift();
      this.compositor.repaint(0, this.#applied.rows - 1);
      this.holdsFrame = true;
    }
    this.dueIn = Math.max(0, (this.#mendsAt[0] ?? Infinity) - now);
  }

  #endFrame(): void {
    const { compositor, compositor: { out } } = this;
    const length = out.length;
    if (this.#frameIsShown) {
      compositor.render();
      compositor.distrust();
      out.length = length;
    } else if (this.#frameHasContent) this.holdsFrame = true;
    this.#frameHasContent = this.#frameIsShown = false;
    if (this.#settings.everyFrame) {
      this.#render();
      this.#send();
    }
  }

  #mayRead(): boolean {
    const backlog = this.compositor.out.length - this.#sent;
    return !this.#paused && backlog <= (this.#settings.everyFrame ? 0 : MAX_BACKLOG);
  }

  #mayRender(): boolean {
    if (!this.isDrained || this.#outbox.awaitRoom(true)) return false;
    const now = performance.now();
    const interval = 1000 / this.#settings.maxFps;
    this.#tokens = Math.min(BURST, this.#tokens + (now - this.#tokensAt) / interval);
    this.#tokensAt = now;
    if (this.#tokens >= 1) return this.#tokens--, true;
    this.dueIn = Math.min(this.dueIn, (1 - this.#tokens) * interval);
    return false;
  }

  #render(): void {
    if (this.holdsFrame && this.#applied.active) {
      this.compositor.render(performance.now() - this.#renderedAt < HURRY_MS);
      this.#renderedAt = performance.now();
      this.#control.increment(word.FRAMES);
    }
    this.holdsFrame = false;
  }

  #send(): void {
    const { out } = this.compositor;
    if (out.length === 0) return;
    this.#sent = this.#outbox.put(out.data, this.#sent, out.length);
    if (this.#sent < out.length >> 1) return;
    out.data.copyWithin(0, this.#sent, out.length);
    out.length -= this.#sent;
    this.#sent = 0;
  }

  apply(op: number, words: Int32Array, at: number, count: number): void {
    if (op === TEXT) {
      this.#text += String.fromCharCode.apply(null, words.subarray(at, at + count) as never);
    } else if (op === GLYPH) {
      this.compositor.mirror.grid(words[at]!)?.pool.define(words[at + 1]!, this.#takeText());
    } else if (op === COMMAND) this.#obey(JSON.parse(this.#takeText()));
    else {
      if (op === DROP) this.#readers = this.#readers.filter(({ layer }) => layer !== words[at]);
      this.#frameHasContent = true;
      this.compositor.apply(op, words, at, count);
    }
  }

  #takeText(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }

  #obey(command: Command): void {
    const { compositor } = this;
    if ("settings" in command) this.#applySettings(command.settings);
    else if ("adopt" in command) {
      this.#adopted.add(command.adopt);
      this.#adoptIfOffered(command.adopt);
    } else if ("shown" in command) this.#frameIsShown = true;
    else if ("tty" in command) {
      const pending = this.onTty(command.tty);
      if (pending) {
        this.#paused = true;
        pending.finally(() => this.#unpause());
      }
    } else if ("print" in command) {
      if (!this.#applied.active) compositor.out.text(command.print);
      else {
        compositor.print(command.print);
        this.holdsFrame = true;
      }
    } else if (this.#applied.active) {
      this.#render();
      compositor.out.text(command.raw);
      if (command.raw !== "\x07") compositor.distrust();
    }
  }

  #unpause(): void {
    this.#paused = false;
    this.#control.ringCompositor(true);
  }

  #applySettings(settings: Settings): void {
    const { compositor } = this;
    const old = this.#applied;
    const { caps, rows, cols, modes } = settings;
    const next = { ...settings, active: settings.active && !this.#suspended };
    if (old.active && !next.active) {
      this.#render();
      compositor.park();
    }
    compositor.out.text(transition(old, next));
    const resized = rows !== old.rows || cols !== old.cols;
    if (resized) compositor.resize(rows, cols);
    // What is on the terminal was cut down to the colours and styles that it was thought to have.
    const { trueColor, colors, fancyUnderline, defaultFg, defaultBg } = old.caps;
    const restyled = trueColor !== caps.trueColor || colors !== caps.colors ||
      fancyUnderline !== caps.fancyUnderline || defaultFg !== caps.defaultFg ||
      defaultBg !== caps.defaultBg;
    if (restyled) compositor.repaint(0, rows - 1);
    const resumed = next.active && !old.active && settings === this.#settings;
    const revealed = modes.cursor > 0 && !compositor.showsCursor;
    if (resumed || (old.active && (restyled || resized || revealed))) this.holdsFrame = true;
    compositor.colors.caps = caps;
    compositor.showsCursor = modes.cursor > 0;
    this.#settings = settings;
    this.#applied = next;
  }
}
