// Reading the terminal's bytes. It goes through Node's streams, which are built into Deno, because
// those can stop reading: a cancelled `Deno.stdin` read still swallows the next input.

/** The part of a Node stream that is used. */
export interface NodeInput {
  on(event: "data" | "end" | "error", listener: (bytes: Uint8Array) => void): void;
  removeListener(event: string, listener: (bytes: Uint8Array) => void): void;
  pause(): void;
  resume(): void;
  destroy(): void;
  ref?(): void;
  unref?(): void;
}

interface NodeProcess {
  stdin: NodeInput;
  getBuiltinModule<T>(name: string): T;
}

/** Node's `process`. Touching it loads Node's layer, which takes some 30 ms. */
export function nodeProcess(): NodeProcess {
  return (globalThis as unknown as { process: NodeProcess }).process;
}

/** A new reader of the terminal that stdin (0) or stdout (1) is. It needs no permission. */
export function openTerminalInput(fd: number): NodeInput {
  type Module = { ReadStream: new (fd: number) => NodeInput };
  return new (nodeProcess().getBuiltinModule<Module>("node:tty").ReadStream)(fd);
}

const DRAIN_MS = 150;

/**
 * Discards mouse reports and answers that are still on their way, which the shell would show. `ask`
 * sends a query that every terminal answers; that answer is the last thing to come.
 */
export async function drainInput(ask: (query: string) => void): Promise<void> {
  const input = openTerminalInput(1);
  let seen = "";
  let timer = 0;
  await new Promise<void>((done) => {
    input.on("error", () => done());
    input.on("data", (bytes) => {
      seen = seen.slice(-8) + new TextDecoder().decode(bytes);
      if (seen.includes("\x1b[0n")) done();
    });
    ask("\x1b[5n");
    timer = Number(setTimeout(done, DRAIN_MS));
  });
  clearTimeout(timer);
  input.destroy();
}
