// A text file that grows and is rotated, whether by a new file under its name or by being emptied.

const CHUNK_BYTES = 1 << 18;
/** So much of its start tells whether it has been emptied and written again. */
const HEAD_BYTES = 256;

/** By its byte-order mark. The decoder drops that. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

function readHead(file: Deno.FsFile): Uint8Array {
  const head = new Uint8Array(HEAD_BYTES);
  file.seekSync(0, Deno.SeekMode.Start);
  return head.subarray(0, file.readSync(head) ?? 0);
}

/** Throws, and says why, unless a path is a file that can be followed. */
export function checkFile(path: string): void {
  if (!Deno.statSync(path).isFile) throw new TypeError("it is not a regular file");
  using file = Deno.openSync(path);
  const [first, second] = readHead(file);
  if (first === 0x1f && second === 0x8b) throw new TypeError("it is compressed: gunzip it first");
}

export class FollowedFile implements Disposable {
  readonly #path: string;
  readonly #buffer = new Uint8Array(CHUNK_BYTES);
  #file: Deno.FsFile;
  #position = 0;
  #head: Uint8Array = new Uint8Array();
  #decoder = new TextDecoder();

  constructor(path: string) {
    this.#path = path;
    this.#file = Deno.openSync(path);
  }

  /** How much of it has been read, from 0 to 1. */
  get progress(): number {
    return Math.min(1, this.#position / this.#file.statSync().size || 0);
  }

  /** The next text, or undefined if there is none for now. A new file starts with a line feed. */
  async read(): Promise<string | undefined> {
    if (this.#wasEmptied()) return this.#startAgain();
    // This is asked first, so that nothing which was written before the new file began is lost.
    const isReplaced = this.#isReplaced();
    this.#file.seekSync(this.#position, Deno.SeekMode.Start);
    const count = await this.#file.read(this.#buffer);
    if (count) {
      if (this.#position === 0) this.#decoder = new TextDecoder(encodingOf(this.#buffer));
      this.#position += count;
      return this.#decoder.decode(this.#buffer.subarray(0, count), { stream: true });
    }
    if (!isReplaced) return undefined;
    const next = Deno.openSync(this.#path);
    this.#file.close();
    this.#file = next;
    return this.#startAgain();
  }

  #startAgain(): string {
    this.#position = 0;
    this.#head = new Uint8Array();
    return "\n";
  }

  #wasEmptied(): boolean {
    const known = this.#head;
    this.#head = readHead(this.#file);
    return this.#file.statSync().size < this.#position ||
      known.some((byte, index) => byte !== this.#head[index]);
  }

  /** A server writes on in the old file until it is told of the new, so an empty one does not count. */
  #isReplaced(): boolean {
    try {
      const { ino, size } = Deno.statSync(this.#path);
      return size > 0 && ino !== this.#file.statSync().ino;
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return false;
      throw error;
    }
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }
}
