// The package as users get it.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { testWith } from "./support/needs.ts";
import { ROOT, run, scratch } from "./support/scripts.ts";

const DENO = Deno.execPath();

async function succeed(command, cwd, env = {}) {
  const result = await run(command, { cwd, env });
  assertEquals(result.code, 0, result.stderr);
  return result;
}

/** Writes a program that says which thread composited it. */
function hello(folder, specifier) {
  Deno.writeTextFileSync(
    `${folder}/hello.ts`,
    `import { openScreen } from "${specifier}";
    using screen = openScreen();
    screen.refresh();
    screen.root.put(0, 0, "hello_on_" + screen.stats.thread).refresh();`,
  );
}

async function assertRuns(folder, ...args) {
  const { stdout } = await succeed([DENO, "run", "--no-prompt", ...args], folder, {
    DENO_DIR: `${folder}/cache`,
  });
  assertStringIncludes(stdout, "hello_on_worker");
}

testWith("git")("hello runs on the worker from a git clone, with no permission", async () => {
  const folder = scratch();
  // A repository of the files as they are now, less what git ignores.
  const git = [
    "git",
    `--git-dir=${folder}/origin`,
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
  ];
  for (const step of [["init"], ["add", "-A"], ["commit", "--no-gpg-sign", "-m", "all"]]) {
    await succeed([...git, `--work-tree=${ROOT}`, ...step], ROOT);
  }
  await succeed(["git", "clone", "origin", "mullion"], folder);
  hello(folder, "./mullion/mod.ts");
  await assertRuns(folder, "hello.ts");
});

Deno.test("hello runs from the tarball of deno pack", async () => {
  const folder = scratch();
  const installed = `${folder}/node_modules/@mullion/curses`;
  await succeed([DENO, "pack", "--allow-dirty", "--output", `${folder}/package.tgz`], ROOT);
  Deno.mkdirSync(installed, { recursive: true });
  await succeed(["tar", "xzf", `${folder}/package.tgz`, "--strip-components=1"], installed);
  Deno.writeTextFileSync(
    `${folder}/package.json`,
    `{ "dependencies": { "@mullion/curses": "*" } }`,
  );
  hello(folder, "@mullion/curses");
  await assertRuns(folder, "hello.ts");
});

Deno.test("hello runs after deno bundle --minify", async () => {
  const folder = scratch();
  hello(folder, `${ROOT}/mod.ts`);
  await succeed([DENO, "bundle", "--minify", "-o", "bundle.js", "hello.ts"], folder);
  await assertRuns(folder, "bundle.js");
});

Deno.test("hello runs over HTTP, with only the import permission", async () => {
  const serve = ({ url }) =>
    new Response(Deno.readFileSync(ROOT + new URL(url).pathname), {
      headers: { "content-type": "application/typescript" },
    });
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, serve);
  const folder = scratch();
  const host = `127.0.0.1:${server.addr.port}`;
  hello(folder, `http://${host}/mod.ts`);
  await assertRuns(folder, `--allow-import=${host}`, "hello.ts");
});

Deno.test("deno publish --dry-run and deno doc --lint pass", async () => {
  await succeed([DENO, "publish", "--dry-run", "--allow-dirty"], ROOT);
  await succeed([DENO, "doc", "--lint", "mod.ts"], ROOT);
});

function filesIn(folder) {
  return [...Deno.readDirSync(`${ROOT}/${folder}`)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );
}

Deno.test("every example in the docs type-checks, and those that need no terminal run", async () => {
  const folder = scratch();
  const examples = [];
  for (
    const file of ["README.md", "mod.ts", ...["docs", "core", "term"].flatMap(filesIn)].filter((
      file,
    ) => /\.(md|ts)$/.test(file))
  ) {
    for (
      const [, ignored, body] of Deno.readTextFileSync(`${ROOT}/${file}`).matchAll(
        /```ts( ignore)?\n(.*?)```/gs,
      )
    ) {
      const path = `${folder}/${examples.length}_${file.replace(/\W/g, "_")}.ts`;
      Deno.writeTextFileSync(
        path,
        body.replace(/^ \* ?/gm, "").replaceAll('"@mullion/curses"', `"${ROOT}/mod.ts"`),
      );
      examples.push({ path, runs: !ignored });
    }
  }
  await succeed([DENO, "check", ...examples.map(({ path }) => path)], folder);
  for (const { path, runs } of examples) {
    if (runs) await succeed([DENO, "run", "--no-prompt", path], folder);
  }
  assert(examples.length > 10);
});

Deno.test("no Unix-only call is made when the system is Windows", async () => {
  // A simulation: Deno's own signal calls are made to refuse what Windows refuses.
  const folder = scratch();
  hello(folder, `${ROOT}/mod.ts`);
  Deno.writeTextFileSync(
    `${folder}/windows.js`,
    `
    Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "windows" } });
    Deno.stdout.isTerminal = () => true;
    const refuse = (what) => { throw new Error("not on Windows: " + what); };
    Deno.addSignalListener = Deno.removeSignalListener = (signal) => signal === "SIGINT" || refuse(signal);
    Deno.openSync = (path) => (console.error("opened", path), refuse(path));
    await import("./hello.ts");`,
  );
  const { stdout, stderr } = await succeed([DENO, "run", "-A", "windows.js"], folder);
  assertEquals([stdout.includes("hello_on_worker"), stderr], [true, ""]);
});
