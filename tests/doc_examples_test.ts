// The examples in the manual and the reference.
import { assert, assertEquals } from "@std/assert";
import { BY_NAME, byPath, DENO, succeed } from "./support/package.ts";
import { filesIn, ROOT, scratch } from "./support/scripts.ts";

/** Those marked `ignore` need a terminal. */
function examples() {
  const files = ["README.md", "mod.ts", ...["docs", "core", "term"].flatMap(filesIn)];
  return files.filter((file) => /\.(md|ts)$/.test(file)).flatMap((file) =>
    [...Deno.readTextFileSync(`${ROOT}/${file}`).matchAll(/```ts( ignore)?\n(.*?)```/gs)]
      .map(([, ignored, body], index) => ({
        name: `${file.replace(/\W/g, "_")}_${index}.ts`,
        code: file.endsWith(".ts") ? body.replace(/^ +\* ?/gm, "") : body,
        runs: !ignored,
      }))
  );
}

/** Has each `console.log(value); // result` record what it prints beside what its comment says. */
function withChecks(code) {
  const check = (_, values, said) => `record(${JSON.stringify(said)}, ${values});`;
  return code.replace(/console\.log\((.*)\); \/\/ (.*)/g, check);
}

const RECORDER = `const results = [];
  const shown = (value) => typeof value === "string" ? value : Deno.inspect(value, { depth: 9, compact: true });
  globalThis.record = (said, ...values) => results.push({ said, printed: values.map(shown).join(" ") });`;
const REPORT = "console.log(JSON.stringify(results));";

/** Less the spaces outside strings, and the quotes round a lone string, which are a matter of taste. */
function bare(text) {
  return text.replace(/^"([^"]*)"$/, "$1").replace(/("(?:\\.|[^"])*")|\s+/g, "$1");
}

Deno.test("every example type-checks, and those that need no terminal print what they say", async () => {
  const folder = scratch();
  const all = examples();
  const paths = byPath(ROOT);
  const imports = Object.fromEntries(BY_NAME.map((name, i) => [name, paths[i]]));
  const compilerOptions = { noUncheckedIndexedAccess: true };
  Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify({ imports, compilerOptions }));
  for (const { name, code } of all) Deno.writeTextFileSync(`${folder}/${name}`, code);
  await succeed([DENO, "check", ...all.map(({ name }) => name)], folder);

  // One process runs them all in turn, as starting one for each would take most of the time.
  const running = all.filter(({ runs }) => runs);
  for (const { name, code } of running) {
    Deno.writeTextFileSync(`${folder}/${name}`, withChecks(code));
  }
  const steps = running.map(({ name }) => `await import("./${name}");`);
  Deno.writeTextFileSync(`${folder}/all.js`, [RECORDER, ...steps, REPORT].join("\n"));
  const { stdout } = await succeed([DENO, "run", "--no-prompt", "all.js"], folder);
  const results = JSON.parse(stdout.trim().split("\n").at(-1));
  assert(running.length > 50 && results.length > 100);
  assertEquals(results.filter(({ said, printed }) => bare(said) !== bare(printed)), []);
});
