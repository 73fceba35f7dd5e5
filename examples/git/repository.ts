// What the browser asks of git.
import { LineDecoder, plainText } from "../../mod.ts";

export interface Commit {
  hash: string;
  date: string;
  author: string;
  refs: string;
  subject: string;
}

/** A file that a commit changes, or a folder of such. The top folder's path is empty. */
export interface Entry {
  path: string;
  name: string;
  /** Git's letter for the change: A, M, D or T. */
  change?: string;
  entries?: Map<string, Entry>;
}

/** A merge is shown as what it brought to its first parent. */
const SHOW = ["show", "--first-parent", "--no-ext-diff"];

export class Repository {
  readonly folder: string;

  private constructor(folder: string) {
    this.folder = folder;
  }

  /** The one that a folder is in. Throws, and says why, if there is none. */
  static async around(folder: string): Promise<Repository> {
    const args = ["rev-parse", "--show-toplevel"];
    const { success, stdout, stderr } = await new Deno.Command("git", { args, cwd: folder })
      .output();
    const said = new TextDecoder().decode(success ? stdout : stderr).replace(/\n$/, "");
    if (!success) throw new Error(said.replace(/^fatal: /, ""));
    return new Repository(said);
  }

  #start(args: string[], signal: AbortSignal): ReadableStream<Uint8Array> {
    const options = [
      "--literal-pathspecs",
      "-c",
      "core.quotePath=false",
      "-c",
      "log.showSignature=false",
    ];
    const io = { stdin: "null", stdout: "piped", stderr: "null" } as const;
    const command = new Deno.Command("git", {
      args: [...options, ...args],
      cwd: this.folder,
      signal,
      ...io,
    });
    return command.spawn().stdout;
  }

  /** The history, a batch at a time, from the newest commit. */
  async *commits(signal: AbortSignal): AsyncGenerator<Commit[]> {
    const decoder = new LineDecoder();
    for await (
      const chunk of this.#start(["log", "--format=%h%x09%as%x09%aN%x09%D%x09%s"], signal)
    ) {
      yield decoder.write(chunk).map((line) => {
        const [hash = "", date = "", author = "", refs = "", ...subject] = plainText(line).split(
          "\t",
        );
        return { hash, date, author, refs, subject: subject.join(" ") };
      });
      // Keys are read only when the event loop sleeps, and git always has more.
      await new Promise((done) => setTimeout(done, 3));
    }
  }

  /** The folder of all that a commit changes. */
  async changes({ hash }: Commit, signal: AbortSignal): Promise<Entry> {
    const args = [...SHOW, "--format=", "--name-status", "--no-renames", "-z", hash];
    const fields = (await new Response(this.#start(args, signal)).text()).split("\0");
    const top: Entry = { path: "", name: `${fields.length >> 1} changed`, entries: new Map() };
    for (let i = 0; i + 1 < fields.length; i += 2) {
      let entry = top;
      for (const name of fields[i + 1]!.split("/")) {
        const path = entry === top ? name : `${entry.path}/${name}`;
        entry.entries ??= new Map();
        if (!entry.entries.has(name)) entry.entries.set(name, { path, name });
        entry = entry.entries.get(name)!;
      }
      entry.change = fields[i];
    }
    return top;
  }

  /** In colour: a whole commit with its message, or what it does under one path. */
  diff({ hash }: Commit, path: string, signal: AbortSignal): ReadableStream<Uint8Array> {
    const part = path === "" ? [hash] : ["--format=", hash, "--", path];
    return this.#start([...SHOW, "--color=always", "--patch", ...part], signal);
  }

  /** Starts a line of the shell's. Its output is piped. */
  run(line: string, signal: AbortSignal): Deno.ChildProcess {
    const io = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
    return new Deno.Command("sh", { args: ["-c", line], cwd: this.folder, signal, ...io }).spawn();
  }

  /** Opens the working copy of a file. As git does, it lets `$EDITOR` have arguments. */
  edit(path: string): Promise<Deno.CommandStatus> {
    const args = ["-c", '${VISUAL:-${EDITOR:-vi}} "$1"', "sh", `${this.folder}/${path}`];
    return new Deno.Command("sh", { args, cwd: this.folder }).spawn().status;
  }
}
