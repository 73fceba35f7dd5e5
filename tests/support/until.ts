const PATIENCE_MS = 30_000;

/** Resolves to what `look` gives once that is truthy. The time limit only ends a test that has failed. */
export async function until<T>(look: () => T, describe: () => string = () => ""): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    const found = look();
    if (found) return found;
    await new Promise((done) => setTimeout(done, 4));
  }
  throw new Error(`Gave up waiting for ${look}\n${describe()}`);
}
