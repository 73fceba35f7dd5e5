// Decides when frames are read, encoded and handed to the outbox. It runs on the worker, or on the
// main thread; it never blocks, and whoever drives it does the sleeping.
//
// Frames are merged before the diff: all that has been published is read into the mirror, but it is
// encoded only when the last frame has been written and the rate cap allows.
import { shownLine } from "../../core/drawing/read.ts";
import {
  BASE_LAYER,
  type ChannelReader,
  COMMAND,
  DROP,
  GLYPH,
  type RecordSink,
  TEXT,
} from "../../core/protocol/channel.ts";
import type { Control } from "../../core/protocol/control.ts";
import { type Outbox, OUTBOX_CAPACITY } from "../../core/protocol/outbox.ts";
import {
  type Command,
  imageProtocolOf,
  type Settings,
  type SpinnerSettings,
} from "../../core/protocol/settings.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import { Compositor } from "../encode/compositor.ts";
import { transition } from "../encode/modes.ts";
import { AnimationPacer } from "./animation_pacer.ts";
import { ImageFrames, RateCap, RepaintSchedule } from "./pacing.ts";
import { Readers } from "./readers.ts";
import { turnSpinners } from "./spinner.ts";

/** With so many encoded bytes that the outbox cannot take, publishers are made to wait. */
const MAX_BACKLOG = 1 << 20;
const STALLED_BYTES = 1 << 16;
/** A step reads no further after encoding for this long, so that its thread can hear signals. */
const SLICE_MS = 50;
const BELL = "\x07";

export class Presenter implements RecordSink {
  readonly compositor: Compositor;
  readonly readers: Readers;
  readonly imageFrames: ImageFrames;
  readonly pacer: AnimationPacer;
  /** The milliseconds after which `step` has work even if nothing rings. */
  dueIn = Infinity;
  /** Whether a frame is waiting to be encoded, so that more of them are no news. */
  holdsFrame = false;
  readonly #control: Control;
  readonly #outbox: Outbox;
  readonly #rateCap: RateCap;
  readonly #repaints: RepaintSchedule;
  /** As the program wants them. */
  #settings: Settings;
  /** As the terminal has them: inactive too while a signal has taken it away. */
  #applied: Settings;
  #areModesReset = false;
  #text = "";
  /** Whether the frame that is being read has nothing to show. */
  #frameIsCommand = false;
  #frameIsShown = false;
  /** Whether it has had a command. */
  #isUnusualFrame = false;
  /** False once the step has taken too long, or too many bytes wait. */
  #mayRead = true;
  /** How much of the compositor's output the outbox has taken. */
  #sent = 0;
  #renderedAt = -Infinity;
  /** The clock is dear, so it is read once a step, and after each frame with `everyFrame`. */
  #now = 0;
  #sliceEnd = 0;

  constructor({ control, outbox, pixels }: Shared, settings: Settings, channel: SharedArrayBuffer) {
    this.#control = control;
    this.#outbox = outbox;
    this.#settings = settings;
    this.#applied = settings;
    this.readers = new Readers({ layer: BASE_LAYER, channel, pixels });
    this.pacer = new AnimationPacer(control, outbox);
    this.#rateCap = new RateCap(settings.maxFps);
    this.#repaints = new RepaintSchedule(control);
    this.compositor = new Compositor(settings.caps, settings.rows, settings.cols, settings.inline);
    this.imageFrames = new ImageFrames(control, this.compositor);
    this.compositor.setCapabilities(settings.caps, imageProtocolOf(settings));
    this.compositor.showsCursor = settings.modes.cursor > 0;
  }

