// Console output that waits in shared memory until the screen closes. It is there, and not on the
// main thread's heap, so that the worker can still print it when a signal ends a spinning program.
import { type Control, LOG_DROPPED, LOG_LENGTH } from "./control.ts";

export function holdLog(control: Control, text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (;;) {
    const length = control.get(LOG_LENGTH);
    const end = length + bytes.length;
    if (end > control.log.length || control.get(LOG_DROPPED) > 0) {
      return void control.increment(LOG_DROPPED);
    }
    if (Atomics.compareExchange(control.words, LOG_LENGTH, length, end) === length) {
      return control.log.set(bytes, length);
    }
  }
}

/** Empties the log, and returns what it held. */
export function takeLog(control: Control): string {
  const length = Atomics.exchange(control.words, LOG_LENGTH, 0);
  const dropped = Atomics.exchange(control.words, LOG_DROPPED, 0);
  const text = length === 0 ? "" : new TextDecoder().decode(control.log.slice(0, length));
  if (dropped === 0) return text;
  return `${text}[${dropped} more console calls dropped: ${
    control.log.length >> 20
  } MiB is kept]\n`;
}
