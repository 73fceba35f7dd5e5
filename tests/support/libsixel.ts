// Reading sixel with libsixel's sixel2png, a decoder that we did not write.
import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import type { Pixels } from "../../mod.ts";

const CHANNELS = 3;

/** What a PNG's filter of this number takes a byte to be, from those to its left, above and between. */
function predicted(filter: number, left: number, above: number, corner: number): number {
  if (filter < 4) return [0, left, above, (left + above) >> 1][filter]!;
  const distance = (byte: number): number => Math.abs(left + above - corner - byte);
  return [left, above, corner].reduce((best, byte) =>
    distance(byte) < distance(best) ? byte : best
  );
}

/** Only 8-bit RGB, which is what sixel2png writes. */
function readPng(png: Buffer): Pixels {
  const width = png.readUInt32BE(16);
  const height = png.readUInt32BE(20);
  const parts = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const body = png.subarray(at + 8, at + 8 + png.readUInt32BE(at));
    if (png.toString("latin1", at + 4, at + 8) === "IDAT") parts.push(body);
  }
  const rows = inflateSync(Buffer.concat(parts));
  const stride = 1 + CHANNELS * width;
  if (rows.length !== stride * height) throw new Error("Cannot read a PNG that is not 8-bit RGB");
  const data = new Uint8Array(4 * width * height).fill(0xff);
  for (let at = 0; at < data.length; at++) {
    if (at % 4 === CHANNELS) continue;
    const y = Math.floor(at / 4 / width);
    const x = (at >> 2) % width;
    const before = (up: number, back: number): number =>
      y < up || x < back ? 0 : data[at - 4 * (up * width + back)]!;
    const guess = predicted(rows[y * stride]!, before(0, 1), before(1, 0), before(1, 1));
    data[at] = rows[y * stride + 1 + CHANNELS * x + at % 4]! + guess;
  }
  return { width, height, data };
}

export function decodeWithLibsixel(sixel: Uint8Array): Pixels {
  const folder = Deno.makeTempDirSync();
  try {
    Deno.writeFileSync(`${folder}/in`, sixel);
    new Deno.Command("sixel2png", { args: ["-i", "in", "-o", "out"], cwd: folder }).outputSync();
    return readPng(Buffer.from(Deno.readFileSync(`${folder}/out`)));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** How close two opaque pictures are, in decibels. */
export function peakSignalToNoise({ data }: Pixels, other: Pixels): number {
  let squares = 0;
  for (let at = 0; at < data.length; at++) squares += (data[at]! - other.data[at]!) ** 2;
  return 10 * Math.log10(255 ** 2 / (squares / (data.length / 4 * CHANNELS)));
}
