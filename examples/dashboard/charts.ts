// Draws the machine's figures.
import { Canvas, type Color, rgb, type Window } from "../../mod.ts";
import type { Sample } from "./machine.ts";

export const percent = (share: number): string => `${Math.round(100 * share)}%`.padStart(4);
export const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;
const heat = (share: number): number =>
  rgb(Math.min(255, 80 + 350 * share), Math.min(220, 440 - 360 * share), 110);

/** Values from 0 to 1, the newest at the right. */
function plot(window: Window, values: number[], color: (height: number) => Color): void {
  const canvas = new Canvas(window);
  const { width, height } = canvas;
  values.slice(-width).forEach((value, i, shown) => {
    for (let dot = 0; dot <= Math.min(1, value) * (height - 1); dot++) {
      canvas.point(width - shown.length + i, height - 1 - dot, color(dot / height));
    }
  });
  canvas.draw();
}

export function drawCpu(window: Window, history: Sample[]): void {
  const { cpu, cores } = history.at(-1)!;
  plot(window, history.map(({ cpu }) => cpu), heat);
  window.configure({ title: `cpu ${percent(cpu).trim()}` });
  cores.slice(0, window.rows >> 1).forEach((busy, i) =>
    window.put(i, 1, `core ${i} ${percent(busy)} `, { fg: heat(busy) })
  );
}

export function drawMemory(window: Window, history: Sample[]): void {
  const { used, total } = history.at(-1)!;
  plot(window, history.map(({ used }) => used / total), () => rgb(110, 170, 255));
  window.configure({ title: `memory ${gibibytes(used)} of ${gibibytes(total)}` });
}

export function drawLoad(window: Window, history: Sample[]): void {
  const top = Math.max(history[0]!.cores.length, ...history.map(({ load }) => load[0]!));
  plot(window, history.map(({ load }) => load[0]! / top), () => rgb(200, 140, 255));
  window.configure({
    title: `load ${history.at(-1)!.load.map((load) => load.toFixed(2)).join(" ")}`,
  });
}
