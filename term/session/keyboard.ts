// When a screen reads its terminal, and what it does with answers and with keys that are left over.
//
// Nothing can put a byte back into a terminal's input. So what is typed ahead can only reach the shell
// if it is never read: a terminal is read a byte at a time, and only while the program waits for an
// event or an answer is due. It is asked nothing until a wait has found its input empty.
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import { MAX_TIMER_MS } from "../../core/limits.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { State } from "../../core/protocol/lifecycle.ts";
import type { OwnerRequest, Settings } from "../../core/protocol/settings.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import { readNumber } from "../../workers/platform/process.ts";
import { type QueryHost, TerminalQueries } from "../detect/terminal_queries.ts";
import type { Device, Reading, ScreenSize } from "../device/device.ts";
import type { Token } from "../input/decoder.ts";
import { type InputHost, InputQueue } from "../input/input_queue.ts";
import { signalOfKey } from "../input/keys.ts";
import type { OwnerLink } from "./owner_link.ts";
import type { Pipeline } from "./pipeline.ts";
import type { SettingsStore } from "./settings_store.ts";

/** How long giving the terminal back waits for what is on its way, from one that answers or not. */
const ANSWERING_DRAIN_MS = 1300;
const SILENT_DRAIN_MS = 150;
/** So many bytes with no pause this long between them are not typed, and are read in bulk. */
const FLOOD_BYTES = 256;
const FLOOD_GAP_MS = 20;
const ASK_AFTER_MS = 100;
const MAX_ESCAPE_MS = 1_000_000;

/** Keys that a closed screen had read but not delivered, by the input that they came from. */
const leftovers = new WeakMap<object, Token[]>();

interface Parts {
  readonly shared: Shared;
  readonly device: Device;
  readonly pipeline: Pipeline;
  readonly owner: OwnerLink;
  readonly store: SettingsStore;
}

export class Keyboard implements InputHost, QueryHost {
  readonly input: InputQueue = new InputQueue(this);
  readonly queries: TerminalQueries = new TerminalQueries(this);
  readonly #parts: Parts;
  readonly #device: Device;
  readonly #shared: Shared;
  /** What the owner was last told. */
  #hold: Pick<OwnerRequest, "driver" | "relaysKeys"> | undefined;
  #reading: Reading = "closed";
  #keepAlive: ReturnType<typeof setTimeout> | undefined;
  #askTimer: Timer | undefined;
  #hasAsked = false;
  #hasAnswered = false;
  #floodBytes = 0;
  #receivedAt = 0;

  constructor(parts: Parts) {
    const { device, shared } = parts;
    this.#parts = parts;
    this.#device = device;
    this.#shared = shared;
    this.input.escapeDelay = readNumber("ESCDELAY", 0, MAX_ESCAPE_MS) ?? this.input.escapeDelay;
    for (const token of leftovers.get(device.inputKey) ?? []) this.input.token(token);
    leftovers.delete(device.inputKey);
  }

