// Progress and faults. They go to stderr, which leaves stdout to the tables.

/** Says what the benchmark is doing, after the minutes and seconds it has taken so far. */
export function note(message: string): void {
  const seconds = Math.round(performance.now() / 1000);
  const clock = `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
  console.error(`[${clock}] ${message}`);
}

/** Reports that some figures do not count, and makes the benchmark fail when it ends. */
export function fault(message: string): void {
  note(`FAULT: ${message}`);
  Deno.exitCode = 1;
}

/** Gives a function that notes each of the steps of a part, with its number. */
export function stepCounter(part: string, steps: number): (step: string) => void {
  let done = 0;
  return (step) => {
    done++;
    note(`${part} ${done}/${steps}: ${step}`);
  };
}
