// The package as users get it.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import npmConfig from "../package.json" with { type: "json" };
import { buildPackage, heading } from "../tools/build_package.ts";
import { testWith } from "./support/needs.ts";
import { BY_NAME, byPath, DENO, succeed } from "./support/package.ts";
import { ROOT, scratch } from "./support/scripts.ts";

/** A program that imports the sources has them checked under its own settings. */
const TYPE_SETTINGS = {
  "Deno's default settings": {},
  noUncheckedIndexedAccess: { noUncheckedIndexedAccess: true },
};

/** It was written before charts could take the focus, and before frames knew of pictures. */
const EARLY_PROGRAM = `
  export class PickedChart extends w.Chart {
    focused = true;
    x = 0;
    zoom = "none";
  }
  type Known = "theme" | "bounds" | "isLatest" | "focused" | "bindings" | "draw" | "overlay" |
    "invalidate" | "redrawIn" | "watch" | "focus" | "hasFocusIn" | "copy";
  export const asFrame = (own: Pick<w.Frame, Known>): w.Frame => own;`;

/** Writes a project with a program that uses every entry point, and says which thread composited. */
function hello(folder, [main, widgets, app, prompts]) {
  Deno.writeTextFileSync(
    `${folder}/deno.json`,
    JSON.stringify({ compilerOptions: { noUncheckedIndexedAccess: true } }),
  );
  Deno.writeTextFileSync(
    `${folder}/hello.ts`,
    `import { openScreen, splitRows } from "${main}";
    import { List } from "${widgets}";
    import { App } from "${app}";
    import { ask } from "${prompts}";

    using screen = openScreen();
    screen.refresh();
    const [top] = splitRows(screen.bounds, [1, { share: 1 }]);
    const list = new List({ rows: [typeof ask + "_on_" + screen.stats.thread] });
    const app = new App(screen, { draw: (window, frame) => frame.draw(list, window.region(top)) });
    const run = app.run();
    app.quit();
    await run;
    // @ts-expect-error This passes only if the package has its types.
    const rows: string = screen.rows;`,
  );
}

async function assertRuns(folder, ...args) {
  const env = { DENO_DIR: `${folder}/cache` };
  const { stdout } = await succeed([DENO, "run", "--no-prompt", ...args], folder, env);
  assertStringIncludes(stdout, "function_on_worker");
}

async function assertChecksAndRuns(folder, ...flags) {
  await succeed([DENO, "check", "--all", ...flags, "hello.ts"], folder, {
    DENO_DIR: `${folder}/cache`,
  });
  await assertRuns(folder, ...flags, "hello.ts");
}

