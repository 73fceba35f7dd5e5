// Decides when frames are read, encoded and handed to the outbox. It runs on the worker, or on the
// main thread; it never blocks, and whoever drives it does the sleeping.
//
// Frames are merged before the diff: all that has been published is read into the mirror, but it is
// encoded only when the last frame has been written and the rate cap allows.
import { shownLine } from "../../core/drawing/read.ts";
import {
  type ChannelReader,
  COMMAND,
  DROP,
  GLYPH,
  type RecordSink,
  TEXT,
} from "../../core/protocol/channel.ts";
import * as word from "../../core/protocol/control.ts";
import { type Outbox, OUTBOX_CAPACITY } from "../../core/protocol/outbox.ts";
import type { Command, Settings } from "../../core/protocol/settings.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import { Compositor } from "../encode/compositor.ts";
import { transition } from "../encode/modes.ts";
import { RateCap, RepaintSchedule } from "./pacing.ts";
import { Readers } from "./readers.ts";

/** With so many encoded bytes that the outbox cannot take, publishers are made to wait. */
const MAX_BACKLOG = 1 << 20;
/** With less than this between frames, time matters more than bytes. */
const HURRY_MS = 5;
/** A step reads no further after encoding for this long, so that its thread can hear signals. */
const SLICE_MS = 50;
const BELL = "\x07";

export class Presenter implements RecordSink {
  readonly compositor: Compositor;
  /** The milliseconds after which `step` has work even if nothing rings. */
  dueIn = Infinity;
  /** Whether a frame is waiting to be encoded, so that more of them are no news. */
  holdsFrame = false;
  readonly #control: word.Control;
  readonly #outbox: Outbox;
  readonly #readers: Readers;
  readonly #rateCap: RateCap;
  readonly #repaints: RepaintSchedule;
  /** As the program wants them. */
  #settings: Settings;
  /** As the terminal has them: inactive too while a signal has taken it away. */
  #applied: Settings;
  #isParted = false;
  #text = "";
  #frameHasContent = false;
  #frameIsShown = false;
  /** How much of the compositor's output the outbox has taken. */
  #sent = 0;
  #renderedAt = -Infinity;
  #sliceMs = 0;

  constructor({ control, outbox }: Shared, settings: Settings, channel: SharedArrayBuffer) {
    this.#control = control;
    this.#outbox = outbox;
    this.#settings = settings;
    this.#applied = settings;
    this.#readers = new Readers(channel);
    this.#rateCap = new RateCap(settings.maxFps);
    this.#repaints = new RepaintSchedule(control);
    this.compositor = new Compositor(settings.caps, settings.rows, settings.cols, settings.inline);
    this.compositor.showsCursor = settings.modes.cursor > 0;
  }

  /** Whether it is waiting for something that only its thread's event loop can bring. */
  get needsEventLoop(): boolean {
    return this.#readers.awaitsMessage;
  }

  /** Hands over the channel that an `adopt` command, earlier or later, refers to. */
  offer(layer: number, channel: SharedArrayBuffer): void {
    this.#readers.offer(layer, channel);
  }

