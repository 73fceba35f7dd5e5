// The rules of the library's layout. docs/architecture.md gives them.
import { assert, assertEquals } from "@std/assert";
import { filesIn, ROOT } from "./support/scripts.ts";

/** Each may import from itself and from those before it. */
const FOLDERS = [
  "core/limits.ts",
  "core/unicode/",
  "core/cells/",
  "core/drawing/",
  "core/protocol/",
  "core/scene/",
  "core/api/",
  "core/curses/",
  "core/widgets/parts/",
  "core/widgets/routing/",
  "core/widgets/rows/",
  "core/widgets/text/",
  "core/widgets/plots/",
  "core/widgets/controls/",
  "core/widgets/mod.ts",
  "workers/platform/",
  "workers/compose/",
  "workers/encode/",
  "workers/tty/",
  "workers/thread/",
  "term/input/",
  "term/detect/",
  "term/device/",
  "term/session/",
  "term/api/",
  "term/curses/",
  "term/app/",
  "term/prompts/",
];

const files = ["core", "workers", "term"].flatMap(filesIn);
const rankOf = (file) => FOLDERS.findIndex((folder) => file.startsWith(folder));

function codeOf(file) {
  return Deno.readTextFileSync(`${ROOT}/${file}`).replace(/\/\*.*?\*\//gs, "")
    .replace(/^\s*\/\/.*/gm, "");
}

Deno.test("each folder of the library imports only from those before it, types included", () => {
  const faults = [];
  for (const file of files.filter((file) => !file.endsWith("/source.ts"))) {
    assert(rankOf(file) >= 0, `${file} is in no known folder`);
    for (const [, path] of codeOf(file).matchAll(/(?:\bfrom |^import |\bimport\()"([^"]*)"/gm)) {
      const rank = rankOf(new URL(path, `file:///${file}`).pathname.slice(1));
      if (!path.startsWith(".") || rank < 0 || rank > rankOf(file)) faults.push(`${file}: ${path}`);
    }
  }
  assertEquals(faults, []);
});

Deno.test("only the platform module, of three files, uses Deno or Node", () => {
  const usesRuntime = (file) => /\bDeno\b[.[]|"node:|\bglobalThis\.process\b/.test(codeOf(file));
  const users = files.filter((file) => !file.endsWith("/source.ts") && usesRuntime(file));
  assertEquals(
    users.sort(),
    ["process", "stdio", "threads"].map((name) => `workers/platform/${name}.ts`),
  );
});