/** Makes a repository of the files as they are now, with dist/ built afresh, and gives its path. */
async function repository() {
  const origin = scratch();
  const git = (...args) =>
    succeed(["git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args], origin);
  await git("init");
  await git(`--work-tree=${ROOT}`, "add", "-A");
  await git("checkout-index", "--all");
  await buildPackage(new URL(`file://${origin}/dist/`));
  await git("add", "-A");
  await git("commit", "--no-gpg-sign", "-m", "all");
  return origin;
}

testWith("git", "npm")("hello runs and has types after npm installs a git URL", async () => {
  const folder = scratch();
  Deno.writeTextFileSync(`${folder}/package.json`, "{}");
  const [, setting] = /^echo (\S+) >> \.npmrc/m.exec(Deno.readTextFileSync(`${ROOT}/README.md`));
  Deno.writeTextFileSync(`${folder}/.npmrc`, setting);
  // This is npm 12's default. Late versions of npm 11 obey it too.
  const defaults = `${scratch()}/npmrc`;
  Deno.writeTextFileSync(defaults, "allow-git=none");
  const offline = ["--offline", "--no-audit", "--ignore-scripts", `--cache=${scratch()}`];
  const url = `git+file://${await repository()}`;
  await succeed(["npm", "install", ...offline, `--userconfig=${defaults}`, url], folder);
  const installed = [...Deno.readDirSync(`${folder}/node_modules`)].map(({ name }) => name);
  assertEquals(installed.filter((name) => !name.startsWith(".")), ["@mullion"]);
  hello(folder, BY_NAME);
  await assertChecksAndRuns(folder);
  await succeed([DENO, "bundle", "-o", "bundle.js", "hello.ts"], folder);
  await assertRuns(folder, "bundle.js");

  // With a second copy of the library, a prompt would not know that stdout has a screen already.
  const copies = ["mod", "widgets", "app", "prompts"].map((name) =>
    Deno.readTextFileSync(`${folder}/node_modules/${config.name}/dist/${name}.js`)
  );
  for (const message of ["Cannot open a second screen", "Cannot fit text into"]) {
    assertEquals(
      copies.map((code) => code.includes(message)),
      [true, false, false, false],
      message,
    );
  }
});

Deno.test("dist/ is built from the present sources", () => {
  for (const { default: file } of Object.values(npmConfig.exports)) {
    const isCurrent = Deno.readTextFileSync(`${ROOT}/${file}`).startsWith(heading());
    assert(isCurrent, `${file} is out of date: run deno task build`);
  }
});

Deno.test("package.json says what deno.json does", () => {
  const types = Object.entries(npmConfig.exports).map(([entry, { types }]) => [entry, types]);
  assertEquals(npmConfig.name, config.name);
  assertEquals(npmConfig.version, config.version);
  assertEquals(npmConfig.license, config.license);
  assertEquals(Object.fromEntries(types), config.exports);
});

testWith("git")("hello runs and has types from a git clone, with no permission", async () => {
  const folder = scratch();
  await succeed(["git", "clone", await repository(), "mullion"], folder);
  hello(folder, byPath("./mullion"));
  await assertChecksAndRuns(folder);
});

Deno.test("hello runs and has types from the tarball of deno pack", async () => {
  const folder = scratch();
  const installed = `${folder}/node_modules/${config.name}`;
  await succeed([DENO, "pack", "--allow-dirty", "--output", `${folder}/package.tgz`], ROOT);
  Deno.mkdirSync(installed, { recursive: true });
  await succeed(["tar", "xzf", `${folder}/package.tgz`, "--strip-components=1"], installed);
  Deno.writeTextFileSync(`${folder}/package.json`, `{ "dependencies": { "${config.name}": "*" } }`);
  hello(folder, BY_NAME);
  await assertChecksAndRuns(folder);
});

Deno.test("hello runs after deno bundle --minify", async () => {
  const folder = scratch();
  hello(folder, byPath(ROOT));
  await succeed([DENO, "bundle", "--minify", "-o", "bundle.js", "hello.ts"], folder);
  await assertRuns(folder, "bundle.js");
});

Deno.test("hello runs and has types over HTTP, with only the import permission", async () => {
  const serve = ({ url }) =>
    new Response(Deno.readFileSync(ROOT + new URL(url).pathname), {
      headers: { "content-type": "application/typescript" },
    });
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, serve);
  const folder = scratch();
  const host = `127.0.0.1:${server.addr.port}`;
  hello(folder, byPath(`http://${host}`));
  await assertChecksAndRuns(folder, `--allow-import=${host}`);
});

for (const [name, compilerOptions] of Object.entries(TYPE_SETTINGS)) {
  Deno.test(`every entry point has types that pass under ${name}`, async () => {
    const folder = scratch();
    Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify({ compilerOptions }));
    const imports = byPath(ROOT).map((path) => `import "${path}";`);
    const program = [...imports, `import * as w from "${byPath(ROOT)[1]}";`, EARLY_PROGRAM];
    Deno.writeTextFileSync(`${folder}/main.ts`, program.join("\n"));
    await succeed([DENO, "check", "main.ts"], folder);
  });
}

Deno.test("deno publish --dry-run and deno doc --lint pass", async () => {
  await succeed([DENO, "publish", "--dry-run", "--allow-dirty"], ROOT);
  await succeed([DENO, "doc", "--lint", ...byPath(".")], ROOT);
});

/** The names that an entry point exports, and those of their public members, as `Table.sort`. */
async function exportsOf(entry) {
  const { stdout } = await succeed([DENO, "doc", "--json", entry], ROOT);
  const [{ symbols }] = Object.values(JSON.parse(stdout).nodes);
  const values = Object.entries(await import(`${ROOT}/${entry}`));
  const members = values.flatMap(([name, value]) => {
    const found = [];
    for (
      let type = value?.prototype;
      type && type !== Object.prototype;
      type = Object.getPrototypeOf(type)
    ) {
      found.push(...Object.getOwnPropertyNames(type).map((member) => `${name}.${member}`));
    }
    return found.filter((member) => !member.endsWith(".constructor"));
  });
  return new Set([...symbols.map(({ name }) => name), ...members]);
}

for (const [entry, path] of Object.entries(config.exports)) {
  const list = `tests/data/exports/${entry === "." ? "mod" : entry.slice("./".length)}.txt`;
  Deno.test(`${path} exports what ${list} has, and no name that is not there`, async () => {
    const present = await exportsOf(path);
    const promised = Deno.readTextFileSync(`${ROOT}/${list}`).match(/\S+/g);
    assertEquals(promised.filter((name) => !present.has(name)), [], "gone");
    const added = [...present].filter((name) => !name.includes(".") && !promised.includes(name));
    assertEquals(added, [], "an export is public for good: add it to the list if users need it");
  });
}
