// A user's seat at one real terminal: a shell to give commands to, and the cells on the screen.
import { paletteRgb } from "../../core/cells/color.ts";
import type { PixelSize, ScreenEvent } from "../../mod.ts";
import { type Desktop, HEIGHT, type Picture, WIDTH } from "./desktop.ts";
import { CORNER } from "./layout.ts";
import type { Terminal } from "./terminals.ts";

const FOLDER = decodeURIComponent(new URL(".", import.meta.url).pathname);

/** Runs the files job0, job1 and so on as they appear, and leaves the status of each in done0… */
const SHELL = `
trap : INT
for ((n = 0; ; n++)); do
  until [ -e job$n ]; do sleep 0.02; done
  . ./job$n
  echo $? > status && mv status done$n
done
`;

const PATIENCE_MS = 15_000;
/** A look at the screen costs much, and the terminal needs the processor more. */
const LOOK_EVERY_MS = 50;
const STEADY_LOOKS = 4;

/** Resolves to what `look` gives once that is truthy. */
export async function until<T>(look: () => T, describe: () => string): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const found = look();
    if (found) return found;
    await new Promise((done) => setTimeout(done, LOOK_EVERY_MS));
  }
  throw new Error(`Gave up waiting: ${describe()}`);
}

/** Waits until `fault` finds nothing wrong with the screen. */
export async function expectPicture(seat: Seat, fault: (picture: Picture) => string | undefined) {
  await until(() => !fault(seat.desktop.picture), () => fault(seat.desktop.picture) ?? "");
}

/** A line of the program's report. */
export interface Report {
  rows: number;
  cols: number;
  theme?: string;
  isAnswered: boolean;
  event?: ScreenEvent;
  images?: string;
  cellSize?: PixelSize;
}

/** Whether two colours are the same, but for how a terminal rounds or defines its palette. */
function isNear(color: number, other: number): boolean {
  return [0, 8, 16].every((shift) =>
    Math.abs(((color >> shift) & 0xff) - ((other >> shift) & 0xff)) <= 2
  );
}

export class Seat {
  readonly desktop: Desktop;
  readonly terminal: Terminal;
  readonly #flags: string;
  readonly #folder = Deno.makeTempDirSync({ dir: "/tmp" });
  readonly #process: Deno.ChildProcess;
  #window = "";
  #jobs = 0;
  #cell = { top: 0, left: 0, height: 0, width: 0 };

  constructor(desktop: Desktop, terminal: Terminal, flags: string) {
    this.desktop = desktop;
    this.terminal = terminal;
    this.#flags = flags;
    const script = `${this.#folder}/shell`;
    Deno.writeTextFileSync(script, `cd ${this.#folder}${SHELL}`);
    this.#process = desktop.spawn(terminal.command(script, this.#folder), this.#folder);
  }

  /** Waits for the window, gives it the keyboard, and finds its cells from one that is coloured. */
  async sitDown(): Promise<void> {
    await this.#findCells();
    this.#window = this.desktop.topWindow;
    this.desktop.xdotool("windowfocus", "--sync", this.#window);
    if (this.terminal.isForPictures) return;
    this.resize(26, 80);
    await this.run(`until [ "$(stty size | cut -d' ' -f1)" = 26 ]; do sleep 0.05; done`);
    await this.#findCells();
  }

  async #findCells(): Promise<void> {
    await this.run(`printf '\\e[H\\e[2J\\e[48;5;${CORNER}m \\e[m\\n\\n'`);
    await this.measureCells();
  }

