// Runs the same programs on ncurses and on Mullion, and compares every result, cursor position and
// window cell, and the pictures and cursors that the escapes leave in an emulator.
import { Emulator, firstDifference } from "../support/emulator.ts";
import { COLS, ROWS } from "./programs.ts";

async function replay(module, programs) {
  const folder = Deno.makeTempDirSync();
  try {
    Deno.writeTextFileSync(`${folder}/programs`, JSON.stringify(programs));
    const script = [import.meta.resolve("./replay.ts"), import.meta.resolve(module)];
    const { stdout, stderr, success } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", "--no-config", ...script, `${folder}/programs`, `${folder}/results`],
      env: {
        ...{ TERM: "xterm-256color", LC_ALL: "C.UTF-8", NCURSES_NO_UTF8_ACS: "1", NO_COLOR: "" },
        ...{ LINES: `${ROWS}`, COLUMNS: `${COLS}` },
      },
      stdin: "null",
    }).output();
    if (!success) throw new Error(`${module} did not finish: ${new TextDecoder().decode(stderr)}`);
    using emulator = new Emulator(ROWS, COLS);
    let start = 0;
    const nextPicture = () => {
      const end = stdout.indexOf(0, start);
      emulator.write(stdout.subarray(start, end));
      start = end + 1;
      return { cells: emulator.picture(), cursor: emulator.cursor.join() };
    };
    return JSON.parse(Deno.readTextFileSync(`${folder}/results`)).map((result, i) => {
      const looks = programs[i].steps.filter(({ call }) => call === "look");
      return { ...result, pictures: [...looks.map(nextPicture), nextPicture()] };
    });
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

function difference({ steps }, want, got) {
  const step = want.returns.findIndex((result, i) => result !== got.returns[i]);
  if (step >= 0) {
    return `step ${step} ${JSON.stringify(steps[step])}: wanted ${want.returns[step]}, got ${
      got.returns[step]
    }`;
  }
  for (const name in want.windows) {
    const cell = firstDifference(want.windows[name], got.windows[name]);
    if (cell) return `window ${name} ${cell}`;
  }
  for (const [i, { cells, cursor }] of want.pictures.entries()) {
    const ours = got.pictures[i];
    const cell = firstDifference(cells, ours.cells);
    if (cell) return `picture ${i} ${cell}`;
    if (cursor !== ours.cursor) {
      return `picture ${i}: wanted the cursor at ${cursor}, got ${ours.cursor}`;
    }
  }
}

/** For each program, how Mullion differs from ncurses, or undefined. */
export async function compare(programs) {
  const [want, got] = await Promise.all(
    ["./binding.ts", "../../mod.ts"].map((module) => replay(module, programs)),
  );
  return programs.map((program, i) => difference(program, want[i], got[i]));
}
