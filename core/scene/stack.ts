// The order of a screen's layers, and where each was last placed.
import {
  type ChannelWriter,
  DROP,
  OPAQUE,
  PLACE,
  PLACE_WORDS,
  SHADOW_LAYER,
  STACK,
} from "../protocol/channel.ts";
import { BORDER_ID, IDS_PER_LAYER, Layer, outerBounds, SHADOW_ID } from "./layer.ts";
import { contains } from "../cells/rect.ts";
import type { PlacedSurface } from "./placed_surface.ts";

const SHADOW_OPACITY = 150;

/** Whether a layer's blank cells show what lies beneath, as a PLACE record says it. */
const SOLID = 0;
const HOLLOW = 1;

/** The layer of a window or of its nearest ancestor that has one. */
export function hostLayer(surface: PlacedSurface | undefined): Layer | undefined {
  while (surface && !surface.layer) surface = surface.parent;
  return surface?.layer;
}

export class Stack {
  /** Panels from the bottom up, hidden ones too. */
  readonly panels: Layer[] = [];
  /** Shared windows that are no panels. They lie just above their parent, or under all panels. */
  readonly loose: Layer[] = [];
  #nextId = 1;
  /** Arguments of PLACE records, and how many words of them count. */
  readonly #placed: number[] = [];
  #length = 0;
  #nextWord = 0;
  #changed = false;
  #removed: number[] = [];
  #dropping: number[] = [];

  /** The panels, then the loose layers, in a new array. */
  get layers(): Layer[] {
    return [...this.panels, ...this.loose];
  }

  get hasChanges(): boolean {
    return this.#changed;
  }

  /** Whether anything lies above the plain windows, or did in the last frame. */
  get isInUse(): boolean {
    return this.panels.length + this.#length + this.#removed.length > 0;
  }

  /** Gives a window a layer, if it has none, which is in neither list yet. */
  layerOf(surface: PlacedSurface): Layer {
    if (!surface.layer) {
      this.#nextId += IDS_PER_LAYER;
      surface.layer = new Layer(surface, this.#nextId & 0x7fffffff);
    }
    return surface.layer;
  }

  /** Makes a layer a shown panel at the top. */
  raise(layer: Layer): void {
    this.#unlist(layer);
    layer.isPanel = true;
    layer.hidden = false;
    this.panels.push(layer);
  }

  /** Makes a layer a shown panel at the bottom. */
  lower(layer: Layer): void {
    this.#unlist(layer);
    layer.isPanel = true;
    layer.hidden = false;
    this.panels.unshift(layer);
  }

  /** @deprecated Call `raise` or `lower`. */
  insert(layer: Layer, onTop: boolean): void {
    if (onTop) this.raise(layer);
    else this.lower(layer);
  }

  /** Takes a layer out of the order of panels. A shared window keeps it, as a loose one. */
  release(layer: Layer): void {
    this.#unlist(layer);
    layer.isPanel = false;
    if (layer.loan) {
      this.loose.push(layer);
      return;
    }
    layer.surface.layer = undefined;
    layer.surface.damage.markAll();
    this.#removed.push(layer.id, layer.id + BORDER_ID);
  }

  #unlist(layer: Layer): void {
    const list = layer.isPanel ? this.panels : this.loose;
    const index = list.indexOf(layer);
    if (index >= 0) list.splice(index, 1);
  }

  /** The topmost shown layer over a cell of the screen. */
  layerAt(y: number, x: number): Layer | undefined {
    const covers = (layer: Layer) => !layer.hidden && contains(outerBounds(layer.surface), y, x);
    return this.panels.findLast(covers) ?? this.loose.findLast(covers);
  }

  /** Notes the order and places as they are now, for the next frame. */
  stage(): void {
    this.#nextWord = 0;
    this.#placeLoose(undefined);
    for (const layer of this.panels) if (!layer.hidden) this.#placePanel(layer);
    if (this.#nextWord !== this.#length) {
      this.#changed = true;
      this.#length = this.#nextWord;
    }
    if (this.#removed.length === 0) return;
    this.#dropping = this.#dropping.concat(this.#removed);
    this.#removed = [];
    this.#changed = true;
  }

  #placePanel(layer: Layer): void {
    const { id, opacity, transparent, surface: { screenY, screenX, rows, cols } } = layer;
    if (layer.shadow || layer.border) {
      const { y, x, rows, cols } = outerBounds(layer.surface);
      const hollow = transparent || opacity < OPAQUE ? HOLLOW : SOLID;
      if (layer.shadow) {
        this.#place(id + SHADOW_ID, SHADOW_LAYER, y + 1, x + 2, rows, cols, SHADOW_OPACITY, SOLID);
      }
      if (layer.border) {
        this.#place(id + BORDER_ID, id + BORDER_ID, y, x, rows, cols, opacity, hollow);
      }
    }
    this.#place(id, id, screenY, screenX, rows, cols, opacity, transparent ? HOLLOW : SOLID);
    if (this.loose.length > 0) this.#placeLoose(layer);
  }

  #placeLoose(host: Layer | undefined): void {
    for (const layer of this.loose) {
      const { id, surface } = layer;
      if (hostLayer(surface.parent) !== host) continue;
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
    this.#note(key);
    this.#note(id);
    this.#note(y);
    this.#note(x);
    this.#note(rows);
    this.#note(cols);
    this.#note(opacity);
    this.#note(hollow);
  }

  #note(value: number): void {
    if (this.#placed[this.#nextWord] !== value) this.#changed = true;
    this.#placed[this.#nextWord++] = value;
  }

  forgetPublished(): void {
    this.#changed = true;
  }

  publish(writer: ChannelWriter): void {
    writer.put(STACK, this.#length / PLACE_WORDS);
    for (let start = 0; start < this.#length; start += PLACE_WORDS) {
      const at = writer.begin(PLACE, PLACE_WORDS);
      for (let i = 0; i < PLACE_WORDS; i++) writer.words[at + i] = this.#placed[start + i]!;
    }
    while (this.#dropping.length > 0) writer.put(DROP, this.#dropping.pop());
    this.#changed = false;
  }
}