  get #drawsFrames(): boolean {
    return this.#applied.active && !this.#applied.plain;
  }

  /** Does all that can be done now. True if there was anything to read. */
  step(now: number): boolean {
    const control = this.#control;
    const { pacer } = this;
    const { out } = this.compositor;
    const flush = control.flushes.value;
    const isFlushing = flush !== control.compositor.lastFlush.relaxed;
    this.dueIn = Infinity;
    this.#now = now;
    this.#sliceEnd = now + SLICE_MS;
    this.#mayRead = true;
    control.compositor.wantedRoom.relaxed = 0;
    if (out.length > 0) {
      this.#send();
      this.#limitReading();
    }
    const hasRead = this.#readFrames();
    const hasReadAll = this.#mayRead && !this.compositor.mirror.images.isIncomplete;
    const reset = control.modeReset.value;
    if (reset !== "none" || this.#areModesReset) this.#followModeReset(reset);
    if (this.#repaints.isScheduled || control.hasForeignOutput.relaxed) this.#mendForeignOutput();
    if (this.#applied.spinner && this.#drawsFrames) this.#turnSpinners(this.#applied.spinner);
    if (this.holdsFrame && isFlushing) this.#render("all");
    else if (this.holdsFrame && this.#mayRender()) this.#render();
    if (isFlushing || this.holdsFrame) pacer.end();
    if (out.length > 0) this.#send();
    if (pacer.isHolding) this.dueIn = Math.min(this.dueIn, pacer.check(now));

    if (out.length > 0) {
      if (this.#outbox.hasRoom(OUTBOX_CAPACITY / 2)) this.dueIn = 0;
    } else if (!hasReadAll) {
      this.dueIn = 0;
    } else if (isFlushing && !this.readers.awaitsMessage) {
      this.#answerFlush(flush);
    }
    return hasRead;
  }

  #answerFlush(flush: number): void {
    const control = this.#control;
    control.compositor.flushEnd.value = control.compositor.head.value;
    control.compositor.lastFlush.value = flush;
    control.mainBell.ringUrgently();
  }

  // Reading

  #readFrames(): boolean {
    const { all } = this.readers;
    const { mirror } = this.compositor;
    const control = this.#control;
    let hasRead = false;
    for (let i = 0; i < all.length; i++) all[i]!.reader.look();
    for (let i = 0; i < all.length; i++) {
      const { reader } = all[i]!;
      mirror.images.reading = all[i];
      while (this.#mayRead && reader.readFrame(mirror, this)) {
        hasRead = true;
        if (i > 0) this.pacer.end();
        if (this.#isUnusualFrame || this.#settings.everyFrame) this.#endUnusualFrame();
        else this.holdsFrame = true;
        if (i === 0 && control.main.waitsForRoom.value) this.#tellOfRoom(reader);
      }
      if (i === 0 && control.main.waitsForRoom.value) this.#tellOfRoom(reader);
    }
    return hasRead;
  }

  #tellOfRoom(mainReader: ChannelReader): void {
    if (mainReader.isRoomy) this.#control.mainBell.ringUrgently();
  }

  apply(op: number, words: Int32Array, at: number, count: number): void {
    if (op === TEXT) {
      this.#text += Reflect.apply(String.fromCharCode, undefined, words.subarray(at, at + count));
    } else if (op === GLYPH) {
      this.compositor.mirror.defineGlyph(words[at]!, words[at + 1]!, this.#takeText());
    } else if (op === COMMAND) {
      this.#frameIsCommand = true;
      this.#isUnusualFrame = true;
      this.pacer.end();
      this.#runCommand(JSON.parse(this.#takeText()));
    } else {
      if (op === DROP) this.readers.drop(words[at]!);
      this.#frameIsCommand = false;
      this.compositor.apply(op, words, at, count);
    }
  }

  #takeText(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }

  #endUnusualFrame(): void {
    if (this.#frameIsShown) this.#composeUnseen();
    else if (!this.#frameIsCommand) this.holdsFrame = true;
    this.#frameIsCommand = false;
    this.#frameIsShown = false;
    this.#isUnusualFrame = false;
    if (this.#settings.everyFrame) {
      this.#render("all");
      this.#send();
      this.#now = performance.now();
      this.#renderedAt = this.#now;
    }
    this.#limitReading();
  }

  #limitReading(): void {
    const backlog = this.compositor.out.length - this.#sent;
    const mostBytes = this.#settings.everyFrame ? 0 : MAX_BACKLOG;
    this.#mayRead = this.#now < this.#sliceEnd && backlog <= mostBytes;
  }

  // Encoding

  #mayRender(): boolean {
    const isWritten = this.compositor.out.length === 0 &&
      (this.#outbox.size === 0 || this.#outbox.hasRoom(OUTBOX_CAPACITY));
    this.imageFrames.budget.hasWaited ||= !isWritten;
    if (!isWritten) return false;
    const wait = this.#rateCap.spend(this.#now);
    if (wait > 0) this.dueIn = Math.min(this.dueIn, wait);
    return wait === 0;
  }

  #render(pixels: "all" | "some" = "some"): void {
    const { compositor } = this;
    const { images } = compositor.mirror;
    if (!this.#drawsFrames) this.holdsFrame = false;
    if (!this.holdsFrame || images.isIncomplete) return;
    const gapMs = this.#now - this.#renderedAt;
    this.#renderedAt = this.#now;
    this.#control.compositor.frames.relaxed++;
    this.holdsFrame = false;
    if (!images.hasAny) return compositor.render(gapMs);
    this.holdsFrame = this.imageFrames.render(gapMs, pixels);
    if (this.holdsFrame) this.dueIn = 0;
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
    this.#sent = this.#outbox.fill(out.data, this.#sent, out.length);
    this.pacer.follow(this.#now);
    // The rest is moved down only once that is no more than what has gone.
    if (this.#sent < out.length >> 1) return;
    if (this.#sent < out.length) out.data.copyWithin(0, this.#sent, out.length);
    out.length -= this.#sent;
    this.#sent = 0;
  }

  #mendForeignOutput(): void {
    const now = this.#now;
    if (this.#repaints.isDue(now)) {
      this.pacer.end();
      this.imageFrames.forgetIfLost();
      this.compositor.repaint(0, this.#applied.rows - 1);
      this.holdsFrame = true;
    }
    this.dueIn = this.#repaints.dueIn(now);
  }

  #turnSpinners(spinner: SpinnerSettings): void {
    const dueIn = turnSpinners(this.compositor.mirror, spinner, this.#now, () => {
      this.holdsFrame = true;
    });
    this.dueIn = Math.min(this.dueIn, dueIn);
  }

  // Commands

  #runCommand(command: Command): void {
    if ("settings" in command) this.#applySettings(command.settings);
    else if ("adopt" in command) this.readers.adopt(command.adopt);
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
    // A bell needs no frame before it, and must not keep frames from merging for a stalled terminal.
    if (escapes !== BELL || this.#outbox.size < STALLED_BYTES) this.#render();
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
  #followModeReset(reset: Control["modeReset"]["value"]): void {
    const { out } = this.compositor;
    const { length } = out;
    const isReset = reset !== "none";
    if (isReset === this.#areModesReset) return;
    if (isReset && !this.#control.modeReset.replace(reset, "byCompositor")) {
      this.dueIn = 0;
      return;
    }
    this.#areModesReset = isReset;
    this.pacer.end();
    this.#applySettings(this.#settings);
    if (reset === "byOwner") out.length = length;
    else this.holdsFrame = true;
  }

  #applySettings(settings: Settings): void {
    const { compositor } = this;
    const old = this.#applied;
    const next = { ...settings, active: settings.active && !this.#areModesReset };
    const { caps, rows, cols, modes } = next;
    if (old.active && !next.active) this.#leavePicture(next);
    if (!next.plain) compositor.out.text(transition(old, next));
    const isRestyled = compositor.setCapabilities(caps, imageProtocolOf(next));
    const isResized = rows !== old.rows || cols !== old.cols;
    if (isResized) compositor.resize(rows, cols);
    const revealsCursor = modes.cursor > 0 && !compositor.showsCursor;
    if (old.active && (isRestyled || isResized || revealsCursor)) this.holdsFrame = true;
    compositor.showsCursor = modes.cursor > 0;
    this.#settings = settings;
    this.#applied = next;
  }

  #leavePicture({ plain, keepsRows, inline, caps }: Settings): void {
    this.#render();
    this.compositor.removePixels({ rowsStay: inline ? keepsRows : !caps.alternateScreen });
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
