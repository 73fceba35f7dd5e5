// The one way in which a global is replaced. docs/lifecycle.md lists those that are.

/**
 * Replaces a property, unless the runtime has sealed it. Returns the call that puts it back, unless
 * another has replaced it since.
 */
export function patch<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  replacement: Target[Key],
): () => void {
  const original = target[key];
  const wasOwn = Object.hasOwn(target, key);
  Reflect.set(target, key, replacement);
  return () => {
    if (target[key] !== replacement) return;
    if (wasOwn) Reflect.set(target, key, original);
    else Reflect.deleteProperty(target, key);
  };
}
