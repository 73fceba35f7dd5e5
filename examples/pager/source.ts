// Bytes that can be read at any offset: a file's where they lie, or a pipe's as they arrive.

export interface Source {
  readonly size: number;
  /** Resolves once `size` bytes are there, or all that there will be. */
  reach(size: number): Promise<void>;
  read(offset: number, count: number): Uint8Array;
  /** Is called when more has come. */
  onGrowth?: () => void;
}

const MAX_PIPE_BYTES = 2 ** 31;

export function fileSource(file: Deno.FsFile): Source {
  return {
    size: file.statSync().size,
    reach: () => Promise.resolve(),
    read(offset: number, count: number): Uint8Array {
      const bytes = new Uint8Array(count);
      file.seekSync(offset, Deno.SeekMode.Start);
      return bytes.subarray(0, file.readSync(bytes) ?? 0);
    },
  };
}

/** Reads only as far as is asked, so that an endless pipe waits. */
export function pipeSource(stream: ReadableStream<Uint8Array>): Source {
  const reader = stream.getReader();
  const buffer = new ArrayBuffer(0, { maxByteLength: MAX_PIPE_BYTES });
  const bytes = new Uint8Array(buffer);
  let wanted = 0;
  let reading: Promise<void> | undefined;
  async function readOn(): Promise<void> {
    do {
      const { value } = await reader.read();
      const size = bytes.length;
      if (!value) break;
      if (size + value.length > MAX_PIPE_BYTES) {
        throw new RangeError("Cannot page more than 2 GiB from a pipe");
      }
      buffer.resize(size + value.length);
      bytes.set(value, size);
      source.onGrowth?.();
    } while (bytes.length < wanted);
    reading = undefined;
  }
  const source: Source = {
    get size(): number {
      return bytes.length;
    },
    reach(size: number): Promise<void> {
      wanted = size;
      if (bytes.length >= size) return Promise.resolve();
      reading ??= readOn();
      return reading;
    },
    read: (offset, count) => bytes.slice(offset, offset + count),
  };
  return source;
}
