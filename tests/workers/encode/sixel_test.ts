// Our sixel, as libsixel reads it.
import { assert, assertEquals } from "@std/assert";
import { SixelEncoder } from "../../../workers/encode/sixel.ts";
import { decodeWithLibsixel, peakSignalToNoise } from "../../support/libsixel.ts";
import { testWith } from "../../support/needs.ts";
import { decodeSixel, NONE, pictureOf } from "../../support/pixel_terminal.ts";
import { Random, seeds } from "../../support/random.ts";

const test = testWith("libsixel");
const encoder = new SixelEncoder();

function encode({ width, data }, colors = 256) {
  return encoder.encode(new Int32Array(data.slice().buffer), width, colors);
}

test("a picture of few colours comes back but for sixel's rounding, at any size", () => {
  for (const seed of seeds(12)) {
    const random = new Random(seed);
    const colors = Array.from(
      { length: random.int(1, 200) },
      () => random.int(0, 0xffffff) & 0xfcfcfc,
    );
    let color = 0;
    const source = pictureOf(random.int(1, 90), random.int(1, 40), () => {
      if (random.oneIn(seed + 1)) color = random.pick(colors);
      return color;
    });
    const decoded = decodeWithLibsixel(encode(source));
    assertEquals(decoded.width, source.width);
    assertEquals(decoded.height, source.height);
    assert(source.data.every((byte, i) => Math.abs(byte - decoded.data[i]) <= 2), `seed ${seed}`);
  }
});

test("a picture of many colours stays close to its source, and within the terminal's palette", () => {
  const source = pictureOf(256, 128, (y, x) => x << 16 | 2 * y << 8 | (x + y) / 1.5);
  for (const [colors, decibels] of [[256, 33], [16, 22]]) {
    const bytes = encode(source, colors);
    assertEquals(new TextDecoder().decode(bytes).match(/#\d+;2/g).length, colors);
    const quality = peakSignalToNoise(source, decodeWithLibsixel(bytes));
    assert(quality > decibels, `${quality} dB with ${colors} colours`);
  }
});

Deno.test("clear pixels are not set, even in a run of more than 9,999", () => {
  const source = pictureOf(20_003, 7, (y, x) => y === 6 && x > 10_000 ? 0xff0000 : undefined);
  const { pixels } = decodeSixel(new TextDecoder().decode(encode(source)).slice(6, -2));
  assertEquals(pixels.indexOf(0xff0000), 6 * 20_003 + 10_001);
  assertEquals(pixels.lastIndexOf(NONE), 6 * 20_003 + 10_000);
});
