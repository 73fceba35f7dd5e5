// The channels that the compositor reads: the main thread's, and one for each shared window.
//
// A shared window's channel comes by message, and the command to read it comes in order with frames.
// Either may be first, and the window may be closed before both have come.
import { ChannelReader } from "../../core/protocol/channel.ts";

export class Readers {
  /** The main thread's first. A change makes a new array, so one that is being walked stays whole. */
  all: readonly ChannelReader[];
  /** Whether a channel that is to be read is still on its way, which takes the event loop. */
  awaitsMessage = false;
  readonly #byLayer = new Map<number, ChannelReader>();
  readonly #offered = new Map<number, SharedArrayBuffer>();
  /** Layers whose channels are on their way: to be read, or no longer wanted. */
  readonly #awaited = new Set<number>();
  readonly #unwanted = new Set<number>();

  constructor(mainChannel: SharedArrayBuffer) {
    this.all = [new ChannelReader(mainChannel)];
  }

  offer(layer: number, channel: SharedArrayBuffer): void {
    if (this.#unwanted.delete(layer)) return;
    if (this.#awaited.delete(layer)) this.#add(layer, channel);
    else this.#offered.set(layer, channel);
    this.awaitsMessage = this.#awaited.size > 0;
  }

  adopt(layer: number): void {
    const channel = this.#offered.get(layer);
    this.#offered.delete(layer);
    if (channel) this.#add(layer, channel);
    else this.#awaited.add(layer);
    this.awaitsMessage = this.#awaited.size > 0;
  }

  #add(layer: number, channel: SharedArrayBuffer): void {
    const reader = new ChannelReader(channel);
    this.#byLayer.set(layer, reader);
    this.all = [...this.all, reader];
  }

  drop(layer: number): void {
    if (this.#awaited.delete(layer)) this.#unwanted.add(layer);
    this.awaitsMessage = this.#awaited.size > 0;
    const dropped = this.#byLayer.get(layer);
    if (!dropped) return;
    this.#byLayer.delete(layer);
    this.all = this.all.filter((reader) => reader !== dropped);
  }
}
