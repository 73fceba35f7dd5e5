// What an animated picture costs the program's thread, and our sixel encoder beside libsixel's.
import type { Pixels } from "../mod.ts";
import { decodeWithLibsixel, peakSignalToNoise } from "../tests/support/libsixel.ts";
import { MAX_SIXEL_COLORS, SixelEncoder } from "../workers/encode/sixel.ts";
import { formatBeside, formatNumber, median, type Row } from "./figures.ts";
import { framesOf, SHADERS } from "./programs/picture_frames.ts";
import { fault, note } from "./progress.ts";
import { execute, SCRATCH } from "./system.ts";
import { openTerminal } from "./terminal.ts";

const PROGRAM = new URL("programs/picture.ts", import.meta.url).pathname;
const FRAMES = 9;
const CLOCKS = { call: "The calls", cpu: "All its CPU" };
/** Its default, and its quickest that does not give up the palette. */
const LIBSIXEL_WAYS = { img2sixel: [], "img2sixel -d none": ["-d", "none"] };

export async function measureDrawing(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const protocol of ["kitty", "sixel", "cells"]) {
    note(`pictures: ${protocol}`);
    const report = `${SCRATCH}/picture.json`;
    await using pty = openTerminal([Deno.execPath(), "run", "-A", PROGRAM, protocol, report]);
    while (pty.status === undefined) {
      while (pty.discard(20).length > 0);
      await new Promise((done) => setTimeout(done));
    }
    if (pty.status !== 0) fault(`the picture's program ends with status ${pty.status}`);
    const { samples, shownShare } = JSON.parse(Deno.readTextFileSync(report));
    const net = (way: string, clock: string): number =>
      median(samples[way][clock]) - median(samples.nothing[clock]);
    for (const [clock, Counting] of Object.entries(CLOCKS)) {
      rows.push({
        "Shown by": protocol,
        Counting,
        "`set`": formatNumber(net("copy", clock)),
        "`slice`": formatNumber(net("slice", clock)),
        "Drawing, over `set`": formatBeside(net("draw", clock), net("copy", clock)),
        "Frames shown": `${Math.round(100 * shownShare)}%`,
      });
    }
  }
  return rows;
}

interface Encoding {
  ms: number;
  sixel: Uint8Array;
}

function byLibsixel({ width, height, data }: Pixels, flags: string[]): Encoding {
  const [source, target] = [`${SCRATCH}/frame.ppm`, `${SCRATCH}/frame.six`];
  Deno.writeTextFileSync(source, `P6\n${width} ${height}\n255\n`);
  Deno.writeFileSync(source, Uint8Array.from(data).filter((_, at) => at % 4 < 3), { append: true });
  const start = performance.now();
  execute(["img2sixel", ...flags, "-o", target, source]);
  return { ms: performance.now() - start, sixel: Deno.readFileSync(target) };
}

export function measureSixel(): Row[] {
  const encoder = new SixelEncoder();
  const dot = { width: 1, height: 1, data: new Uint8Array(4) };
  const startMs = median(Array.from({ length: FRAMES }, () => byLibsixel(dot, []).ms));
  const ways: Record<string, (frame: Pixels) => Encoding> = {
    Mullion({ width, data }) {
      const pixels = new Int32Array(Uint8Array.from(data).buffer);
      const start = performance.now();
      const sixel = encoder.encode(pixels.slice(), width, MAX_SIXEL_COLORS);
      return { ms: performance.now() - start, sixel: sixel.slice() };
    },
  };
  for (const [name, flags] of Object.entries(LIBSIXEL_WAYS)) {
    ways[name] = (frame) => {
      const { ms, sixel } = byLibsixel(frame, flags);
      return { ms: ms - startMs, sixel };
    };
  }
  return Object.entries(SHADERS).flatMap(([picture, shader]) => {
    note(`sixel: ${picture}`);
    const frames = framesOf(shader, FRAMES);
    const results = frames.map((frame) => Object.values(ways).map((encode) => encode(frame)));
    const msOf = (way: number): number => median(results.map((result) => result[way]!.ms));
    return Object.keys(ways).map((name, way) => {
      const { sixel } = results[0]![way]!;
      return {
        Picture: picture,
        Encoder: name,
        ms: way === 0 ? formatNumber(msOf(way)) : formatBeside(msOf(way), msOf(0)),
        "PSNR, dB": peakSignalToNoise(frames[0]!, decodeWithLibsixel(sixel)).toFixed(1),
        KiB: formatNumber(sixel.length / 1024),
      };
    });
  });
}
