// The order of a screen's layers, and where each was last placed.
//
// The panels are a linked list, so that raising one or stepping to the next costs the same however
// many there are. `stage` turns the list into the PLACE records that the compositor needs.
import { copyWords } from "../cells/grid.ts";
import { contains } from "../cells/rect.ts";
import {
  type ChannelWriter,
  DROP,
  MAX_RECORD_WORDS,
  OPAQUE,
  PLACE,
  PLACE_WORDS,
  SHADOW_LAYER,
  STACK,
} from "../protocol/channel.ts";
import { BORDER_ID, IDS_PER_LAYER, Layer, outerBounds, SHADOW_ID } from "./layer.ts";
import type { PlacedSurface } from "./placed_surface.ts";

const SHADOW_OPACITY = 150;

// Whether a layer's blank cells show what lies beneath, as a PLACE record says it.
const SOLID = 0;
const HOLLOW = 1;

/** The layer of a window or of its nearest ancestor that has one. */
export function hostLayer(surface: PlacedSurface | undefined): Layer | undefined {
  while (surface && !surface.layer) surface = surface.parent;
  return surface?.layer;
}

/** The first panel that is not hidden, from one on towards an end of the stack. */
export function firstShown(from: Layer | undefined, side: "above" | "below"): Layer | undefined {
  let layer = from;
  while (layer?.hidden) layer = layer[side];
  return layer;
}

export class Stack {
  /** The two ends of the list of panels, which has the hidden ones too. */
  bottom: Layer | undefined = undefined;
  top: Layer | undefined = undefined;
  /** The panels that the compositor is to draw, from the bottom up, as `stage` last found them. */
  readonly placed: Layer[] = [];
  /** Whether `publish` is due. */
  hasChanges = false;
  /** Shared windows that are no panels. They lie just above their parent, or under all panels. */
  readonly #loose = new Set<Layer>();
  #nextId = 1;
  /** The entries for PLACE records, of which `#wordCount` words count. */
  #words = new Int32Array(0);
  #wordCount = 0;
  #nextWord = 0;
  /** Ids that have left the stack since `stage`, and those that the next frame frees. */
  readonly #removed: number[] = [];
  readonly #dropping: number[] = [];

  /** The panels, then the loose layers, in a new array. */
  get layers(): Layer[] {
    const panels: Layer[] = [];
    for (let layer = this.bottom; layer; layer = layer.above) panels.push(layer);
    return [...panels, ...this.#loose];
  }

  /** Whether anything lies above the plain windows, or did in the last frame. */
  get isInUse(): boolean {
    return this.top !== undefined || this.#wordCount > 0 || this.#removed.length > 0;
  }

  /** Gives a window a layer, if it has none, which is not in the stack yet. */
  layerOf(surface: PlacedSurface): Layer {
    if (!surface.layer) {
      this.#nextId += IDS_PER_LAYER;
      surface.layer = new Layer(surface, this.#nextId & 0x7fffffff);
    }
    return surface.layer;
  }

  /** Makes a layer a shown panel at the top. */
  raise(layer: Layer): void {
    if (!layer.hidden && firstShown(layer.above, "above")) layer.surface.scene.panels.lift(layer);
    this.insertBelow(layer, undefined);
  }

  /** Makes a layer a shown panel at the bottom. */
  lower(layer: Layer): void {
    if (!layer.hidden && firstShown(layer.below, "below")) layer.surface.scene.panels.lift(layer);
    this.insertBelow(layer, layer === this.bottom ? layer.above : this.bottom);
  }

  /** Makes a layer a shown panel just below another, or with none at the top. */
  insertBelow(layer: Layer, above: Layer | undefined): void {
    this.#remove(layer);
    this.#join(above ? above.below : this.top, layer);
    this.#join(layer, above);
    layer.isPanel = true;
    layer.hidden = false;
  }

  /** Takes a layer out of the order of panels. A shared window keeps it, as a loose one. */
  release(layer: Layer): void {
    layer.surface.scene.panels.lift(layer);
    this.#remove(layer);
    if (layer.sharedWindow) {
      this.#loose.add(layer);
      return;
    }
    layer.surface.layer = undefined;
    // One that was hidden in the base has been touched for that already.
    if (!layer.hidden || !layer.isInBase) layer.surface.touchAll();
    this.#removed.push(layer.id, layer.id + BORDER_ID);
  }

  /** Makes two panels neighbours. Undefined stands for an end of the list. */
  #join(below: Layer | undefined, above: Layer | undefined): void {
    if (below) below.above = above;
    else this.bottom = above;
    if (above) above.below = below;
    else this.top = below;
  }

  #remove(layer: Layer): void {
    this.#loose.delete(layer);
    if (!layer.isPanel) return;
    this.#join(layer.below, layer.above);
    layer.below = undefined;
    layer.above = undefined;
    layer.isPanel = false;
  }