  get #isDrained(): boolean {
    return this.compositor.out.length === 0;
  }

  get #drawsFrames(): boolean {
    return this.#applied.active && !this.#applied.plain;
  }

  /** Does all that can be done now. True if there was anything to read. */
  step(): boolean {
    const control = this.#control;
    const ticket = control.get(word.FLUSH_ASKED);
    const isFlushing = ticket !== control.get(word.FLUSH_DONE);
    this.dueIn = Infinity;
    this.#sliceMs = 0;
    control.set(word.WANTS_ROOM, 0);
    this.#send();
    const hasRead = this.#readFrames();
    const hasReadAll = this.#mayRead();
    const parting = control.get(word.PARTING);
    if (parting !== word.PARTING_NONE || this.#isParted) this.#followParting(parting);
    if (!this.#repaints.isEmpty) this.#mendForeignOutput();
    if (this.holdsFrame && (isFlushing || this.#mayRender())) this.#render();
    this.#send();

    if (!this.#isDrained) {
      if (this.#outbox.hasRoom(OUTBOX_CAPACITY / 2)) this.dueIn = 0;
    } else if (!hasReadAll) {
      this.dueIn = 0;
    } else if (isFlushing && !this.needsEventLoop) {
      control.set(word.FLUSH_END, control.get(word.OUT_HEAD));
      control.set(word.FLUSH_DONE, ticket);
      control.ringUrgently(word.MAIN_BELL);
    }
    return hasRead;
  }

  // Reading

  #readFrames(): boolean {
    const { all } = this.#readers;
    let hasRead = false;
    for (let i = 0; i < all.length; i++) all[i]!.look();
    for (let i = 0; i < all.length; i++) {
      const reader = all[i]!;
      while (this.#mayRead() && reader.readFrame(this)) {
        hasRead = true;
        this.#endFrame();
        if (i === 0) this.#tellOfRoom(reader);
      }
      if (i === 0) this.#tellOfRoom(reader);
    }
    return hasRead;
  }

  #tellOfRoom(mainReader: ChannelReader): void {
    const control = this.#control;
    if (control.get(word.MAIN_WAITS) && mainReader.isRoomy) control.ringUrgently(word.MAIN_BELL);
  }

  #mayRead(): boolean {
    const backlog = this.compositor.out.length - this.#sent;
    return this.#sliceMs < SLICE_MS && backlog <= (this.#settings.everyFrame ? 0 : MAX_BACKLOG);
  }

  apply(op: number, words: Int32Array, at: number, count: number): void {
    if (op === TEXT) {
      this.#text += String.fromCharCode(...words.subarray(at, at + count));
    } else if (op === GLYPH) {
      const text = this.#takeText();
      this.compositor.mirror.grid(words[at]!)?.pool.define(words[at + 1]!, text);
    } else if (op === COMMAND) {
      this.#obey(JSON.parse(this.#takeText()));
    } else {
      if (op === DROP) this.#readers.drop(words[at]!);
      this.#frameHasContent = true;
      this.compositor.apply(op, words, at, count);
    }
  }

  #takeText(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }

  #endFrame(): void {
    if (this.#frameIsShown) this.#composeUnseen();
    else if (this.#frameHasContent) this.holdsFrame = true;
    this.#frameHasContent = false;
    this.#frameIsShown = false;
    if (!this.#settings.everyFrame) return;
    this.#render();
    this.#send();
  }

  // Encoding

  #mayRender(): boolean {
    if (!this.#isDrained || !this.#outbox.hasRoom(OUTBOX_CAPACITY)) return false;
    const wait = this.#rateCap.spend(performance.now());
    if (wait > 0) this.dueIn = Math.min(this.dueIn, wait);
    return wait === 0;
  }

  #render(): void {
    if (this.holdsFrame && this.#drawsFrames) {
      const began = performance.now();
      this.compositor.render(began - this.#renderedAt < HURRY_MS);
      this.#renderedAt = performance.now();
      this.#sliceMs += this.#renderedAt - began;
      this.#control.increment(word.FRAMES);
    }
    this.holdsFrame = false;
  }

  /** Brings the compositor's picture up to date, and sends nothing. */
  #composeUnseen(): void {
    const { compositor } = this;
    const { length } = compositor.out;
    compositor.render();
    compositor.distrust();
    compositor.out.length = length;
  }

  #send(): void {
    const { out } = this.compositor;
    if (out.length === 0) return;
    this.#sent = this.#outbox.put(out.data, this.#sent, out.length);
    // The rest is moved down only once that is no more than what has gone.
    if (this.#sent < out.length >> 1) return;
    if (this.#sent < out.length) out.data.copyWithin(0, this.#sent, out.length);
    out.length -= this.#sent;
    this.#sent = 0;
  }

  #mendForeignOutput(): void {
    const now = performance.now();
    if (this.#repaints.isDue(now)) {
      this.compositor.repaint(0, this.#applied.rows - 1);
      this.holdsFrame = true;
    }
    this.dueIn = this.#repaints.dueIn(now);
  }

  // Commands

  #obey(command: Command): void {
    if ("settings" in command) this.#applySettings(command.settings);
    else if ("adopt" in command) this.#readers.adopt(command.adopt);
    else if ("shown" in command) this.#frameIsShown = true;
    else if ("print" in command) this.#print(command.print);
    else if ("bytes" in command) this.#sendBytes(command.bytes);
    else if (this.#drawsFrames) this.#sendEscapes(command.raw);
  }

  #print(lines: string): void {
    if (!this.#drawsFrames) return this.compositor.out.text(lines);
    this.compositor.print(lines);
    this.holdsFrame = true;
  }

  #sendEscapes(escapes: string): void {
    this.#render();
    this.compositor.out.text(escapes);
    if (escapes !== BELL) this.compositor.distrust();
  }

  #sendBytes(bytes: string): void {
    const { out } = this.compositor;
    this.#render();
    out.reserve(bytes.length + out.headroom);
    for (let i = 0; i < bytes.length; i++) out.byte(bytes.charCodeAt(i));
    this.compositor.distrust();
  }

  // Taking the terminal, and giving it back

  /** Leaves the terminal's modes for a signal, without the program's knowledge, and returns to them. */
  #followParting(parting: number): void {
    const { out } = this.compositor;
    const { length } = out;
    const isParted = parting !== word.PARTING_NONE;
    if (isParted === this.#isParted) return;
    if (isParted && !this.#control.replace(word.PARTING, parting, word.PARTING_BY_COMPOSITOR)) {
      this.dueIn = 0;
      return;
    }
    this.#isParted = isParted;
    this.#applySettings(this.#settings);
    if (parting === word.PARTING_BY_OWNER) out.length = length;
    else this.holdsFrame = true;
  }

  #applySettings(settings: Settings): void {
    const { compositor } = this;
    const old = this.#applied;
    const next = { ...settings, active: settings.active && !this.#isParted };
    const { caps, rows, cols, modes } = next;
    if (old.active && !next.active) this.#leavePicture(next);
    if (!next.plain) compositor.out.text(transition(old, next));
    const isRestyled = compositor.setCapabilities(caps);
    const isResized = rows !== old.rows || cols !== old.cols;
    if (isResized) compositor.resize(rows, cols);
    const revealsCursor = modes.cursor > 0 && !compositor.showsCursor;
    if (old.active && (isRestyled || isResized || revealsCursor)) this.holdsFrame = true;
    compositor.showsCursor = modes.cursor > 0;
    this.#settings = settings;
    this.#applied = next;
  }

  #leavePicture({ plain, keepsRows }: Settings): void {
    this.#render();
    if (plain && keepsRows) this.#printPicture();
    else if (keepsRows) this.compositor.park();
    else if (!plain) this.compositor.withdraw();
  }

  #printPicture(): void {
    this.#composeUnseen();
    const { back, out } = this.compositor;
    const lineAt = (y: number): string => shownLine(back, back.at(y, 0), back.cols);
    const text = Array.from({ length: back.rows }, (_, y) => lineAt(y)).join("\n").trimEnd();
    if (text !== "") out.text(`${text}\n`);
  }
}
