// deno task logs FILE
// An analyser of a web server's access log, which follows the file as it grows and is rotated.
import { openScreen, type Screen, splitRows, type Text } from "../mod.ts";
import { Axis, Chart, Help, Samples, Table } from "../core/widgets/mod.ts";
import { App } from "../term/app/mod.ts";
import { checkFile } from "./logs/followed_file.ts";
import { MOST_REQUESTS, type PathRow } from "./logs/requests.ts";
import { STATUS_NAMES } from "./logs/timeline.ts";
import type { Report, Task, Zoom } from "./logs/worker.ts";

const USAGE =
  `Shows a web server's access log, in the common or the combined format, and follows it.

Usage: deno task logs FILE

Drag over a chart, turn the wheel, or press + and - to zoom. The table counts what is in view.`;
const STATUS_COLORS = [35, 32, 172, 167, 244];
const UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];

function count(value: number): string {
  return `${value}`.replace(/\B(?=(\d{3})+$)/g, ",");
}

function size(bytes: number): string {
  const unit = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(1, bytes * 1.0005)) / 3));
  return `${Number((bytes / 1000 ** unit).toPrecision(3))} ${UNITS[unit]}`;
}

function summaryOf({ requests, dropped, unreadable, progress, problem }: Report): Text {
  const parts: Text[] = [`${count(requests)} requests`];
  if (dropped > 0) parts.push(` · ${count(dropped)} older ones dropped`);
  if (unreadable > 0) parts.push(` · ${count(unreadable)} unreadable lines`);
  if (progress !== undefined) parts.push(` · loading ${Math.floor(100 * progress)}%`);
  if (problem) parts.push(" · ", { text: problem, style: { fg: "red" } });
  return parts;
}

function pathTable(): Table<PathRow> {
  const figure = (title: string, name: "requests" | "errors" | "bytes", format = count) => ({
    title,
    text: (row: PathRow) => format(row[name]),
    sortBy: (row: PathRow) => row[name],
    align: "right" as const,
  });
  return new Table<PathRow>({
    columns: [
      figure("Requests", "requests"),
      figure("Errors", "errors"),
      figure("Sent", "bytes", size),
      { title: "Path", text: ({ path }) => path, size: { share: 1 } },
    ],
    key: ({ path }) => path,
    sort: { column: 0, descending: true },
    stick: "top",
  });
}

export async function analyse(screen: Screen, path: string): Promise<void> {
  const statuses = STATUS_NAMES.map(() => new Samples({ capacity: MOST_REQUESTS }));
  const sizes = new Samples({ capacity: MOST_REQUESTS });
  const time = new Axis({ time: true });
  const statusChart = new Chart({
    x: time,
    kind: "bars",
    stacked: true,
    aggregate: "sum",
    series: statuses.map((values, i) => ({
      name: STATUS_NAMES[i],
      values,
      color: STATUS_COLORS[i],
    })),
    interactive: true,
  });
  const sizeChart = new Chart({
    x: time,
    y: { scale: "log", format: size },
    series: [{ name: "size", values: sizes, kind: "points" }],
    interactive: true,
  });
  const table = pathTable();
  const help = new Help();
  const worker = new Worker(import.meta.resolve("./logs/worker.ts"), { type: "module" });
  let report: Report | undefined;
  let counted: string | undefined;

  function countInView(): void {
    const range = time.zoom;
    if (JSON.stringify(range) !== counted) worker.postMessage({ range } satisfies Zoom);
    counted = JSON.stringify(range);
  }

  const app: App = new App(screen, {
    draw(window, frame) {
      const heights = [{ share: 3 }, { share: 3 }, { share: 2 }, 1] as const;
      const [top, middle, bottom, footer] = splitRows(window.area, heights);
      const pane = (area: typeof top, title: Text) =>
        window.region({ ...area, title, border: "round" });
      const inView = time.zoom && report ? ` of ${count(report.inRange)} requests in view` : "";
      const options = { independent: true };
      countInView();
      frame.draw(statusChart, pane(top, report ? summaryOf(report) : "loading"), options);
      frame.draw(sizeChart, pane(middle, "response sizes"), options);
      frame.draw(table, pane(bottom, `busiest paths${inView}`));
      frame.draw(help, window.region({ ...footer, x: 1 }));
    },
    bindings: {
      quit: { keys: ["q"], help: "Quit", run: () => app.quit() },
      palette: { keys: [":"], help: "Commands", run: () => app.palette() },
    },
  });

  worker.onmessage = ({ data }: MessageEvent<Report>) => {
    report = data;
    table.rows = data.rows;
  };
  const handles = { statuses: statuses.map((samples) => samples.share()), sizes: sizes.share() };
  worker.postMessage({ path, ...handles } satisfies Task);
  await app.run().finally(() => worker.terminate());
}

if (import.meta.main) {
  const [path = "", ...others] = Deno.args;
  if (path === "--help") {
    console.log(USAGE);
    Deno.exit(0);
  }
  if (path === "" || others.length > 0) {
    console.error(USAGE);
    Deno.exit(2);
  }
  try {
    checkFile(path);
  } catch (error) {
    const reason = (error as Error).message.replace(/ \(os error.*/s, "");
    console.error(`Cannot read ${path}: ${reason}`);
    Deno.exit(1);
  }
  using screen = openScreen({ mouse: true, title: path });
  await analyse(screen, path);
}
