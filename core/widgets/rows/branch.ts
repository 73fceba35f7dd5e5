// The rows of a tree that have been asked for their children.
//
// Only such a row has an object of its own, so a million children cost nothing until they are looked
// at. A branch stands for one path from the root, so a cycle is only as deep as it has been opened.
import { checkRows, isPromise } from "../parts/values.ts";
import type { Rows } from "../parts/widget.ts";

/** A row's children, none, or a promise of either. */
export type Children<T> = Rows<T> | undefined | PromiseLike<Rows<T> | undefined>;

/** Where a row is. */
export interface Slot<T> {
  parent: Branch<T>;
  index: number;
}

export class Branch<T> {
  /** Undefined for the root, which has no row. */
  readonly parent: Branch<T> | undefined;
  /** That of its children: 0 for the root's. */
  readonly depth: number;
  /** Its place among its parent's rows, and the key of the row there. */
  index: number;
  readonly key: unknown;
  isOpen = false;
  /** Set once its row has gone from the tree. */
  isRemoved = false;
  /** Undefined until they have come. */
  rows: Rows<T> | undefined;
  /** How many of them there were then. */
  length = 0;
  /** The answer that it waits for. One that comes when this is another is out of date. */
  loading: Promise<void> | undefined;
  /** Why the children could not be had. */
  failure: string | undefined;
  /** The branches among its children, by index. */
  branches: Map<number, Branch<T>> = new Map();

  constructor(parent: Branch<T> | undefined, index: number, key: unknown) {
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.index = index;
    this.key = key;
  }

  /** Its branches, from the top. */
  get sortedBranches(): Branch<T>[] {
    return [...this.branches.values()].sort((a, b) => a.index - b.index);
  }
}

export function rowAt<T>({ parent, index }: Slot<T>): T {
  return parent.rows!.at(index) as T;
}

export interface BranchesOptions<T> {
  children(row: T): Children<T>;
  key(row: T): unknown;
  /** Whether a row that is new to the tree is opened. */
  startsOpen: ((row: T, depth: number) => boolean) | undefined;
  /** Runs a change that an answer which came late makes. */
  later(change: () => void): void;
}

/** So that a cycle which `startsOpen` does not notice has an end. */
const MAX_STARTING_DEPTH = 100;

/** Makes branches, and loads their children. */
export class Branches<T> {
  readonly root: Branch<T> = new Branch<T>(undefined, 0, undefined);
  readonly #options: BranchesOptions<T>;

  constructor(options: BranchesOptions<T>) {
    this.#options = options;
    this.root.isOpen = true;
  }

  /** The branch of a row, which is made and loaded if there is none. */
  branchAt(slot: Slot<T>): Branch<T> {
    const known = slot.parent.branches.get(slot.index);
    if (known) return known;
    const branch = this.#add(slot);
    this.load(branch);
    return branch;
  }

  #add(slot: Slot<T>): Branch<T> {
    const branch = new Branch(slot.parent, slot.index, this.#options.key(rowAt(slot)));
    slot.parent.branches.set(slot.index, branch);
    return branch;
  }

  /** Asks for a branch's children, and for those of each open branch among them. */
  load(branch: Branch<T>): void {
    this.#loadAll([branch]);
  }

  /** Gives a branch its children, and keeps what was open among them. */
  setRows(branch: Branch<T>, rows: Rows<T>): void {
    this.#loadAll(this.#take(branch, rows));
  }

