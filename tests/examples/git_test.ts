// The git browser, driven as a user would.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { openHeadless } from "../../mod.ts";
import { browse } from "../../examples/git.ts";
import { Repository } from "../../examples/git/repository.ts";
import { testWith } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { ROOT, run, scratch } from "../support/scripts.ts";

const BROWSER = [Deno.execPath(), "run", "-q", "-A", `${ROOT}/examples/git.ts`];
const LONG = { ms: 20_000 };

/** Makes a repository with a commit for each subject, which writes those files. */
async function repositoryOf(commits) {
  const cwd = scratch();
  const git = (...args) =>
    run(["git", "-c", "user.name=Ada", "-c", "user.email=a@example.com", ...args], { cwd });
  await git("init");
  for (const [subject, files] of Object.entries(commits)) {
    for (const [path, text] of Object.entries(files)) {
      Deno.mkdirSync(`${cwd}/${path}`.replace(/[^/]*$/, ""), { recursive: true });
      Deno.writeTextFileSync(`${cwd}/${path}`, text);
    }
    await git("add", "-A");
    await git("commit", "--no-gpg-sign", "-m", subject);
  }
  return cwd;
}

const HISTORY = {
  "Start": { "read me.md": "hello\n" },
  "Add the café": {
    "src/café.ts": "const price = 3;\n",
    "src/big.txt": `${"line\n".repeat(50_000)}needle\n`,
  },
};

testWith("git")(
  "the browser shows commits, files and diffs, searches, copies and runs a command",
  async () => {
    using screen = openHeadless({ rows: 30, cols: 100 });
    const browsing = browse(screen, await Repository.around(await repositoryOf(HISTORY)));
    await screen.waitFor(/2 commits[^]*▾ src[^]*café\.ts/, LONG);
    const { y, x } = screen.find("café.ts");
    screen.click(y, x);
    await screen.waitFor("+const price = 3;", LONG);
    const added = screen.find("const price");
    assertEquals(screen.cell(added.y, added.x).style.fg, 2);
    screen.drag(added, { ...added, x: added.x + 10 });
    screen.press("shift+tab", "up");
    await screen.waitFor("+line", LONG);
    assertEquals(screen.clipboard, "const price");
    while (!screen.find("+needle")) {
      screen.press("/", ..."needle", "enter");
      await screen.waitFor(/\+needle|No needle/, LONG);
      await new Promise((done) => setTimeout(done, 50));
    }

    screen.press("!");
    screen.paste("printf 'old\\rnew\\n'; echo oops >&2; exit 3");
    screen.press("enter");
    await screen.waitFor("ended with status 3", LONG);
    assert(screen.find("│new ") && screen.find("│oops "));
    screen.press("escape", "tab", "/", ..."start", "enter");
    await screen.waitFor(/1 commits with start[^]*\+hello/, LONG);
    screen.press("q");
    await browsing;
  },
);

testWith("git", "pty")("the browser opens a file in $EDITOR, and comes back", async () => {
  const cwd = await repositoryOf({ Start: HISTORY.Start });
  const env = { EDITOR: "sed -i s/hello/edited/", VISUAL: "" };
  await using pty = new Pty(BROWSER, { cwd, env, rows: 24, cols: 80 });
  await pty.shows("+hello");
  pty.send("\t\x1b[Be");
  await pty.until(() => Deno.readTextFileSync(`${cwd}/read me.md`) === "edited\n");
  await pty.shows("+hello");
  pty.send("q");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
});

testWith("git")(
  "with no commit the browser is empty, and outside a repository it says so",
  async () => {
    using screen = openHeadless();
    const browsing = browse(screen, await Repository.around(await repositoryOf({})));
    await screen.waitFor("0 commits");
    screen.press("down", "tab", "e", "y", "q");
    await browsing;
    const { code, stderr } = await run(BROWSER, { cwd: scratch(), env: { LC_ALL: "C" } });
    assertEquals(code, 2);
    assertStringIncludes(stderr, "not a git repository");
  },
);
