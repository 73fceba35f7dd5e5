// All the memory that a screen's main thread and its worker share, but for the channels.
import { MAX_HELD_LOG_BYTES } from "../limits.ts";
import { Control } from "./control.ts";
import { Mailbox } from "./mailbox.ts";
import { Outbox } from "./outbox.ts";
import { pixelBuffer } from "./pixel_heap.ts";

const REQUEST_BYTES = 1 << 16;
const KEY_BYTES = 1 << 20;

/** The same as buffers, which `postMessage` can carry. */
export type SharedBuffers = Record<keyof Shared, SharedArrayBuffer>;

export interface Shared {
  control: Control;
  outbox: Outbox;
  /** The main thread's request to the terminal's owner, as JSON. */
  request: Mailbox;
  /** Input that the owner has read for the main thread. */
  keys: Mailbox;
  /** Console output that waits for the terminal. The owner can print it while the main thread spins. */
  log: Mailbox;
  /** The heap for the main thread's pictures. */
  pixels: SharedArrayBuffer;
}

export function createShared(): Shared {
  const control = new Control();
  return {
    control,
    outbox: new Outbox(control),
    request: Mailbox.ofCapacity(REQUEST_BYTES),
    keys: Mailbox.ofCapacity(KEY_BYTES),
    log: Mailbox.ofCapacity(MAX_HELD_LOG_BYTES),
    pixels: pixelBuffer(),
  };
}

export function buffersOf({ control, outbox, request, keys, log, pixels }: Shared): SharedBuffers {
  return {
    control: control.buffer,
    outbox: outbox.bytes.buffer,
    request: request.buffer,
    keys: keys.buffer,
    log: log.buffer,
    pixels,
  };
}

export function openShared(buffers: SharedBuffers): Shared {
  const control = new Control(buffers.control);
  return {
    control,
    outbox: new Outbox(control, buffers.outbox),
    request: new Mailbox(buffers.request),
    keys: new Mailbox(buffers.keys),
    log: new Mailbox(buffers.log),
    pixels: buffers.pixels,
  };
}

/** Empties the log, and returns what is to be printed. */
export function takeLog(log: Mailbox): string {
  const { bytes, refused } = log.take();
  const text = bytes.length === 0 ? "" : new TextDecoder().decode(bytes);
  if (refused === 0) return text;
  const mebibytes = MAX_HELD_LOG_BYTES / 2 ** 20;
  return `${text}[${refused} more console calls dropped: ${mebibytes} MiB is kept]\n`;
}
