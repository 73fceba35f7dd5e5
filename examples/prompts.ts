// deno task prompts, or: settings=$(deno task -q prompts)
import { ask, choose, confirm, progress } from "../term/prompts/mod.ts";

const name = await ask("Project name", {
  default: "my-tool",
  validate: (name) => /^[\w-]+$/.test(name) ? undefined : "Use only letters, digits, - and _",
}) ?? Deno.exit(1);
const licence = await choose("Licence", ["MIT", "Apache-2.0", "BSD-3-Clause", "GPL-3.0", "None"]) ??
  Deno.exit(1);
const extras = await choose("Extras", ["tests", "benchmarks", "docs"], { multiple: true }) ??
  Deno.exit(1);
if (!await confirm("Go ahead?", { default: true })) Deno.exit(1);

const work = progress("Pretending to work", { total: 40 });
for (; work.value < 40; work.value++) await new Promise((done) => setTimeout(done, 25));
work.done("Nothing was written");

console.log(JSON.stringify({ name, licence, extras }));
