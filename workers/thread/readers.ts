// The channels that the compositor reads: the main thread's, and one for each shared window.
//
// A shared window's channel comes by message, and the command to read it comes in order with frames.
// Either may be first, and the window may be closed before both have come.
import { ChannelReader } from "../../core/protocol/channel.ts";

/** The memory through which a drawing thread sends a layer. The main thread has the base. */
export interface Offer {
  readonly layer: number;
  readonly channel: SharedArrayBuffer;
  readonly pixels: SharedArrayBuffer;
}

export interface Source extends Offer {
  readonly reader: ChannelReader;
}

function open({ layer, channel, pixels }: Offer): Source {
  return { layer, channel, pixels, reader: new ChannelReader(channel) };
}

export class Readers {
  /** The main thread's first. A change makes a new array, so one that is being walked stays whole. */
  all: readonly Source[];
  /** Whether a channel that is to be read is still on its way, which takes the event loop. */
  awaitsMessage = false;
  readonly #offered = new Map<number, Offer>();
  /** Layers whose channels are on their way: to be read, or no longer wanted. */
  readonly #awaited = new Set<number>();
  readonly #unwanted = new Set<number>();

  constructor(main: Offer) {
    this.all = [open(main)];
  }

  offer(offer: Offer): void {
    if (this.#unwanted.delete(offer.layer)) return;
    if (this.#awaited.delete(offer.layer)) this.all = [...this.all, open(offer)];
    else this.#offered.set(offer.layer, offer);
    this.awaitsMessage = this.#awaited.size > 0;
  }

  adopt(layer: number): void {
    const offer = this.#offered.get(layer);
    this.#offered.delete(layer);
    if (offer) this.all = [...this.all, open(offer)];
    else this.#awaited.add(layer);
    this.awaitsMessage = this.#awaited.size > 0;
  }

  drop(layer: number): void {
    if (this.#awaited.delete(layer)) this.#unwanted.add(layer);
    this.awaitsMessage = this.#awaited.size > 0;
    if (this.all.length > 1) this.all = this.all.filter((source) => source.layer !== layer);
  }
}
