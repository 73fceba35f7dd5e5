// What new data costs a sorted table, with its next draw, beside a plain sort of the same rows.
import { openHeadless } from "../../mod.ts";
import { Table } from "../../core/widgets/mod.ts";
import { below } from "../programs/material.ts";
import { mediansInTurn, millisecondsOf, report } from "./timing.ts";

const ROWS = 50_000;
const ROUNDS = 21;

interface Job {
  id: number;
  name: string;
  load: number;
}

interface Update {
  what: string;
  by: "name" | "load";
  /** Changes the rows. It gives those to set, or nothing if the table has to notice. */
  change(jobs: Job[]): Job[] | void;
  /** How many times quicker than the plain sort it has to be. */
  least: number;
}

function newJob(id: number): Job {
  return { id, name: `job-${below(10_000_000).toString(36)}`, load: below(100_000) };
}

function changeTenth(jobs: Job[]): Job[] {
  for (let n = 0; n < ROWS / 10; n++) jobs[below(ROWS)]!.load = below(100_000);
  return jobs;
}

function pushOne(jobs: Job[]): void {
  jobs.push(newJob(jobs.length));
}

const UPDATES: Update[] = [
  { what: "a tenth changes", by: "load", change: changeTenth, least: 4 },
  { what: "a tenth changes", by: "name", change: changeTenth, least: 4 },
  {
    what: "all are new objects",
    by: "name",
    change: (jobs) => changeTenth(jobs.map((job) => ({ ...job }))),
    least: 2,
  },
  { what: "one is pushed", by: "name", change: pushOne, least: 10 },
];

const COMPARISONS = {
  name: (a: Job, b: Job) => a.name < b.name ? -1 : Number(a.name > b.name),
  load: (a: Job, b: Job) => a.load - b.load,
};

function measure({ what, by, change, least }: Update): void {
  using screen = openHeadless({ rows: 40, cols: 120 });
  let jobs = Array.from({ length: ROWS }, (_, id) => newJob(id));
  const table = new Table({
    rows: jobs,
    columns: [
      { title: "Name", text: ({ name }) => name },
      { title: "Load", text: ({ load }) => `${load}`, sortBy: ({ load }) => load },
    ],
    key: ({ id }) => id,
    sort: { column: by === "name" ? 0 : 1 },
  });
  table.index = ROWS / 2;
  const update = (): number => {
    const changed = change(jobs);
    if (changed) jobs = changed;
    return millisecondsOf(() => {
      if (changed) table.rows = changed;
      table.draw(screen.root);
    });
  };
  const sort = (): number => {
    const copy = jobs.slice();
    const ms = millisecondsOf(() => copy.sort(COMPARISONS[by]));
    const isRight = by === "name" || copy[table.index]!.load === table.selected!.load;
    if (!isRight || table.count !== copy.length) throw new Error(`Wrong rows after ${what}`);
    return ms;
  };
  const [ours = 0, plain = 0] = mediansInTurn(ROUNDS, update, sort);
  const times = `${ours.toFixed(2)} ms, a plain sort ${(plain / ours).toFixed(1)} times that`;
  report(`50,000 rows sorted by ${by}, ${what}: ${times}`, plain / ours >= least);
}

export function measureUpdates(): void {
  UPDATES.forEach(measure);
}
