// The dashboard on OpenTUI's boxes and texts, as its users would write it. It runs on Bun.
// OpenTUI has no chart and no gauge, so those are made here, as text.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import * as layout from "./dashboard_data.ts";
import { runFrames, sleep } from "./frame_loop.ts";
import { COLS } from "./material.ts";

const [workload, pace, batches, library] = process.argv.slice(2) as [string, string, ...string[]];
const tui = await import(createRequire(`${library}/`).resolve("@opentui/core"));
const { CHART_COLS, COLUMNS, HEIGHTS, POINTS, SERVICES } = layout;

interface Chunk {
  __isChunk: true;
  text: string;
  fg: unknown;
  attributes: number;
}

const PALETTE = Array.from({ length: 9 }, (_, index) => tui.RGBA.fromIndex(index));
const BRAILLE_BLANK = 0x2800;
/** The bit of each dot of a braille cell: its left column from the top, and then its right. */
const DOT_BITS = [0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80];
const PLOT = { rows: HEIGHTS.plots - 4, cols: POINTS / 2 };
const BAR_COLS = COLS - CHART_COLS - 7;
const TABLE_ROWS = HEIGHTS.table - 3;

function chunk(text: string, color?: number, attributes = 0): Chunk {
  return { __isChunk: true, text, fg: color && PALETTE[color], attributes };
}

// Above 60, so that it does not hold a frame back.
const renderer = await tui.createCliRenderer({ targetFps: 120, maxFps: 120, useMouse: false });
let nextTop = 0;

/** Opens a pane under the last, or beside it. Gives the function that fills it. */
function openPane(title: string, height: number, left = 0, width = COLS) {
  const top = left > 0 ? nextTop - height : nextTop;
  const place = { position: "absolute", top, left, height, width };
  const box = new tui.BoxRenderable(renderer, {
    ...place,
    border: !!title,
    title: title || undefined,
  });
  const text = new tui.TextRenderable(renderer, {
    wrapMode: "none",
    width: "100%",
    height: "100%",
  });
  box.add(text);
  renderer.root.add(box);
  nextTop = top + height;
  return (chunks: Chunk[]): void => {
    text.content = new tui.StyledText(chunks);
  };
}

const data = new layout.DashboardData();
const log: Chunk[][] = [];
const panes = {
  chart: openPane("latency", HEIGHTS.plots, 0, CHART_COLS),
  gauges: openPane("load", HEIGHTS.plots, CHART_COLS, COLS - CHART_COLS),
  table: openPane("services", HEIGHTS.table),
  log: openPane("requests", HEIGHTS.log),
  status: openPane("", HEIGHTS.status),
};

function plot(): { dots: Uint8Array; colors: Uint8Array } {
  const dots = new Uint8Array(PLOT.rows * PLOT.cols);
  const colors = new Uint8Array(dots.length);
  const heightOf = (value: number) => Math.round((4 * PLOT.rows - 1) * (1 - value / 100));
  for (const [i, values] of data.series.entries()) {
    for (let x = 1; x < POINTS; x++) {
      const before = heightOf(values[x - 1]!);
      const now = heightOf(values[x]!);
      for (let y = Math.min(before, now); y <= Math.max(before, now); y++) {
        const cell = (y >> 2) * PLOT.cols + (x >> 1);
        dots[cell]! |= DOT_BITS[4 * (x & 1) + (y & 3)]!;
        colors[cell] = 3 + i;
      }
    }
  }
  return { dots, colors };
}

/** One chunk for each run of a colour. */
function chartChunks(): Chunk[] {
  const { dots, colors } = plot();
  const chunks: Chunk[] = [];
  for (let y = 0; y < PLOT.rows; y++) {
    let color = 8;
    let run = "    │";
    for (let cell = y * PLOT.cols; cell < (y + 1) * PLOT.cols; cell++) {
      if (dots[cell] && colors[cell] !== color) {
        chunks.push(chunk(run, color));
        color = colors[cell]!;
        run = "";
      }
      run += dots[cell] ? String.fromCharCode(BRAILLE_BLANK + dots[cell]!) : " ";
    }
    chunks.push(chunk(`${run}\n`, color));
  }
  return chunks;
}

function gaugeChunks(load: number): Chunk[] {
  const filled = Math.round(BAR_COLS * load / 100);
  return [chunk("█".repeat(filled), 6), chunk(`${"░".repeat(BAR_COLS - filled)} ${load}%\n\n`, 8)];
}

function rowChunks(service: layout.Service, selected: number): Chunk[] {
  const attributes = service.id === selected ? tui.TextAttributes.INVERSE : 0;
  const cells = COLUMNS.map(({ text, size }) => text(service).padEnd(size + 1));
  const state = layout.STATE_COLUMN;
  return [
    chunk(`\n${cells.slice(0, state).join("")}`, undefined, attributes),
    chunk(cells[state]!, layout.isBusy(service) ? 1 : 2, attributes),
    chunk(cells.slice(state + 1).join(""), undefined, attributes),
  ];
}

const HEADER = chunk(COLUMNS.map(({ title, size }) => title.padEnd(size + 1)).join(""));

function draw(frame: number): void {
  if (workload === "none") return;
  data.step(frame);
  for (const { line } of data.requests) {
    log.push([chunk(`${frame} `, 8), chunk("200", 2), chunk(`${line}\n`)]);
    if (log.length > layout.LOG_LIMIT) log.shift();
  }
  const selected = frame % SERVICES;
  const top = Math.max(0, selected + 1 - TABLE_ROWS);
  const inView = data.services.slice(top, top + TABLE_ROWS);
  panes.chart(chartChunks());
  panes.gauges(data.loads.flatMap(gaugeChunks));
  panes.table([HEADER, ...inView.flatMap((service) => rowChunks(service, selected))]);
  panes.log(log.slice(2 - HEIGHTS.log).flat());
  panes.status([chunk(`frame ${frame}`)]);
}

const write = (bytes: Uint8Array) => writeSync(1, bytes);
await runFrames({ draw, flush: () => sleep(20), write }, pace, batches!);
renderer.destroy();
