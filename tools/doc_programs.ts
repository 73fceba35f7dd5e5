// The programs in the guides, each named after the picture that follows it.

const ROOT = new URL("../", import.meta.url);
const PAGES = ["apps", "custom-widgets", "widgets", "plots", "pictures"];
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

/**
 * Writes each program into a folder, and gives their paths. A file that starts with its own name in a
 * comment, as a worker's does, is written beside them.
 */
export function writeDocPrograms(folder: string): Map<string, string> {
  const text = PAGES.map((page) => Deno.readTextFileSync(new URL(`docs/${page}.md`, ROOT))).join(
    "",
  );
  const paths = new Map<string, string>();
  const blocks = /```ts ignore\n([^]*?)```\s+(?:!\[.*\]\(images\/(\w+)\.png\))?/g;
  for (const [, code = "", picture] of text.matchAll(blocks)) {
    const name = picture ?? /^\/\/ (\w+)\.ts\n/.exec(code)?.[1];
    if (name) Deno.writeTextFileSync(`${folder}/${name}.ts`, importingByPath(code));
    if (picture) paths.set(picture, `${folder}/${picture}.ts`);
  }
  return paths;
}
