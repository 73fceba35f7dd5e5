// deno task git [FOLDER]
// A browser for a repository's history: its commits, what each changes, and the diff.
import { openScreen, type Screen, splitRows } from "../mod.ts";
import { Dialog, Help, Input, Log, Split, Table, Tree } from "../core/widgets/mod.ts";
import { App } from "../term/app/mod.ts";
import { type Commit, type Entry, Repository } from "./git/repository.ts";

const CHANGE_COLORS: Record<string, number> = { A: 35, D: 167 };

export async function browse(screen: Screen, repository: Repository): Promise<void> {
  const history: Commit[] = [];
  const commits = new Table({
    rows: history,
    columns: [
      { title: "Commit", text: ({ hash }) => ({ text: hash, style: { fg: 172 } }), size: 10 },
      {
        title: "Subject",
        size: { share: 1, min: 24 },
        text: ({ refs, subject }) => [{ text: refs && `(${refs}) `, style: { fg: 35 } }, subject],
      },
      { title: "Author", text: ({ author }) => author, size: 16 },
      { title: "Date", text: ({ date }) => date, size: 10, align: "right" },
    ],
    filterTime: 5,
  });
  const files = new Tree<Entry>({
    rows: [],
    children: ({ entries }) => [...entries!.values()],
    isLeaf: ({ entries }) => !entries,
    startsOpen: () => true,
    key: ({ path }) => path,
    text: ({ name, change = "" }) => ({ text: name, style: { fg: CHANGE_COLORS[change] } }),
  });
  const diff = new Log({ limit: Infinity });
  const changes = new Split({ first: files, second: diff, direction: "columns", ratio: 0.25 });
  const output = new Log();
  const help = new Help();
  let command = "";

  const app: App = new App(screen, {
    draw(window, frame) {
      const sizes = [{ share: 1 }, { share: 2 }, command ? { share: 1 } : 0, 1] as const;
      const [top, middle, bottom, footer] = splitRows(window.area, sizes);
      const title = `${commits.count} commits ${commits.filter && `with ${commits.filter}`}`.trim();
      frame.draw(commits, window.region({ ...top, title, border: "round" }));
      frame.draw(changes, window.region({ ...middle, title: shown.commit?.hash, border: "round" }));
      frame.draw(output, window.region({ ...bottom, title: command, border: "round" }));
      frame.draw(help, window.region({ ...footer, x: 1 }));
      const commit = commits.count > 0 ? commits.selected : undefined;
      if (commit !== shown.commit || (files.selected?.path ?? "") !== shown.path) {
        frame.watch(show(commit));
      }
    },
    bindings: {
      quit: { keys: ["q"], help: "Quit", run: () => app.quit() },
      palette: { keys: [":"], help: "Commands", run: () => app.palette() },
      search: { keys: ["/"], help: "Search", run: search },
      edit: { keys: ["e"], help: "Edit file", when: () => !!files.selected?.change, run: edit },
      run: { keys: ["!"], help: "Run", run: runCommand },
      stop: { keys: ["escape"], help: "Close output", when: () => !!command, run: stopCommand },
      copy: { keys: ["y"], help: "Copy hash", run: () => screen.copy(shown.commit?.hash ?? "") },
    },
  });

  let shown: { commit?: Commit; path: string; stop: AbortController } = {
    path: "",
    stop: new AbortController(),
  };

  /** Loads the files of a new commit, and the diff of the file that is chosen. */
  async function show(commit: Commit | undefined): Promise<void> {
    const isNew = commit !== shown.commit;
    if (isNew) files.rows = [];
    shown.stop.abort();
    shown = { commit, path: files.selected?.path ?? "", stop: new AbortController() };
    const { signal } = shown.stop;
    diff.clear();
    diff.top = 0;
    if (!commit) return;
    const top = isNew ? await repository.changes(commit, signal) : undefined;
    if (signal.aborted) return;
    if (top) files.rows = [top];
    await repository.diff(commit, shown.path, signal).pipeTo(diff.stream(), { signal }).catch(
      () => {},
    );
  }

  async function ask(title: string, value = ""): Promise<string | undefined> {
    const content = new Input({ prompt: "> ", value });
    return await app.modal(new Dialog({ title, content })) && content.value;
  }

  /** It filters the commits while they have the focus, and else searches the diff. */
  async function search(): Promise<void> {
    if (app.focused === commits) {
      commits.filter = await ask("Filter the commits", commits.filter) ?? commits.filter;
      return;
    }
    diff.search = await ask("Search the diff") ?? diff.search;
    app.focus(diff);
    if (diff.search !== "" && !diff.findNext()) app.notify(`No ${diff.search} in this diff`);
  }

  async function edit(): Promise<void> {
    const { success, code } = await screen.suspend(() => repository.edit(files.selected!.path));
    if (!success) app.notify(`The editor ended with status ${code}`);
  }

  let running = new AbortController();

  async function runCommand(): Promise<void> {
    const line = await ask("Run in the repository", command);
    if (!line) return;
    stopCommand();
    command = line;
    const { signal } = running;
    const { stdout, stderr, status } = repository.run(line, signal);
    await Promise.allSettled(
      [stdout, stderr].map((from) => from.pipeTo(output.stream(), { signal })),
    );
    const { code } = await status;
    if (!signal.aborted) output.add({ text: `ended with status ${code}`, style: app.theme.muted });
  }

  function stopCommand(): void {
    running.abort();
    running = new AbortController();
    command = "";
    output.clear();
  }

  const reading = new AbortController();

  async function readHistory(): Promise<void> {
    for await (const batch of repository.commits(reading.signal)) {
      history.push(...batch);
      app.invalidate();
    }
  }

  const run = app.run().finally(() =>
    [reading, running, shown.stop].forEach((work) => work.abort())
  );
  await Promise.all([run, readHistory()]);
}

if (import.meta.main) {
  const repository = await Repository.around(Deno.args[0] ?? ".").catch((error) => {
    console.error(`Cannot browse here: ${error.message}\nUsage: deno task git [FOLDER]`);
    Deno.exit(2);
  });
  using screen = openScreen({ mouse: true, title: "git" });
  await browse(screen, repository);
}