  /** The topmost layer that can be seen at a cell of the screen. */
  layerAt(y: number, x: number): Layer | undefined {
    const covers = (layer: Layer) => layer.isVisible && contains(outerBounds(layer.surface), y, x);
    for (let layer = this.top; layer; layer = layer.below) {
      if (covers(layer)) return layer;
    }
    const hasVisibleHost = (layer: Layer) => hostLayer(layer.surface.parent)?.isVisible ?? true;
    return [...this.#loose].findLast((layer) => covers(layer) && hasVisibleHost(layer));
  }

  /** Notes the order and places as they are now, for the next frame. */
  stage(): void {
    let count = 0;
    this.#nextWord = 0;
    const hasLoose = this.#loose.size > 0;
    if (hasLoose) this.#placeLoose(undefined);
    for (let layer = this.bottom; layer; layer = layer.above) {
      if (!layer.isVisible) continue;
      // A panel that is part of the base needs a place only to cover a layer beneath it.
      if (!layer.isInBase || this.#nextWord > 0) {
        this.#placePanel(layer);
        this.placed[count++] = layer;
      }
      if (hasLoose) this.#placeLoose(layer);
    }
    if (count < this.placed.length) this.placed.length = count;
    if (this.#nextWord !== this.#wordCount || this.#removed.length > 0) this.hasChanges = true;
    this.#wordCount = this.#nextWord;
    while (this.#removed.length > 0) this.#dropping.push(this.#removed.pop()!);
  }

  #placePanel(layer: Layer): void {
    const { id, opacity, transparent, surface } = layer;
    const { screenY, screenX, rows, cols } = surface;
    if (layer.shadow && !surface.isEmpty) {
      const { y, x, rows, cols } = outerBounds(surface);
      this.#place(id + SHADOW_ID, SHADOW_LAYER, y + 1, x + 2, rows, cols, SHADOW_OPACITY, SOLID);
    }
    if (layer.border) {
      const { y, x, rows, cols } = outerBounds(surface);
      const hollow = transparent || opacity < OPAQUE ? HOLLOW : SOLID;
      this.#place(id + BORDER_ID, id + BORDER_ID, y, x, rows, cols, opacity, hollow);
    }
    layer.placedY = screenY;
    layer.placedX = screenX;
    if (surface.isEmpty) return;
    this.#place(id, id, screenY, screenX, rows, cols, opacity, transparent ? HOLLOW : SOLID);
  }

  /** Places the shared subwindows of a layer, or with none the shared windows of the base. */
  #placeLoose(host: Layer | undefined): void {
    for (const layer of this.#loose) {
      const { id, surface } = layer;
      if (hostLayer(surface.parent) !== host || surface.isEmpty) continue;
      const y = host ? host.surface.screenY + surface.top - host.surface.top : surface.screenY;
      const x = host ? host.surface.screenX + surface.left - host.surface.left : surface.screenX;
      this.#place(id, id, y, x, surface.rows, surface.cols, OPAQUE, SOLID);
      this.#placeLoose(layer);
    }
  }

  #place(
    key: number,
    id: number,
    y: number,
    x: number,
    rows: number,
    cols: number,
    opacity: number,
    hollow: number,
  ): void {
    const at = this.#nextWord;
    if (at === this.#words.length) this.#grow();
    const words = this.#words;
    const isAsBefore = words[at] === key && words[at + 1] === id && words[at + 2] === y &&
      words[at + 3] === x && words[at + 4] === rows && words[at + 5] === cols &&
      words[at + 6] === opacity && words[at + 7] === hollow;
    this.#nextWord += PLACE_WORDS;
    if (isAsBefore) return;
    words[at] = key;
    words[at + 1] = id;
    words[at + 2] = y;
    words[at + 3] = x;
    words[at + 4] = rows;
    words[at + 5] = cols;
    words[at + 6] = opacity;
    words[at + 7] = hollow;
    this.hasChanges = true;
  }

  #grow(): void {
    const words = new Int32Array(2 * this.#words.length + PLACE_WORDS);
    words.set(this.#words);
    this.#words = words;
  }

  /** Makes the next `publish` due, for a compositor that starts afresh. */
  forgetPublished(): void {
    this.hasChanges = true;
  }

  publish(writer: ChannelWriter): void {
    writer.put(STACK, this.#wordCount / PLACE_WORDS);
    for (let start = 0; start < this.#wordCount; start += MAX_RECORD_WORDS) {
      const count = Math.min(MAX_RECORD_WORDS, this.#wordCount - start);
      const at = writer.begin(PLACE, count);
      copyWords(this.#words, start, writer.words, at, count);
    }
    while (this.#dropping.length > 0) writer.put(DROP, this.#dropping.pop());
    this.hasChanges = false;
  }
}
