// An animated picture at 60 frames a second: `picture.ts kitty|sixel|cells REPORT_FILE`.
//
// It takes turns at four things, after it has made each frame in one buffer: nothing more, a copy of
// the pixels into another, a copy into a new one, and drawing them. It reports its own thread's CPU for a frame of each, in µs.
import { type ImageProtocol, openScreen } from "../../mod.ts";
import { sleep } from "./frame_loop.ts";
import { framesOf, HEIGHT, SHADERS, WIDTH } from "./picture_frames.ts";

const FRAME_MS = 1000 / 60;
const FRAMES_A_TURN = 40;
const TURNS = 9;

function threadTime(): number {
  return parseInt(Deno.readTextFileSync("/proc/thread-self/schedstat")) / 1000;
}

const frames = framesOf(SHADERS.fractal!, 4);
const image = { width: WIDTH, height: HEIGHT, data: new Uint8ClampedArray(4 * WIDTH * HEIGHT) };
const copy = image.data.slice();

using screen = openScreen({ images: Deno.args[0] as ImageProtocol });
// A terminal that does not answer is taken to have cells of 10 × 20.
const window = screen.window({ rows: HEIGHT / 20, cols: WIDTH / 10 });
const ways = {
  nothing: () => {},
  copy: () => copy.set(image.data),
  slice: () => image.data.slice(),
  draw: () => window.drawImage(image).refresh(),
};

const samples: Record<string, { cpu: number[]; call: number[] }> = {};
for (let turn = 0; turn < TURNS; turn++) {
  for (const [name, way] of Object.entries(ways)) {
    samples[name] ??= { cpu: [], call: [] };
    const { cpu, call } = samples[name];
    // The clock is exact only just after a sleep.
    await sleep(2 * FRAME_MS);
    const before = threadTime();
    for (let frame = 0; frame < FRAMES_A_TURN; frame++) {
      image.data.set(frames[frame % frames.length]!.data);
      const start = performance.now();
      way();
      call.push(1000 * (performance.now() - start));
      await sleep(FRAME_MS);
    }
    cpu.push((threadTime() - before) / FRAMES_A_TURN);
  }
}
const { frames: shown, published } = screen.stats;
Deno.writeTextFileSync(Deno.args[1]!, JSON.stringify({ samples, shownShare: shown / published }));
