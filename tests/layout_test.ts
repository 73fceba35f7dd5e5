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
  "core/widgets/samples/",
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

const filesWith = (pattern) =>
  files.filter((file) => !file.endsWith("/source.ts") && pattern.test(codeOf(file)));

Deno.test("only workers/platform uses Deno or Node", () => {
  const users = filesWith(/\bDeno\b[.[]|"node:|\bglobalThis\.process\b/);
  assertEquals(users.filter((file) => !file.startsWith("workers/platform/")), []);
});

Deno.test("Deno's private parts are in one file, and the patches of globals in another", () => {
  assertEquals(filesWith(/\b_handle\b|\bonread\b|\.binding\(|\binternal\b|unrefOpPromise/), [
    "workers/platform/private_parts.ts",
  ]);
  assertEquals(
    filesWith(/Reflect\.set\(|\b(globalThis|Deno|console|prototype)\.(?!exitCode)\w+ = /),
    [
      "workers/platform/patches.ts",
    ],
  );
});

Deno.test("each part of a session knows only those that are built before it", () => {
  const order =
    "main_writer pipeline owner_link settings_store keyboard worker_handover printer sizer terminal_state"
      .split(" ");
  for (const [place, name] of order.entries()) {
    const known = [...codeOf(`term/session/${name}.ts`).matchAll(/from "\.\/(\w+)\.ts"/g)];
    const later = known.filter(([, other]) => !order.slice(0, place).includes(other));
    assertEquals(later.map(([, other]) => other), [], name);
  }
});
