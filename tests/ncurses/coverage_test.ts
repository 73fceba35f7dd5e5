import { assert, assertEquals } from "@std/assert";
import * as c from "../../mod.ts";
import { testWith } from "../support/needs.ts";

testWith("curses.h")("95% of ncurses' functions are exported, and the docs list the rest", () => {
  const headers = ["curses", "panel", "term", "unctrl"].map((name) =>
    Deno.readTextFileSync(`/usr/include/${name}.h`)
  ).join("");
  const declared = headers.matchAll(
    /(?:NCURSES|PANEL)_EXPORT\(.*?\)\s+(?!_|NCURSES_SP_NAME|GCC_)(\w+)\s*\(/g,
  );
  const names = [...new Set(declared.map(([, name]) => name))];
  const absent = names.filter((name) => typeof c[name] !== "function");
  const docs = Deno.readTextFileSync(new URL("../../docs/curses.md", import.meta.url));
  assert(absent.length < 0.05 * names.length);
  assertEquals(
    absent.filter((name) => !docs.includes(`\`${name}\``)),
    [],
    `${absent.length} of ${names.length}`,
  );
});
