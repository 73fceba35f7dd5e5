// The process's standard streams.

export type OutputName = "stdout" | "stderr";

export function isTerminal(name: OutputName | "stdin"): boolean {
  return Deno[name].isTerminal();
}

/** The terminal's size, if any standard stream is a terminal that has one. */
export function terminalSize(): { rows: number; cols: number } | undefined {
  try {
    const { rows, columns } = Deno.consoleSize();
    return { rows, cols: columns };
  } catch {
    return undefined;
  }
}

/** Blocks until all of `bytes` is written. For when no screen is open. */
export function writeAll(name: OutputName, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += Deno[name].writeSync(bytes.subarray(done));
}

/** Blocks for the next byte of stdin, and reads no further. Undefined at its end. */
export function readByte(): number | undefined {
  const byte = new Uint8Array(1);
  return Deno.stdin.readSync(byte) ? byte[0] : undefined;
}
