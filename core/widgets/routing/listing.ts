// The bindings that are in force for the focus. A `Help` wants them at every frame, and they seldom
// change, so they are kept with a trail of all that they were made from.
import { normalKey } from "../parts/bindings.ts";
import type { ActiveBinding, Widget } from "../parts/widget.ts";

/** The bindings of a widget and its ancestors, the root's first, each with the keys that reach it. */
export function bindingsAlong(path: Widget[]): ActiveBinding[] {
  const taken = new Set<string>();
  const byWidget = path.map(({ bindings = {} }) =>
    Object.entries(bindings).flatMap(([name, binding]) => {
      if (binding.when?.() === false) return [];
      const keys = binding.keys.filter((key) => !taken.has(normalKey(key, name)));
      for (const key of keys) taken.add(normalKey(key, name));
      return [{ name, keys, help: binding.help, run: () => binding.run() }];
    })
  );
  return byWidget.reverse().flat();
}

export function isSameList(first: readonly unknown[], second: readonly unknown[]): boolean {
  if (first.length !== second.length) return false;
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return true;
}

/** `run` is left out of `looks`, since a getter may make new bindings each time. */
function trailOf(path: Widget[]): { looks: unknown[]; sources: unknown[] } {
  const looks: unknown[] = [path[0]!.takesText];
  const sources: unknown[] = [];
  for (let i = 0; i < path.length; i++) {
    const { bindings } = path[i]!;
    for (const name in bindings) {
      const binding = bindings[name]!;
      const { keys } = binding;
      if (binding.when?.() === false) continue;
      sources.push(binding);
      looks.push(i, name, binding.help);
      for (let key = 0; key < keys.length; key++) looks.push(keys[key]);
    }
  }
  return { looks, sources };
}

export class Listing {
  #trail = { looks: [] as unknown[], sources: [] as unknown[] };
  #bindings: ActiveBinding[] = [];

  /** Each is the same object as the last time, if nothing has changed. */
  along(path: Widget[]): ActiveBinding[] {
    const trail = trailOf(path);
    const isSame = isSameList(trail.looks, this.#trail.looks) &&
      isSameList(trail.sources, this.#trail.sources);
    if (!isSame) this.#bindings = bindingsAlong(path);
    this.#trail = trail;
    return this.#bindings.slice();
  }

  /** Whether a list of them would look as the last did. */
  holdsFor(path: Widget[]): boolean {
    return isSameList(trailOf(path).looks, this.#trail.looks);
  }
}
