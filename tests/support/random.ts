/** Seeded random numbers (xorshift). */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** From `low` to `high`, inclusive. */
  int(low: number, high: number): number {
    let state = this.#state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.#state = state;
    return low + (state >>> 4) % (high - low + 1);
  }

  /** From `low` up to `high`, and seldom whole. */
  real(low: number, high: number): number {
    return low + this.int(0, 1e8 - 1) / 1e8 * (high - low);
  }

  oneIn(n: number): boolean {
    return this.int(1, n) === 1;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.int(0, items.length - 1)]!;
  }

  oneOf(...actions: (() => unknown)[]): void {
    this.pick(actions)();
  }
}

/** Seeds 0 up to `count`, times MULLION_EFFORT for a longer search. */
export function seeds(count: number): number[] {
  return Array.from({ length: count * Number(Deno.env.get("MULLION_EFFORT") ?? 1) }, (_, i) => i);
}
