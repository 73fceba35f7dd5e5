// How curses panels overlap with other windows.
//
// In curses there is one virtual screen, here the base stage, and the touched cells of whatever is
// refreshed last are on top. A panel is an ordinary window. Moving, hiding or restacking one touches
// what it lay over, and `update_panels` refreshes stdscr and the panels from the bottom up, each
// touched row touching the panels above it.
//
// While a program shows its panels by `update_panels` alone, that comes to the same picture as
// stacking them. So at first each panel is a layer, the compositor works out what covers what, and a
// move copies no cell. The first refresh that could tell the two apart *flattens* the scene: the
// layers are pasted into the base, and from then on the rules above are followed to the letter, until
// no panel is left and stdscr is drawn afresh.
//
// A *lasting* layer, such as a window of `screen.window()`, takes no part in any of this.
import type { Layer } from "./layer.ts";
import type { PlacedSurface } from "./placed_surface.ts";
import type { Scene } from "./scene.ts";

/** Whether a layer is a panel that follows curses' rules, or has left its image in the base. */
function followsCurses(layer: Layer): boolean {
  return layer.isPanel && (layer.isInBase || !layer.isLasting);
}

/** How many rectangles a `CellSet` keeps as they are, and the numbers in each. */
const MAX_WAITING = 64;
const RECT_WORDS = 4;

/** Some cells of the screen. Rectangles are only noted, until somebody asks for the cells. */
class CellSet {
  readonly #screen: { readonly rows: number; readonly cols: number };
  readonly #waiting = new Int32Array(MAX_WAITING * RECT_WORDS);
  #waitingWords = 0;
  #cells = new Uint8Array(0);
  #hasCells = false;

  constructor(screen: { readonly rows: number; readonly cols: number }) {
    this.#screen = screen;
  }

  get isEmpty(): boolean {
    return this.#waitingWords === 0 && !this.#hasCells;
  }

