// How soon the picker shows a key while it filters a million lines.
import { Pty } from "../../tests/support/pty.ts";
import { reportKeys, timeUntil } from "./keys.ts";
import { MILLION } from "./timing.ts";

/** Each key comes as soon as the last has shown, so while the filter for the last is still running. */
async function typeAndErase(pty: Pty, filter: string): Promise<number[]> {
  const times: number[] = [];
  for (let length = 1; length <= filter.length; length++) {
    pty.send(filter[length - 1]!);
    times.push(await timeUntil(pty, 0, `> ${filter.slice(0, length)}`));
  }
  for (let length = filter.length - 1; length >= 0; length--) {
    pty.send("\x7f");
    times.push(await timeUntil(pty, 0, `> ${filter.slice(0, length) || "type to filter"}`));
  }
  return times;
}

export async function measurePicker(): Promise<void> {
  const path = new URL("../../examples/picker.ts", import.meta.url).pathname;
  const line = `seq -f './src/components/module-%.0f/index.ts' ${MILLION} | "$@"`;
  const picker = [Deno.execPath(), "run", "-q", "-A", path];
  await using pty = new Pty(["sh", "-c", line, "-", ...picker], { rows: 40, cols: 120 });
  await timeUntil(pty, 1, `${MILLION}/${MILLION}`);
  const times: number[] = [];
  for (const filter of ["module-999999", "index.tsx", "no-such-file", "components/module-5"]) {
    times.push(...await typeAndErase(pty, filter));
  }
  pty.send("\x1b");
  await pty.exit();
  reportKeys("the picker over 1,000,000 lines", times);
}
