// The part of @std/assert that the tests use.
import node from "node:assert";

type ErrorClass = abstract new (...args: never[]) => Error;

export function assert(condition: unknown, message?: string): asserts condition {
  node.ok(condition, message ?? "Expected a true value");
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  try {
    node.deepStrictEqual(actual, expected);
  } catch (error) {
    throw message ? new Error(`${message}: ${(error as Error).message}`) : error;
  }
}

export function assertMatch(actual: string, expected: RegExp): void {
  node.match(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `${JSON.stringify(actual)} lacks ${JSON.stringify(expected)}`);
}

export function assertThrows(run: () => unknown, kind: ErrorClass, includes = ""): void {
  node.throws(run, (error) => error instanceof kind && error.message.includes(includes));
}

export function assertRejects(
  run: () => PromiseLike<unknown>,
  kind: ErrorClass,
  includes = "",
): Promise<void> {
  const matches = (error: unknown) => error instanceof kind && error.message.includes(includes);
  return node.rejects(async () => await run(), matches);
}