  get #state(): State {
    return this.#shared.control.state.value;
  }

  get #readsTerminal(): boolean {
    return this.#device.ownership.keys !== undefined;
  }

  // Taking the terminal, and giving it back

  /** How the owner is to keep the driver while the screen has the terminal. */
  get hold(): Pick<OwnerRequest, "driver" | "relaysKeys"> {
    const { isTerminal, hasCbreak } = this.#device;
    const { modes, caps } = this.#parts.store.settings;
    // Until keys are wanted, the driver is changed only to keep their echo off the picture.
    const isWanted = this.input.isUsed || (isTerminal && (hasCbreak || modes.raw));
    if (!this.#readsTerminal || !isWanted) return { driver: "cooked", relaysKeys: false };
    if (modes.raw) return { driver: "raw", relaysKeys: false };
    if (!hasCbreak) return { driver: "raw", relaysKeys: true };
    return { driver: "cbreak", relaysKeys: modes.keyReleases && caps.kittyKeys };
  }

  /** The screen has taken the terminal, on which the user may have typed meanwhile. */
  take(): void {
    this.input.hasBeenQuiet = false;
    this.updateReading();
    // A wait that began before goes on, and has not seen the input empty.
    if (this.input.isAwaited) this.input.lookForQuiet();
    // With these on, or at the far end of a stream, no shell gets what is typed ahead.
    const { mouse, theme } = this.#parts.store.settings.modes;
    if (mouse !== 0 || theme || !this.#readsTerminal) this.wantAnswers();
  }

  /** Stops reading. Returns whether more is on its way, which the owner must collect. */
  giveBack(): boolean {
    const isMoreComing = this.#drainMs > 0;
    this.#shared.control.main.drainMs.value = this.#drainMs;
    this.queries.cancel();
    this.#askTimer?.cancel();
    this.#askTimer = undefined;
    this.#hold = undefined;
    this.#read("closed");
    this.#setKeepAlive({ isWanted: false });
    return isMoreComing;
  }

  /** How long to wait for answers and reports, if the terminal were given back now. */
  get #drainMs(): number {
    if (!this.answers || !this.#readsTerminal) return 0;
    if (this.queries.isOpen) return ANSWERING_DRAIN_MS;
    const { modes, caps } = this.#parts.store.settings;
    const reports = modes.mouse !== 0 || modes.focus || (modes.keyReleases && caps.kittyKeys) ||
      (modes.theme && caps.themeReports);
    if (!reports) return 0;
    return this.#hasAsked && !this.#hasAnswered ? SILENT_DRAIN_MS : ANSWERING_DRAIN_MS;
  }

  /** Ends the input, and leaves what was typed to the next screen. */
  close(): void {
    this.input.end();
    const isPress = ({ event }: Token) => event?.type !== "key" || event.action !== "release";
    if (this.#device.kind === "none") return;
    leftovers.set(this.#device.inputKey, this.input.takeTyped().filter(isPress));
  }

  // Reading

  /** Brings the driver and the reading into line with what is wanted now. */
  updateReading(): void {
    const { input } = this;
    const state = this.#state;
    if (state === "stopped") this.#read("closed");
    if (state === "active") {
      this.#updateHold();
      this.#shared.control.main.drainMs.value = this.#drainMs;
      this.#read(this.#hold?.relaysKeys ? "closed" : this.#wantedReading);
    }
    // With no reader of its own, nothing would keep a program that waits from ending.
    const isReadElsewhere = state === "stopped" || (state === "active" && this.#hold?.relaysKeys);
    this.#setKeepAlive({ isWanted: Boolean(isReadElsewhere) && input.isAwaited });
    if (input.isAwaited) this.takeRelayed();
  }

  /** Reading is updated before a change is sent, since a mode may make Ctrl+C a sequence to read. */
  changeSettings(changes: Partial<Settings>): void {
    const { store } = this.#parts;
    store.set(changes);
    if (!store.settings.active) return;
    this.updateReading();
    store.send();
  }

  #updateHold(): void {
    const { hold } = this;
    if (hold.driver === this.#hold?.driver && hold.relaysKeys === this.#hold.relaysKeys) return;
    this.#hold = hold;
    if (hold.relaysKeys) this.#read("closed");
    this.#parts.owner.request(hold);
  }

  get #wantedReading(): Reading {
    const { input } = this;
    if (input.isFull) return "paused";
    if (input.isAwaited) return "awaited";
    const readsAhead = input.readsAhead || (input.isUsed && !this.#readsTerminal);
    return readsAhead || input.isMidSequence || this.queries.isOpen ? "background" : "paused";
  }

  #read(reading: Reading): void {
    if (reading === this.#reading) return;
    this.#reading = reading;
    this.#device.read(reading);
  }

  #setKeepAlive({ isWanted }: { isWanted: boolean }): void {
    if (isWanted) this.#keepAlive ??= setTimeout(() => {}, MAX_TIMER_MS);
    if (isWanted || this.#keepAlive === undefined) return;
    clearTimeout(this.#keepAlive);
    this.#keepAlive = undefined;
  }

  get readsInBulk(): boolean {
    // With the mouse on, all that is unread is taken at the end in any case.
    const isAllTaken = this.#parts.store.settings.modes.mouse !== 0 || this.input.readsAhead;
    return isAllTaken || this.input.decoder.isPasting || this.#floodBytes > FLOOD_BYTES;
  }

  receive(bytes: Uint8Array): void {
    const { decoder } = this.input;
    const now = performance.now();
    const isTyped = now - this.#receivedAt > FLOOD_GAP_MS || this.queries.isOpen;
    this.#floodBytes = isTyped ? 0 : this.#floodBytes + bytes.length;
    this.#receivedAt = now;
    this.#shared.control.noteInput();
    decoder.lineFeedIsEnter = this.#lineFeedIsEnter;
    decoder.expectsAnswers = this.queries.isOpen;
    decoder.expectsKittyAnswer = this.queries.isAskingFeatures;
    decoder.caps = this.caps;
    this.input.receive(bytes);
  }

  /**
   * Before the screen took the driver, that turned Enter into a line feed. So does a line-based
   * client, and a pipe has no other. In the kitty protocol, Ctrl+J is a sequence.
   */
  get #lineFeedIsEnter(): boolean {
    const { modes, caps } = this.#parts.store.settings;
    if (caps.kittyKeys && (modes.raw || modes.keyReleases)) return true;
    return this.#readsTerminal ? !this.input.hasBeenQuiet : !this.#hasAnswered;
  }

  /** Takes what the owner has read. */
  takeRelayed(): void {
    const { keys } = this.#shared;
    if (keys.size > 0 && !this.input.isFull) this.receive(keys.take().bytes);
  }

  /** Drops all that has been typed, read or not. */
  discard(): void {
    if (
      this.#state === "active" && this.#readsTerminal &&
      this.hold.driver !== "cooked"
    ) {
      this.#parts.owner.request({ collects: "waiting" });
      this.takeRelayed();
    }
    this.input.discard();
  }

  // For the input queue

  get hasSource(): boolean {
    return this.#device.kind !== "none";
  }

  get isStopped(): boolean {
    return this.#state === "stopped";
  }

  foundQuiet(): void {
    this.#ask();
  }

  answer(raw: string): void {
    this.#hasAnswered = true;
    this.queries.take(raw);
  }

  /** The owner has raised the signal for Ctrl+C, or soon will. Where none can be, it stays a key. */
  intercept(token: Token): boolean {
    const { ownership } = this.#device;
    return this.#hold?.relaysKeys === true && ownership.canRaise &&
      signalOfKey(token) !== undefined;
  }

  // For the queries

  /**
   * The program wants to know what the terminal is like. If it has not waited for input soon, the
   * terminal is asked all the same, and what was typed ahead is read.
   */
  wantAnswers(): void {
    if (this.answers) this.#askTimer ??= backgroundTimer(() => this.#ask(), ASK_AFTER_MS);
  }

  #ask(): void {
    if (this.#state !== "active") {
      this.#askTimer = undefined;
      return;
    }
    if (!this.answers) return;
    // The answers must not be echoed.
    this.input.isUsed = true;
    this.#updateHold();
    this.#hasAsked = true;
    this.queries.ask();
    this.updateReading();
  }

  get answers(): boolean {
    return this.#device.answers;
  }

  get caps(): Capabilities {
    return this.#parts.store.settings.caps;
  }

  get terminalSize(): ScreenSize {
    return this.#device.isTerminal ? this.#device.size() : this.#parts.store.settings;
  }

  sendQuery(text: string): void {
    this.#shared.control.main.drainMs.value = this.#drainMs;
    this.#parts.pipeline.send({ raw: text });
  }

  setCapabilities(changes: Partial<Capabilities>): void {
    const { caps: old, modes } = this.#parts.store.settings;
    const { theme } = changes;
    this.changeSettings({ caps: { ...old, ...changes } });
    if (modes.theme && theme && theme !== old.theme) this.input.post({ type: "theme", theme });
  }
}
