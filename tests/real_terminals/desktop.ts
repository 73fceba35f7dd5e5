// An X server of the suite's own, with its keyboard, mouse, clipboard and pixels.

export const DESKTOP_NEEDS = {
  Xvfb: "xvfb",
  xdotool: "xdotool",
  setxkbmap: "x11-xkb-utils",
  xclip: "xclip",
  convert: "imagemagick",
};

export const WIDTH = 1100;
export const HEIGHT = 760;

/** The screen at one moment. */
export class Picture {
  readonly width = WIDTH;
  readonly height = HEIGHT;
  readonly #pixels: Uint32Array;

  /** The pixels are the last part of a file in the XWD format. */
  constructor(xwd: Uint8Array) {
    this.#pixels = new Uint32Array(xwd.slice(-4 * WIDTH * HEIGHT).buffer);
  }

  equals(other: Picture): boolean {
    return this.#pixels.every((pixel, index) => pixel === other.#pixels[index]);
  }

  /** 0xRRGGBB. */
  at(y: number, x: number): number {
    return this.#pixels[y * WIDTH + x]! & 0xffffff;
  }
}

export class Desktop {
  readonly env: Record<string, string>;
  readonly #server: Deno.ChildProcess;
  readonly #folder: string;

  private constructor(server: Deno.ChildProcess, display: string, folder: string) {
    this.#server = server;
    this.#folder = folder;
    this.env = {
      PATH: Deno.env.get("PATH") ?? "",
      HOME: folder,
      DISPLAY: `:${display}`,
      LC_ALL: "C.UTF-8",
      LIBGL_ALWAYS_SOFTWARE: "1",
      NO_AT_BRIDGE: "1",
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      DENO_NO_UPDATE_CHECK: "1",
      SCREENDIR: `${folder}/screens`,
    };
  }

  static async start(): Promise<Desktop> {
    const folder = Deno.makeTempDirSync({ dir: "/tmp" });
    const screen = ["-screen", "0", `${WIDTH}x${HEIGHT}x24`, "-fbdir", folder, "-nocursor"];
    const server = new Deno.Command("Xvfb", {
      args: ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screen],
      stdout: "piped",
      stderr: "null",
    }).spawn();
    const { value } = await server.stdout.getReader().read();
    if (!value) throw new Error("Cannot start Xvfb");
    return new Desktop(server, new TextDecoder().decode(value).trim(), folder);
  }

  spawn([program, ...args]: string[], cwd = this.#folder): Deno.ChildProcess {
    const quiet = { stdin: "null", stdout: "null", stderr: "null" } as const;
    return new Deno.Command(program!, { args, cwd, env: this.env, clearEnv: true, ...quiet })
      .spawn();
  }

  run(program: string, ...args: (string | number)[]): string {
    const { success, stdout, stderr } = new Deno.Command(program, {
      args: args.map(String),
      env: this.env,
    }).outputSync();
    if (!success) throw new Error(`${program} ${args}: ${new TextDecoder().decode(stderr)}`);
    return new TextDecoder().decode(stdout);
  }

  xdotool(...args: (string | number)[]): string {
    return this.run("xdotool", ...args);
  }

  /** The topmost window. With no window manager, that is the newest. */
  get topWindow(): string {
    const windows = this.xdotool("search", "--maxdepth", 1, "--onlyvisible", "--class", ".");
    return windows.trim().split("\n").at(-1)!;
  }

  /** Makes some text the selection. The server's end ends its owner. */
  async select(text: string): Promise<void> {
    Deno.writeTextFileSync(`${this.#folder}/selection`, text);
    await this.spawn(["xclip", "selection"]).status;
  }

  get picture(): Picture {
    return new Picture(Deno.readFileSync(`${this.#folder}/Xvfb_screen0`));
  }

  savePicture(path: string): void {
    this.run("convert", `xwd:${this.#folder}/Xvfb_screen0`, "-trim", "+repage", path);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#server.kill();
    await this.#server.status;
    Deno.removeSync(this.#folder, { recursive: true });
  }
}
