// The workloads, as the benchmark plans them. programs/ draws them.
import { COMPUTE_MS } from "./programs/frame_loop.ts";

export interface Workload {
  name: string;
  /** Whether it is run live, with curses calls. */
  live?: boolean;
  /** The frames in a batch flat out: some 0.1 s of ncurses' time. Without it, it is only live. */
  batch?: number;
  /** The program's own CPU time in each frame, which is not counted. */
  ownMicroseconds?: number;
  /** ncurses has no RGB cells, and sits these out. */
  needsRgb?: boolean;
  /** It is drawn with each library's widgets, and not with curses calls. */
  isDashboard?: boolean;
  /** The rivals have no twin of it. */
  isOursAlone?: boolean;
}

export const WORKLOADS: Workload[] = [
  { name: "dashboard", isDashboard: true },
  { name: "rich", isDashboard: true, isOursAlone: true },
  { name: "sparse", live: true, batch: 400 },
  { name: "full", live: true, batch: 25 },
  { name: "text", live: true, batch: 120 },
  { name: "unicode", live: true, batch: 70 },
  { name: "tail", live: true, batch: 600 },
  { name: "stack", live: true, batch: 300 },
  { name: "windows", live: true, batch: 250 },
  { name: "compute", live: true, ownMicroseconds: 1000 * COMPUTE_MS },
  { name: "panes", batch: 250 },
  { name: "one", batch: 4000 },
  { name: "rgb", batch: 10, needsRgb: true },
];

/** The loop that draws nothing. Its cost is subtracted from that of each live workload. */
export const EMPTY_LOOP: Workload = { name: "none" };

/** The variables that every program is given for a workload. */
export function environmentFor({ needsRgb }: Workload): Record<string, string> {
  return { NCURSES_NO_UTF8_ACS: "1", COLORTERM: needsRgb ? "truecolor" : "" };
}

/** The dashboard whose parts change at their own rates. It has programs of its own. */
export const MIXED: Workload = { name: "mixed" };