  /** It keeps a list and does not recurse, since a tree may be very deep. */
  #loadAll(waiting: Branch<T>[]): void {
    for (const branch of waiting) {
      branch.loading = undefined;
      branch.failure = undefined;
      try {
        const children = this.#options.children(
          rowAt({ parent: branch.parent!, index: branch.index }),
        );
        if (isPromise(children)) this.#await(branch, children as PromiseLike<Rows<T> | undefined>);
        else for (const next of this.#take(branch, children ?? [])) waiting.push(next);
      } catch (error) {
        this.#fail(branch, error);
      }
    }
  }

  /** Any children that it has go on showing meanwhile. */
  #await(branch: Branch<T>, answer: PromiseLike<Rows<T> | undefined>): void {
    const settle = (change: () => void): void => {
      if (branch.loading !== loading || branch.isRemoved) return;
      this.#options.later(() => {
        branch.loading = undefined;
        try {
          change();
        } catch (error) {
          this.#fail(branch, error);
        }
      });
    };
    const loading: Promise<void> = Promise.resolve(answer).then(
      (rows) => settle(() => this.setRows(branch, rows ?? [])),
      (error) => settle(() => this.#fail(branch, error)),
    );
    branch.loading = loading;
  }

  #fail(branch: Branch<T>, error: unknown): void {
    unload(branch);
    branch.isOpen = false;
    branch.failure = error instanceof Error ? error.message || error.name : String(error);
  }

  /** Returns the branches among the rows whose children have to be asked for. */
  #take(branch: Branch<T>, rows: Rows<T>): Branch<T>[] {
    checkRows("show as children", rows);
    const old = [...branch.branches.values()];
    const indices = this.#findAll(rows, old);
    branch.rows = rows;
    branch.length = rows.length;
    branch.branches = new Map();
    const due: Branch<T>[] = [];
    for (const [i, child] of old.entries()) {
      const index = indices[i];
      // A closed one is kept only so that `startsOpen` does not open it again.
      const isKept = child.isOpen || this.#options.startsOpen !== undefined;
      if (index === undefined || !isKept || branch.branches.has(index)) {
        remove(child);
        continue;
      }
      child.index = index;
      branch.branches.set(index, child);
      if (child.isOpen) due.push(child);
      else unload(child);
    }
    return due.concat(this.#openNewRows(branch));
  }

  /** The index in some rows of each branch's key. Most are where they were. */
  #findAll(rows: Rows<T>, branches: Branch<T>[]): (number | undefined)[] {
    const keyAt = (index: number) => this.#options.key(rows.at(index) as T);
    const isInPlace = ({ index, key }: Branch<T>) =>
      index < rows.length && Object.is(keyAt(index), key);
    const indices = branches.map((branch) => isInPlace(branch) ? branch.index : undefined);
    const missing = new Map(
      branches.flatMap(({ key }, i) => indices[i] === undefined ? [[key, i]] : []),
    );
    for (let index = 0; index < rows.length && missing.size > 0; index++) {
      const key = keyAt(index);
      if (missing.has(key)) indices[missing.get(key)!] = index;
      missing.delete(key);
    }
    return indices;
  }

  #openNewRows(parent: Branch<T>): Branch<T>[] {
    const { startsOpen } = this.#options;
    const opened: Branch<T>[] = [];
    if (!startsOpen || parent.depth >= MAX_STARTING_DEPTH) return opened;
    for (let index = 0; index < parent.length; index++) {
      if (parent.branches.has(index) || !startsOpen(rowAt({ parent, index }), parent.depth)) {
        continue;
      }
      const branch = this.#add({ parent, index });
      branch.isOpen = !repeatsAncestor(branch);
      if (branch.isOpen) opened.push(branch);
    }
    return opened;
  }
}

function repeatsAncestor<T>(branch: Branch<T>): boolean {
  for (let above = branch.parent; above?.parent; above = above.parent) {
    if (Object.is(above.key, branch.key)) return true;
  }
  return false;
}

/** Forgets a closed branch's children, which may be out of date. They are asked for when it opens. */
function unload<T>(branch: Branch<T>): void {
  for (const child of branch.branches.values()) remove(child);
  branch.branches = new Map();
  branch.rows = undefined;
  branch.length = 0;
  branch.loading = undefined;
}

function remove<T>(branch: Branch<T>): void {
  const waiting = [branch];
  for (const next of waiting) {
    next.isRemoved = true;
    for (const child of next.branches.values()) waiting.push(child);
  }
}