  add(y: number, x: number, rows: number, cols: number): void {
    if (this.#waitingWords === this.#waiting.length) this.cells();
    const at = this.#waitingWords;
    this.#waiting[at] = y;
    this.#waiting[at + 1] = x;
    this.#waiting[at + 2] = rows;
    this.#waiting[at + 3] = cols;
    this.#waitingWords += RECT_WORDS;
  }

  /** 1 for each cell that is in the set and 0 for the others, row by row. */
  cells(): Uint8Array {
    const { rows, cols } = this.#screen;
    const waiting = this.#waiting;
    if (this.#cells.length !== rows * cols) this.#cells = new Uint8Array(rows * cols);
    for (let at = 0; at < this.#waitingWords; at += RECT_WORDS) {
      const y = waiting[at]!;
      const x = waiting[at + 1]!;
      const bottom = Math.min(rows, y + waiting[at + 2]!);
      const left = Math.max(0, x);
      const right = Math.max(left, Math.min(cols, x + waiting[at + 3]!));
      for (let row = Math.max(0, y); row < bottom; row++) {
        this.#cells.fill(1, row * cols + left, row * cols + right);
      }
      this.#hasCells = true;
    }
    this.#waitingWords = 0;
    return this.#cells;
  }

  clear(): void {
    if (this.#hasCells) this.#cells.fill(0);
    this.#hasCells = false;
    this.#waitingWords = 0;
  }
}

export class Panels {
  /** Whether a curses panel has ever been made. */
  isUsed = false;
  isFlat = false;
  readonly #scene: Scene;
  /** Whether a panel has changed its place, size or order since the last update. */
  #isDisturbed = false;
  /** Whether there has been an update since the first curses panel was made. */
  #hasUpdated = false;
  /**
   * Where stdscr and the panels are to be touched. They are not touched at once, as that would cost a
   * look at every panel, and is mostly never needed.
   */
  readonly #exposed: CellSet;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#exposed = new CellSet(scene);
  }

  /** Notes that a curses panel has come into view. */
  show(layer: Layer): void {
    if (!followsCurses(layer)) return;
    // What was uncovered while it was hidden is not to touch it.
    if (layer.hidden && !layer.surface.damage.isFull) this.settle();
    this.isUsed = true;
    this.#isDisturbed = true;
  }

  /** Notes that a panel is about to be hidden. */
  hide(layer: Layer): void {
    if (layer.hidden || !followsCurses(layer)) return;
    this.lift(layer);
    this.#touch(layer.surface);
  }

  /** Notes that a panel is about to move, or to leave its place in the order. */
  lift(layer: Layer): void {
    if (layer.hidden || !followsCurses(layer)) return;
    const { screenY, screenX, rows, cols } = layer.surface;
    layer.isLifted = true;
    this.#expose(screenY, screenX, rows, cols);
  }

  /** Notes that a panel is about to take another size, and to uncover what it gives up. */
  resize(layer: Layer, newRows: number, newCols: number): void {
    if (layer.hidden || !followsCurses(layer)) return;
    const { screenY, screenX, rows, cols } = layer.surface;
    this.#expose(screenY + newRows, screenX, rows - newRows, cols);
    this.#expose(screenY, screenX + newCols, rows, cols - newCols);
  }

  #expose(y: number, x: number, rows: number, cols: number): void {
    this.#isDisturbed = true;
    this.#exposed.add(y, x, rows, cols);
  }

  /** Touches a window where it lies on exposed cells, and all of a panel that has been lifted. */
  #touch(surface: PlacedSurface): void {
    const { layer, screenY, screenX } = surface;
    if (layer?.isLifted) {
      layer.isLifted = false;
      surface.touchAll();
      return;
    }
    if (this.#exposed.isEmpty) return;
    const { rows, cols } = this.#scene;
    const exposed = this.#exposed.cells();
    const bottom = Math.min(rows, screenY + surface.rows);
    for (let row = Math.max(0, screenY); row < bottom; row++) {
      let first = Math.max(0, screenX);
      let last = Math.min(cols, screenX + surface.cols) - 1;
      while (first <= last && exposed[row * cols + first] === 0) first++;
      while (first <= last && exposed[row * cols + last] === 0) last--;
      if (first <= last) surface.damage.mark(row - screenY, first - screenX, last - screenX);
    }
  }

  /** Makes the touches that have been put off. Call before looking at a window's. */
  settle(): void {
    if (this.#exposed.isEmpty) return;
    const { root, stack } = this.#scene;
    if (root) this.#touch(root);
    for (let layer = stack.bottom; layer; layer = layer.above) {
      if (!layer.hidden && followsCurses(layer)) this.#touch(layer.surface);
    }
    this.#exposed.clear();
  }

  /** Makes the curses panels part of the base. The picture stays as it is. */
  flatten(): void {
    if (this.isFlat) return;
    this.isFlat = true;
    if (!this.isUsed) return;
    const scene = this.#scene;
    for (const layer of scene.stack.placed) {
      if (layer.isLasting || !layer.stage) continue;
      scene.pasteIntoBase(layer.stage.grid, layer.placedY, layer.placedX);
      // Its rows below the screen are in no picture yet.
      const { damage, rows, isEmpty } = layer.surface;
      if (!isEmpty) damage.markRows(Math.max(0, scene.rows - layer.placedY), rows - 1);
    }
    for (const layer of scene.stack.layers) layer.isInBase = !layer.isLasting;
    scene.stackIsDue = true;
  }

  /** Goes back to layers if stdscr, which is about to be staged, will be all that shows. */
  unflattenFor(root: PlacedSurface): void {
    if (!this.isFlat || this.#scene.stack.top || !root.damage.isFull) return;
    this.isFlat = false;
    this.#isDisturbed = false;
    this.#exposed.clear();
  }

  /** Readies the scene for a refresh of one window, whose touched cells go on top. */
  beforeRefresh(surface: PlacedSurface): void {
    if (!this.isUsed) return;
    const { root, stack } = this.#scene;
    const mayCover = !surface.damage.isClean || surface.parent !== undefined;
    const mayTellApart = this.#isDisturbed || (mayCover && stack.top !== undefined);
    // Programs often refresh stdscr, or read from it, before their panels first show.
    const isBeneathAll = surface === root && !this.#hasUpdated;
    if (mayTellApart && !isBeneathAll) this.flatten();
    this.settle();
  }

  /** Has a panel of a flat scene staged in the base from now on. */
  enterBase(layer: Layer): void {
    // What it has shown so far is in a stage that is now left behind.
    if (!layer.isInBase && layer.stage) layer.surface.touchAll();
    layer.isInBase = true;
  }

  /** Takes out of the base a panel that has become lasting, as by being shared or given a shadow. */
  leaveBase(layer: Layer): void {
    this.lift(layer);
    layer.isInBase = false;
    layer.stage = undefined;
  }

  /** Stages stdscr and every shown panel, from the bottom up. */
  update(): void {
    if (this.isUsed) this.#prepareUpdate();
    const scene = this.#scene;
    const followsRules = this.isUsed && this.isFlat;
    if (scene.root) {
      if (followsRules) this.#passTouchesOn(scene.root);
      scene.stage(scene.root);
    }
    for (let layer = scene.stack.bottom; layer; layer = layer.above) {
      if (layer.hidden) continue;
      if (followsRules && !layer.isLasting) this.#passTouchesOn(layer.surface);
      layer.isLifted = false;
      scene.stage(layer.surface);
    }
    this.#exposed.clear();
    this.#isDisturbed = false;
    this.#hasUpdated = this.isUsed;
  }

  #prepareUpdate(): void {
    const { root, stack } = this.#scene;
    const rootHasRelatives = root?.hasRelatives;
    for (let layer = stack.bottom; layer; layer = layer.above) {
      if (layer.isLasting) {
        if (layer.isInBase) this.leaveBase(layer);
      } else if (layer.surface.hasRelatives || rootHasRelatives || layer.surface === root) {
        // Subwindows change cells without touching them, and only the rules say when those show.
        this.flatten();
      }
    }
  }

  /** Touches a window from beneath, and exposes its touched rows for the panels above. */
  #passTouchesOn(surface: PlacedSurface): void {
    if (surface.layer && !surface.layer.isLasting) this.enterBase(surface.layer);
    this.#touch(surface);
    const { damage, screenY, screenX, rows, cols } = surface;
    if (damage.isClean) return;
    for (let y = 0; y < rows; y++) {
      if (damage.isTouched(y)) this.#expose(screenY + y, screenX, 1, cols);
    }
  }
}
