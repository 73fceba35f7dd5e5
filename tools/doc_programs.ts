// The programs in docs/widgets.md, each named after the picture that follows it.

const ROOT = new URL("../", import.meta.url);
const ENTRY_POINTS = {
  "@mullion/curses": "mod.ts",
  "@mullion/curses/widgets": "core/widgets/mod.ts",
  "@mullion/curses/app": "term/app/mod.ts",
  "@mullion/curses/prompts": "term/prompts/mod.ts",
};

/** The same program, with imports that work from any folder. */
export function importingByPath(code: string): string {
  for (const [specifier, path] of Object.entries(ENTRY_POINTS)) {
    code = code.replaceAll(`"${specifier}"`, `"${new URL(path, ROOT)}"`);
  }
  return code;
}

/** Writes each program into a folder, and gives their paths. */
export function writeDocPrograms(folder: string): Map<string, string> {
  const page = Deno.readTextFileSync(new URL("docs/widgets.md", ROOT));
  const paths = new Map<string, string>();
  const pictured = /```ts ignore\n([^]*?)```\s+!\[.*\]\(images\/(\w+)\.png\)/g;
  for (const [, code = "", name = ""] of page.matchAll(pictured)) {
    paths.set(name, `${folder}/${name}.ts`);
    Deno.writeTextFileSync(`${folder}/${name}.ts`, importingByPath(code));
  }
  return paths;
}
