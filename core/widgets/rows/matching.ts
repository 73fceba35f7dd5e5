// Finding where each of some values was before a change.
//
// The result is an array of "sources": for each index now, an index before that held the same value,
// or NEW. No index is the source of two. A value that is missed only costs its reading again, so the
// search may guess.

export const NEW = -1;

/** After so many misses in a row, the search goes this many places to either side for each. */
const REACH_PER_MISS = 32;

/** The untaken index nearest to `guess` at which two values stood in a row. */
function findPair(
  before: readonly unknown[],
  taken: Uint8Array,
  [first, second]: unknown[],
  guess: number,
  reach: number,
): number {
  // The built-in search is many times faster than a loop here, and needs no warming up.
  const start = Math.max(0, guess - reach);
  const near = before.slice(start, Math.max(0, guess + reach + 1));
  let nearest = NEW;
  for (let at = near.indexOf(first); at >= 0; at = near.indexOf(first, at + 1)) {
    const index = start + at;
    if (taken[index] !== 0 || before[index + 1] !== second) continue;
    if (nearest === NEW || Math.abs(index - guess) <= Math.abs(nearest - guess)) nearest = index;
  }
  return nearest;
}

/** Follows runs of values that have kept their order, in about one pass. */
export function matchRuns(before: readonly unknown[], after: readonly unknown[]): Int32Array {
  const sources = new Int32Array(after.length);
  const taken = new Uint8Array(before.length);
  let shift = 0;
  let misses = 0;
  for (let index = 0; index < after.length; index++) {
    let source = index + shift;
    const isInside = source >= 0 && source < before.length;
    if (!isInside || before[source] !== after[index] || taken[source] !== 0) {
      misses++;
      // Searching at each power of two keeps the cost in proportion to the misses.
      const isSearchDue = misses >= 4 && (misses & (misses - 1)) === 0;
      const pair = isSearchDue ? after.slice(index, index + 2) : undefined;
      source = pair ? findPair(before, taken, pair, source, REACH_PER_MISS * misses) : NEW;
    }
    sources[index] = source;
    if (source === NEW) continue;
    taken[source] = 1;
    shift = source - index;
    misses = 0;
  }
  return sources;
}

/** Adds to the sources the values that have moved by themselves, as in a shuffle. */
export function matchStrays(
  before: readonly unknown[],
  after: readonly unknown[],
  sources: Int32Array,
): Int32Array {
  const firstStray = sources.indexOf(NEW);
  if (firstStray < 0) return sources;
  const taken = new Uint8Array(before.length);
  for (let index = 0; index < sources.length; index++) {
    if (sources[index] !== NEW) taken[sources[index]!] = 1;
  }
  // For each value its first free index, and for each index the next with that value.
  const firstFree = new Map<unknown, number>();
  const nextFree = new Int32Array(before.length);
  for (let index = before.length - 1; index >= 0; index--) {
    if (taken[index] !== 0) continue;
    nextFree[index] = firstFree.get(before[index]) ?? NEW;
    firstFree.set(before[index], index);
  }
  for (let index = firstStray; index < after.length && firstFree.size > 0; index++) {
    if (sources[index] !== NEW) continue;
    const source = firstFree.get(after[index]) ?? NEW;
    if (source === NEW) continue;
    sources[index] = source;
    firstFree.set(after[index], nextFree[source]!);
  }
  return sources;
}
