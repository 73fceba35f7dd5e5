// The processes, as a table or as a tree, with a filter.
import { type ScreenEvent, splitRows, type Text, type Window } from "../../mod.ts";
import { type Binding, type Frame, Input, Table, Tree } from "../../core/widgets/mod.ts";
import { bytes, heat } from "./format.ts";
import type { Process } from "./processes.ts";

function busy({ cpu }: Process): Text {
  return { text: (100 * cpu).toFixed(1), style: cpu > 0 ? { fg: heat(cpu) } : { dim: true } };
}

export class ProcessView {
  kind: "table" | "tree" = "table";
  #all: Process[] = [];
  #byParent = new Map<number, Process[]>();
  #isFiltering = false;
  readonly #filter = new Input({ prompt: "/ ", placeholder: "filter" });
  readonly #table = new Table<Process>({
    columns: [
      { title: "PID", text: ({ pid }) => `${pid}`, size: 7, align: "right" },
      { title: "USER", text: ({ user }) => user, size: 9 },
      { title: "CPU%", text: busy, sortBy: ({ cpu }) => cpu, size: 6, align: "right" },
      { title: "MEM", text: ({ memory }) => bytes(memory), size: 7, align: "right" },
      { title: "COMMAND", text: ({ command }) => command, size: { share: 1 } },
    ],
    key: ({ pid }) => pid,
    sort: { column: 2, descending: true },
    stick: "top",
  });
  readonly #tree = new Tree<Process>({
    rows: [],
    children: ({ pid }) => this.#byParent.get(pid),
    isLeaf: ({ pid }) => !this.#byParent.has(pid),
    startsOpen: () => true,
    key: ({ pid }) => pid,
    text: (row) => [{ text: `${row.pid} `, style: { dim: true } }, busy(row), " ", row.command],
  });

  readonly bindings: Record<string, Binding> = {
    filter: { keys: ["/"], help: "Filter", run: () => this.#setFiltering(true) },
    tree: { keys: ["t"], help: "Tree or table", run: () => this.#switchView() },
    keep: { keys: ["enter"], when: () => this.#isFiltering, run: () => this.#setFiltering(false) },
    clear: {
      keys: ["escape"],
      help: "Clear filter",
      when: () => this.#isFiltering || this.#filter.value !== "",
      run: () => this.#setFiltering(false, ""),
    },
  };

  get #view(): Table<Process> | Tree<Process> {
    return this.kind === "table" ? this.#table : this.#tree;
  }

  get selected(): Process | undefined {
    return this.#view.selected;
  }

  set processes(all: Process[]) {
    const pids = new Set(all.map(({ pid }) => pid));
    const byPid = all.toSorted((a, b) => a.pid - b.pid);
    this.#all = all;
    this.#byParent = Map.groupBy(byPid, ({ parent }) => pids.has(parent) ? parent : -1);
    this.#table.rows = all;
    this.#tree.rows = this.#byParent.get(-1) ?? [];
  }

  draw(window: Window, frame: Frame): void {
    const view = this.#view;
    const { value } = this.#filter;
    view.filter = value;
    const title = `processes ${view.count}/${this.#all.length}${value && ` · ${value}`}`;
    const pane = window.region({ border: "round", title });
    const [rows, field] = splitRows(pane.area, [{ share: 1 }, this.#isFiltering ? 1 : 0]);
    frame.draw(view, pane.region(rows));
    frame.draw(this.#filter, pane.region(field));
    if (this.#isFiltering) frame.focus(this.#filter);
  }

  /** The arrows move the selection while the filter is being typed. */
  handle(event: ScreenEvent): boolean {
    return this.#isFiltering && event.type === "key" && this.#view.handle(event);
  }

  #setFiltering(isFiltering: boolean, filter = this.#filter.value): void {
    this.#isFiltering = isFiltering;
    this.#filter.value = filter;
  }

  #switchView(): void {
    this.kind = this.kind === "table" ? "tree" : "table";
  }
}