  /** The first cell must have the corner's colour. */
  async measureCells(): Promise<void> {
    await until(() => this.#findFirstCell(this.desktop.picture), () => "no window appears");
    this.#findFirstCell(await this.steadyPicture());
  }

  get cellSize(): PixelSize {
    return { width: this.#cell.width, height: this.#cell.height };
  }

  /** How many of so many rows and columns the desktop has room for. */
  cellsInView(rows: number, cols: number): { rows: number; cols: number } {
    const { top, left, height, width } = this.#cell;
    return {
      rows: Math.min(rows, Math.floor((HEIGHT - top) / height)),
      cols: Math.min(cols, Math.floor((WIDTH - left) / width)),
    };
  }

  /** The screen, once it has stopped changing, for what is to be measured and not only waited for. */
  async steadyPicture(): Promise<Picture> {
    let picture = this.desktop.picture;
    let sameLooks = 0;
    await until(() => {
      const last = picture;
      picture = this.desktop.picture;
      sameLooks = picture.equals(last) ? sameLooks + 1 : 0;
      return sameLooks > STEADY_LOOKS;
    }, () => "the screen keeps changing");
    return picture;
  }

  #findFirstCell(picture: Picture): boolean {
    const isCorner = (y: number, x: number) => isNear(picture.at(y, x), paletteRgb(CORNER));
    for (let top = 0; top < 120; top++) {
      for (let left = 0; left < 60; left++) {
        if (!isCorner(top, left)) continue;
        this.#cell = { top, left, height: 1, width: 1 };
        while (isCorner(top + this.#cell.height, left)) this.#cell.height++;
        while (isCorner(top, left + this.#cell.width)) this.#cell.width++;
        return true;
      }
    }
    return false;
  }

  /** A file that a command has written, or the empty string. */
  read(name: string): string {
    try {
      return Deno.readTextFileSync(`${this.#folder}/${name}`);
    } catch {
      return "";
    }
  }

  /** Starts a command. The function that is returned waits for its status. */
  start(command: string): () => Promise<number> {
    const job = this.#jobs++;
    Deno.writeTextFileSync(`${this.#folder}/next`, command);
    Deno.renameSync(`${this.#folder}/next`, `${this.#folder}/job${job}`);
    return async () => Number(await until(() => this.read(`done${job}`), () => command));
  }

  run(command: string): Promise<number> {
    return this.start(command)();
  }

  /** Starts a program, and waits until the terminal has answered it. */
  async startProgram(
    kind: string,
    options: object,
    program = "program.ts",
  ): Promise<() => Promise<number>> {
    Deno.writeTextFileSync(`${this.#folder}/reports`, "");
    const deno = `'${Deno.execPath()}' run --quiet --no-config --no-prompt ${this.#flags}`;
    const status = this.start(
      `${deno} '${FOLDER}${program}' ${kind} '${JSON.stringify(options)}' 2>reports`,
    );
    await this.until(() => this.reports.filter((report) => report.isAnswered).length > 2);
    return status;
  }

  get reports(): Report[] {
    const lines = this.read("reports").split("\n").slice(0, -1);
    const complaints = lines.filter((line) => !line.startsWith("{"));
    if (complaints.length > 0) throw new Error(`The program says: ${complaints.join("\n")}`);
    return lines.map((line) => JSON.parse(line));
  }

  get events(): ScreenEvent[] {
    return this.reports.flatMap(({ event }) => event ?? []);
  }

  until<T>(look: () => T): Promise<T> {
    return until(look, () => this.read("reports").slice(-300));
  }

  /** The events that come of what `act` does. A full stop is typed after it, to mark their end. */
  async eventsOf(act: () => void | Promise<void>): Promise<ScreenEvent[]> {
    const isMark = (event: ScreenEvent) => event.type === "key" && event.name === ".";
    const before = this.events.length;
    await act();
    this.press("period");
    await this.until(() => this.events.slice(before).some(isMark));
    return this.events.slice(before).filter((event) => !isMark(event));
  }

  /** Presses and releases keys, by their X11 names. */
  press(...keys: string[]): void {
    this.desktop.xdotool("key", "--delay", 30, ...keys);
  }

  pointAt(y: number, x: number): void {
    const { top, left, height, width } = this.#cell;
    this.desktop.xdotool("mousemove", left + x * width + 3, top + y * height + 5);
  }

  /** Resizes the window to about this many cells. */
  resize(rows: number, cols: number): void {
    const { top, left, height, width } = this.#cell;
    const size = [cols * width + 2 * left + 2, rows * height + 2 * top + 2];
    this.desktop.xdotool("windowsize", this.#window, ...size);
  }

  loseFocus(): void {
    this.desktop.xdotool("windowfocus", 0);
  }

  gainFocus(): void {
    this.desktop.xdotool("windowfocus", "--sync", this.#window);
  }

  /** The pixels of some cells of a row. */
  pixels(picture: Picture, y: number, x: number, cols = 1): number[] {
    const { top, left, height, width } = this.#cell;
    const pixels = [];
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < cols * width; column++) {
        pixels.push(picture.at(top + y * height + row, left + x * width + column));
      }
    }
    return pixels;
  }

  /** The colour that most of a cell has. */
  background(picture: Picture, y: number, x: number): number {
    const groups = Map.groupBy(this.pixels(picture, y, x), (pixel) => pixel);
    return [...groups.values()].sort((a, b) => b.length - a.length)[0]![0]!;
  }

  hasColor(picture: Picture, y: number, x: number, index: number): boolean {
    return isNear(this.background(picture, y, x), paletteRgb(index));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    try {
      this.#process.kill();
    } catch {
      // It has ended by itself.
    }
    await this.#process.status;
    Deno.removeSync(this.#folder, { recursive: true });
  }
}
