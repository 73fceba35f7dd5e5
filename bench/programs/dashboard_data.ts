// What the dashboard shows, and how that changes in a frame. dashboard.rs has the same.
import { below } from "./material.ts";

export const SERVICES = 1000;
export const POINTS = 240;
export const LOG_LIMIT = 1000;
/** The height of each pane from the top, and the width of the chart beside the gauges. */
export const HEIGHTS = { plots: 18, table: 28, log: 13, status: 1 } as const;
export const CHART_COLS = 130;

const TEAMS = "billing search mail auth media geo chat export".split(" ");
const WIDE_TEAMS = "請求処理 検索 メール 인증 媒体 地図 聊天 輸出".split(" ");
const CHANGED_SERVICES = 20;
const NEW_REQUESTS = 3;

export interface Service {
  id: number;
  name: string;
  /** In tenths of a percent. */
  cpu: number;
  kiB: number;
}

export interface Request {
  frame: number;
  line: string;
}

export function isBusy({ cpu }: Service): boolean {
  return cpu > 800;
}

export const STATE_COLUMN = 2;
export const COLUMNS: { title: string; size: number; text(service: Service): string }[] = [
  { title: "Id", size: 6, text: ({ id }) => `${id}` },
  { title: "Service", size: 30, text: ({ name }) => name },
  { title: "State", size: 10, text: (service) => isBusy(service) ? "busy" : "ready" },
  { title: "CPU", size: 8, text: ({ cpu }) => (cpu / 10).toFixed(1) },
  { title: "Memory", size: 12, text: ({ kiB }) => `${kiB} KiB` },
  { title: "Host", size: 16, text: ({ id }) => `host-${id % 41}` },
  { title: "Team", size: 12, text: ({ id }) => TEAMS[id % 7]! },
  { title: "Command", size: 80, text: ({ id, name }) => `/opt/${name} --listen :${9000 + id} -vv` },
];

export class DashboardData {
  readonly services: Service[];
  readonly series: number[][] = [0, 1].map(() => new Array<number>(POINTS).fill(50));
  readonly loads: number[] = TEAMS.map(() => 0);
  /** Those of the last frame. */
  requests: Request[] = [];
  readonly #teams: string[];

  constructor(script: "ascii" | "wide" = "ascii") {
    this.#teams = script === "wide" ? WIDE_TEAMS : TEAMS;
    this.services = Array.from({ length: SERVICES }, (_, id) => {
      const name = `${this.#teams[id % 8]}-worker-${id}`;
      return { id, name, cpu: below(1000), kiB: below(100_000) };
    });
  }

  /** The selection is on the service whose number is the frame's, and those near it change. */
  step(frame: number): void {
    for (const values of this.series) {
      const next = values[POINTS - 1]! + below(11) - 5;
      values.shift();
      values.push(Math.max(0, Math.min(100, next)));
    }
    for (let i = 0; i < this.loads.length; i++) this.loads[i] = below(101);
    for (let i = 0; i < CHANGED_SERVICES; i++) {
      const service = this.services[(frame + SERVICES - 30 + below(60)) % SERVICES]!;
      service.cpu = below(1000);
    }
    this.requests = [];
    for (let i = 0; i < NEW_REQUESTS; i++) {
      const path = `/${this.#teams[below(8)]}/items/${below(100_000)}`;
      this.requests.push({ frame, line: ` GET ${path} in ${below(900)} ms` });
    }
  }
}
