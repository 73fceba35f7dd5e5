// The worker that reads the log. Its samples reach the charts by themselves, and the rest as reports.
import { attachSamples, type Range, type SamplesHandle } from "../../core/widgets/mod.ts";
import { FollowedFile } from "./followed_file.ts";
import { LineReader } from "./line_reader.ts";
import { type PathRow, Requests } from "./requests.ts";
import { type Plotted, Timeline } from "./timeline.ts";

/** The first message. Each later one is a `Zoom`. */
export interface Task extends Plotted<SamplesHandle> {
  path: string;
}

export interface Zoom {
  range: Range | undefined;
}

export interface Report {
  rows: PathRow[];
  /** The requests in the range, those in all, and those that have gone for the limit. */
  inRange: number;
  requests: number;
  dropped: number;
  unreadable: number;
  /** From 0 to 1 while it loads. */
  progress: number | undefined;
  /** Why the file cannot be read at present. */
  problem: string | undefined;
}

const POLL_MS = 250;
const REPORT_MS = 300;
const REST_MS = 40;
/** The first burst is small, and the rest after it long, since the code that draws it is cold. */
const FIRST_REQUESTS = 8000;
const FIRST_REST_MS = 250;
const ALL_TIME = { min: -Infinity, max: Infinity };

const scope = globalThis as unknown as Pick<MessagePort, "postMessage" | "onmessage">;
const requests = new Requests();
const lines = new LineReader((request) => requests.add(request));
let range: Range = ALL_TIME;
let state: Pick<Report, "progress" | "problem"> = { progress: 0, problem: undefined };
let reportedAt = 0;
let zoomTimer: ReturnType<typeof setTimeout> | undefined;

function sleep(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}

function report(): void {
  const { rows, total: inRange } = requests.busiest(range);
  const { length, dropped } = requests;
  const { unreadable } = lines;
  scope.postMessage({ rows, inRange, requests: length, dropped, unreadable, ...state });
  reportedAt = performance.now();
}

/** Reads all that there is. False if that is nothing. */
async function catchUp(file: FollowedFile, timeline: Timeline): Promise<boolean> {
  let hasRead = false;
  for (let text = await file.read(); text !== undefined; text = await file.read()) {
    hasRead = true;
    lines.write(text);
    const isFirst = reportedAt === 0;
    const isLate = performance.now() - reportedAt >= REPORT_MS;
    const isDue = isLate || (isFirst && requests.length >= FIRST_REQUESTS);
    if (!isDue || file.progress === 1) continue;
    // A push asks for a frame. In bursts, with a rest after each, they leave a core free for keys.
    timeline.advance();
    state = { progress: file.progress, problem: undefined };
    report();
    await sleep(isFirst ? FIRST_REST_MS : REST_MS);
  }
  return hasRead;
}

async function follow({ path, statuses, sizes }: Task): Promise<void> {
  const samples = { statuses: statuses.map(attachSamples), sizes: attachSamples(sizes) };
  const timeline = new Timeline(requests, samples);
  using file = new FollowedFile(path);
  for (let reported = "";; await sleep(POLL_MS)) {
    let problem: string | undefined;
    try {
      if (!await catchUp(file, timeline)) lines.settle();
    } catch (error) {
      problem = (error as Error).message;
    }
    timeline.finish();
    const news = [requests.length, lines.unreadable, problem].join();
    const isNews = news !== reported || state.progress !== undefined;
    state = { progress: undefined, problem };
    reported = news;
    if (isNews) report();
  }
}

scope.onmessage = ({ data }: MessageEvent<Task | Zoom>) => {
  if ("path" in data) return follow(data);
  range = data.range ?? ALL_TIME;
  // Of a run of zooms, only the last is worth a count.
  clearTimeout(zoomTimer);
  zoomTimer = setTimeout(report);
};
