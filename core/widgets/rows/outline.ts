// The rows of a tree that show, from the top.
//
// They are kept as runs of siblings, so there are about two runs for each open branch, however many
// rows those have. A position is found among them by halving.
import type { Rows } from "../parts/widget.ts";
import { type Branch, rowAt, type Slot } from "./branch.ts";

/** So many children of a branch from `index` on, of which the first shows at `position`. */
interface Run<T> extends Slot<T> {
  count: number;
  position: number;
}

function runOf<T>(parent: Branch<T>, index: number, end: number): Run<T> {
  return { parent, index, count: end - index, position: 0 };
}

/** The runs of all that shows under a branch. */
function runsUnder<T>(top: Branch<T>): Run<T>[] {
  const runs: Run<T>[] = [];
  const waiting: (Run<T> | Branch<T>)[] = [top];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if ("count" in next) {
      if (next.count > 0) runs.push(next);
      continue;
    }
    let end = next.length;
    for (const child of next.sortedBranches.reverse()) {
      if (!child.isOpen || child.length === 0) continue;
      waiting.push(runOf(next, child.index + 1, end), child);
      end = child.index + 1;
    }
    waiting.push(runOf(next, 0, end));
  }
  return runs;
}

/** The runs of the loaded rows that pass, and of their ancestors. */
function runsPassing<T>(root: Branch<T>, passes: (row: T) => boolean): Run<T>[] {
  const runs: Run<T>[] = [];
  // The way down to the row that is being tried. Each level's row is listed once it is needed.
  const levels = [{ parent: root, index: -1, isListed: false }];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    level.index++;
    level.isListed = false;
    if (level.index >= level.parent.length) {
      levels.pop();
      continue;
    }
    if (passes(rowAt(level))) {
      const first = levels.findLastIndex(({ isListed }) => isListed) + 1;
      for (const needed of levels.slice(first)) {
        const { parent, index } = needed;
        const last = runs.at(-1);
        if (last?.parent === parent && last.index + last.count === index) last.count++;
        else runs.push(runOf(parent, index, index + 1));
        needed.isListed = true;
      }
    }
    const branch = level.parent.branches.get(level.index);
    if (branch) levels.push({ parent: branch, index: -1, isListed: false });
  }
  return runs;
}

export class Outline<T> implements Rows<Slot<T>> {
  length = 0;
  #runs: Run<T>[] = [];
  /** The branches that a filter shows children of, which it does whether they are open or not. */
  #ancestors: Set<Branch<T>> | undefined;

  looksOpen(branch: Branch<T>): boolean {
    return this.#ancestors?.has(branch) ?? branch.isOpen;
  }

  /** Lists all that is open, or with `passes` the loaded rows that do and their ancestors. */
  rebuild(root: Branch<T>, passes?: (row: T) => boolean): void {
    this.#runs = passes ? runsPassing(root, passes) : runsUnder(root);
    this.#ancestors = passes && new Set(this.#runs.map(({ parent }) => parent));
    this.#renumber(0);
  }

  /** Adds what is under the branch that shows at a position, which has just been opened. */
  insert(position: number, branch: Branch<T>): void {
    const at = this.#cutAt(position + 1);
    this.#runs = this.#runs.slice(0, at).concat(runsUnder(branch), this.#runs.slice(at));
    this.#renumber(at);
  }

  /** Takes away what is under the branch that shows at a position. */
  remove(position: number, branch: Branch<T>): void {
    const runs = this.#runs;
    const at = this.#cutAt(position + 1);
    let end = at;
    while (end < runs.length && runs[end]!.parent.depth >= branch.depth) end++;
    runs.splice(at, end - at);
    this.#renumber(at);
  }

  /** Has a run start at a position. Returns its place among the runs. */
  #cutAt(position: number): number {
    if (position >= this.length) return this.#runs.length;
    const at = this.#runAt(position);
    const run = this.#runs[at]!;
    const before = position - run.position;
    if (before === 0) return at;
    this.#runs.splice(at + 1, 0, runOf(run.parent, run.index + before, run.index + run.count));
    run.count = before;
    return at + 1;
  }

  #renumber(first: number): void {
    const runs = this.#runs;
    const before = runs[first - 1];
    let position = before ? before.position + before.count : 0;
    for (let at = first; at < runs.length; at++) {
      runs[at]!.position = position;
      position += runs[at]!.count;
    }
    this.length = position;
  }

  #runAt(position: number): number {
    let low = 0;
    let high = this.#runs.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#runs[middle]!.position <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  at(position: number): Slot<T> | undefined {
    if (position < 0 || position >= this.length) return undefined;
    const run = this.#runs[this.#runAt(position)]!;
    return { parent: run.parent, index: run.index + position - run.position };
  }

  /** The parents of the rows from one position to another. One may be listed twice. */
  parentsIn(first: number, last: number): Branch<T>[] {
    return this.#runs.slice(this.#runAt(first), this.#runAt(last) + 1).map(({ parent }) => parent);
  }

  /** Undefined if the row does not show. The search goes up from the position `near`, and then round. */
  positionOf({ parent, index }: Slot<T>, near: number): number | undefined {
    const runs = this.#runs;
    const start = this.#runAt(near) + runs.length;
    for (let step = 0; step < runs.length; step++) {
      const run = runs[(start - step) % runs.length]!;
      const isInRun = run.parent === parent && index >= run.index && index < run.index + run.count;
      if (isInRun) return run.position + index - run.index;
    }
    return undefined;
  }
}
