// The part of @std/cli that the examples and benchmarks use.
import { parseArgs as parse } from "node:util";

type Parsed<B extends string, S extends string> =
  & { _: (string | number)[] }
  & Record<B, boolean>
  & Partial<Record<S, string>>;

export function parseArgs<B extends string = never, S extends string = never>(
  args: string[],
  { boolean = [], string = [] }: { boolean?: readonly B[]; string?: readonly S[] },
): Parsed<B, S> {
  const options = Object.fromEntries([
    ...boolean.map((name) => [name, { type: "boolean", default: false }]),
    ...string.map((name) => [name, { type: "string" }]),
  ]);
  const { values, positionals } = parse({ args, options, strict: false });
  return { ...values, _: positionals } as Parsed<B, S>;
}
