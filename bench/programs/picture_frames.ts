// Frames of three animations of 800 × 480 pixels, which differ in how many colours and edges they have.
import type { Pixels } from "../../mod.ts";

export const WIDTH = 800;
export const HEIGHT = 480;

type Shader = (x: number, y: number, time: number) => [red: number, green: number, blue: number];

function wave(phase: number): number {
  return 127.5 + 127.5 * Math.sin(phase);
}

/** From -8 to 7, the same for the same arguments. */
function grain(x: number, y: number, salt: number): number {
  const mixed = Math.imul(x * 7919 + y * 104_729 + salt * 1_299_709, 0x9e3779b1);
  return Math.imul(mixed ^ mixed >>> 15, 0x85ebca6b) >> 28;
}

export const SHADERS: Record<string, Shader> = {
  fractal(column, row, time) {
    let x = (column - WIDTH / 2) / 250;
    let y = (row - HEIGHT / 2) / 250;
    let steps = 0;
    for (; steps < 64 && x * x + y * y < 4; steps++) {
      [x, y] = [x * x - y * y - 0.78, 2 * x * y + 0.13 + time / 200];
    }
    return [wave(steps / 5), wave(steps / 7 + 1), wave(steps / 11 + 2)];
  },
  "heat map"(x, y, time) {
    const heat = wave(Math.floor(x / 8) / 9 + time / 3) + wave(Math.floor(y / 8) / 5 + time / 5);
    return [heat / 2, heat / 3, 255 - heat / 2];
  },
  "grainy plasma"(x, y, time) {
    return [
      wave(x / 70 + time / 3) + grain(x, y, time),
      wave(y / 50 + x / 200) + grain(x, y, time + 100),
      wave((x + y) / 90 - time / 4) + grain(x, y, time + 200),
    ];
  },
};

export function framesOf(shader: Shader, count: number): Pixels[] {
  return Array.from({ length: count }, (_, time) => {
    const data = new Uint8ClampedArray(4 * WIDTH * HEIGHT).fill(0xff);
    for (let at = 0; at < WIDTH * HEIGHT; at++) {
      data.set(shader(at % WIDTH, Math.floor(at / WIDTH), time), 4 * at);
    }
    return { width: WIDTH, height: HEIGHT, data };
  });
}
