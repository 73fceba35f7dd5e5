// The package's entry points, and running Deno on them.
import { assertEquals } from "@std/assert";
import config from "../../deno.json" with { type: "json" };
import { run } from "./scripts.ts";

export const DENO = Deno.execPath();

export async function succeed(command, cwd, env = {}) {
  const result = await run(command, { cwd, env });
  assertEquals(result.code, 0, result.stderr);
  return result;
}

/** The specifier of each entry point, given that of the folder which holds the sources. */
export function byPath(root) {
  return Object.values(config.exports).map((source) => root + source.slice(".".length));
}

export const BY_NAME = Object.keys(config.exports).map((entry) =>
  config.name + entry.slice(".".length)
);
