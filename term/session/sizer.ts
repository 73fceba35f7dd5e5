// Keeps the screen, and its root window, at the terminal's size.
import { resizeSurface } from "../../core/scene/geometry.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { Device, ScreenSize } from "../device/device.ts";
import type { Keyboard } from "./keyboard.ts";
import { fitSize, type Hooks } from "./settings_store.ts";

/** A program that never yields hears no SIGWINCH, so the size is also read at refreshes, this often. */
const POLL_MS = 200;

interface Parts {
  readonly device: Device;
  readonly hooks: Hooks;
  readonly scene: Scene;
  readonly keyboard: Keyboard;
}

export class Sizer {
  readonly #parts: Parts;
  #inlineRows: number | undefined;
  #terminalSize: ScreenSize;
  #polledAt = 0;

  constructor(parts: Parts, terminalSize: ScreenSize, inlineRows: number | undefined) {
    this.#parts = parts;
    this.#terminalSize = terminalSize;
    this.#inlineRows = inlineRows;
  }

  /** Gives the screen a new size, with no event. False if it had that size. */
  setSize(size: ScreenSize): boolean {
    const { hooks, scene, keyboard } = this.#parts;
    const old = { rows: scene.rows, cols: scene.cols };
    const { rows, cols } = fitSize(size, this.#inlineRows);
    if (rows === old.rows && cols === old.cols) return false;
    scene.resize(rows, cols);
    keyboard.changeSettings({ rows, cols });
    if (hooks.fitWindows) hooks.fitWindows(old);
    else resizeSurface(scene.root!, rows, cols);
    return true;
  }

  /** Gives the screen a new size, and the program an event. */
  resize(size: ScreenSize): void {
    const { scene, keyboard } = this.#parts;
    if (!this.setSize(size)) return;
    keyboard.input.post({ type: "resize", rows: scene.rows, cols: scene.cols });
  }

  /** Gives an inline screen another height, as far as the terminal has room. */
  setInlineRows(rows: number): void {
    this.#inlineRows = rows;
    this.setSize({ rows: this.#terminalSize.rows, cols: this.#parts.scene.cols });
  }

  followTerminal(): void {
    const { device, hooks } = this.#parts;
    if (!device.isTerminal) return;
    const old = this.#terminalSize;
    const size = device.size();
    if (size.rows === old.rows && size.cols === old.cols) return;
    this.#terminalSize = size;
    this.resize(hooks.chooseSize?.(size) ?? size);
  }

  /** As `followTerminal`, unless that was done a moment before `now`. */
  poll(now: number): void {
    if (Math.abs(now - this.#polledAt) < POLL_MS) return;
    this.#polledAt = now;
    this.followTerminal();
  }
}
