// The questions that a terminal is asked, and what its answers say that it can do.
import { luma } from "../../core/cells/color.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { KITTY_QUERY, PixelAnswers } from "./pixel_answers.ts";
import { HARMLESS, type KnownTerminal, TERMINALS, type Topic } from "./terminals.ts";

/** Every terminal answers this (DA1), and in turn, so its answer is the last of a batch. */
const END_OF_BATCH = "\x1b[c";

/** XTVERSION and DA2, which a terminal that does not know them swallows. */
export const IDENTITY_QUERIES: string = `\x1b[>q\x1b[>c${END_OF_BATCH}`;

const MODES = ["?2026", "?2027", "?2031", "?69", "?1036", "8"];
const TERMCAPS = ["RGB", "Tc", "Smulx"];

// What DECRQM answers for a mode. 0 is for one that is not known, and 4 for one that is always off.
const MODE_ON = 1;
const MODE_OFF = 2;
const MODE_ALWAYS_ON = 3;

/** From this class of DA1 on, a terminal claims a VT220's parser, which swallows any CSI. */
const VT220_CLASS = 62;
/** Among the features that follow the class. */
const SIXEL_FEATURE = "4";

/** All in which a terminal's own row overrules the guess that was made from its name. */
const OVERRULED = [
  "terminal",
  "colors",
  "attrs",
  "strike",
  "fancyUnderline",
  "links",
  "redefinesColors",
  "backColorErase",
  "erasesCharacters",
  "columnAddress",
  "scrollsByCount",
  "otherKeys",
  "reflows",
  "reflowLeavesCursor",
  "keepsWrapMarks",
  "keepsDeletedImages",
  "inflatesLargeImages",
  "backTabIsEscapeTab",
] as const;

function toHex(text: string): string {
  return text.replace(/./g, (letter) => letter.charCodeAt(0).toString(16));
}

/** 0xRRGGBB from X11's `r/g/b`, in which each channel has one to four hex digits. */
function parseColor(channels: string): number {
  let color = 0;
  for (const digits of channels.split("/")) {
    const share = parseInt(digits, 16) / (16 ** digits.length - 1);
    color = (color << 8) | Math.round(255 * share);
  }
  return color;
}

function themeOf(background: number): "light" | "dark" {
  return luma(background) >= 128 ? "light" : "dark";
}

/** What a terminal has said so far. */
export class Answers {
  readonly pixels: PixelAnswers = new PixelAnswers();
  #version: string | undefined;
  #secondary: string | undefined;
  #primary: string | undefined;
  #toldColors = false;
  /** Only the first answer for a mode counts: a later one tells what we have made of it. */
  readonly #modes = new Map<string, number>();
  readonly #keyboardLevels = new Map<"kittyKeys" | "otherKeys", number>();
  /** What answers have said in so many words. */
  readonly #stated: Partial<Capabilities> = {};

  /** The questions on some topics, for a terminal that is taken to be `guess`. */
  batchOf(topics: readonly Topic[], guess: Capabilities): string {
    return topics.map((topic) => this.#queriesOn(topic, guess)).join("") + END_OF_BATCH;
  }

  #queriesOn(topic: Topic, guess: Capabilities): string {
    switch (topic) {
      case "colors":
        return "\x1b]10;?\x1b\\\x1b]11;?\x1b\\";
      case "modes":
        return MODES.map((mode) => `\x1b[${mode}$p`).join("");
      case "kittyKeys":
        return "\x1b[?u";
      case "otherKeys":
        return "\x1b[?4m";
      case "termcaps":
        return TERMCAPS.map((name) => `\x1bP+q${toHex(name)}\x1b\\`).join("");
      case "kittyImages":
        return KITTY_QUERY;
      case "cellSize":
        return this.pixels.askSizes({ hasSixel: guess.sixel || this.#hasSixel(guess) });
      case "ruler":
        return this.pixels.askRuler();
    }
  }

  #hasSixel(guess: Capabilities): boolean {
    const features = this.#primary?.split(";").slice(1) ?? [];
    return features.includes(SIXEL_FEATURE) && !this.#identify(guess)?.lacksSixel;
  }

  /** Notes an answer, and says whether it is of a kind that calls for more. */
  take(answer: string): "endOfBatch" | "themeChange" | undefined {
    const body = answer.slice(1);
    const [, primary] = /^\[\?([\d;]*)c$/.exec(body) ?? [];
    if (primary !== undefined) {
      this.#primary = primary;
      return "endOfBatch";
    }
    const [, theme] = /^\[\?997;([12])n$/.exec(body) ?? [];
    if (theme) {
      this.#stated.theme = theme === "1" ? "dark" : "light";
      return "themeChange";
    }
    this.#secondary ??= /^\[>([\d;]*)c$/.exec(body)?.[1];
    this.#version ??= /^P>\|(.*)$/.exec(body)?.[1];
    this.#takeColor(body);
    this.#takeMode(body);
    this.#takeTermcap(body);
    this.pixels.take(body);
    return undefined;
  }

  #takeColor(body: string): void {
    const [, which, channels] = /^\](1[01]);rgba?:((?:[\da-f]{1,4}\/){2}[\da-f]{1,4})/i
      .exec(body) ?? [];
    if (!channels) return;
    const color = parseColor(channels);
    this.#toldColors = true;
    if (which === "10") {
      this.#stated.defaultFg = color;
    } else {
      this.#stated.defaultBg = color;
      this.#stated.theme = themeOf(color);
    }
  }

  #takeMode(body: string): void {
    const [, mode, state] = /^\[(\??\d+);(\d)\$y$/.exec(body) ?? [];
    if (mode && MODES.includes(mode) && !this.#modes.has(mode)) {
      this.#modes.set(mode, Number(state));
    }
    const [, flags, level] = /^\[(?:\?(\d{1,3})u|>4;(\d)m)$/.exec(body) ?? [];
    if (flags === undefined && level === undefined) return;
    const protocol = flags === undefined ? "otherKeys" : "kittyKeys";
    if (!this.#keyboardLevels.has(protocol)) {
      this.#keyboardLevels.set(protocol, Number(flags ?? level));
    }
  }

  #takeTermcap(body: string): void {
    const [, name, value = ""] = /^p1\+r([\da-f]+)(?:=([\da-f]*))?/.exec(body.toLowerCase()) ?? [];
    const isDenied = value.startsWith(toHex("-"));
    if (!name || isDenied) return;
    if (name === toHex("RGB") || name === toHex("Tc")) this.#stated.trueColor = true;
    if (name === toHex("Smulx")) this.#stated.fancyUnderline = true;
  }

  /** The terminal's row, by the most telling answer that it gave. */
  #identify(guess: Capabilities): KnownTerminal | undefined {
    const version = this.#version;
    const secondary = this.#secondary;
    if (version !== undefined) return TERMINALS.find((row) => row.version?.test(version));
    if (secondary !== undefined) return TERMINALS.find((row) => row.secondary?.test(secondary));
    const rows = TERMINALS.filter((row) => row.primary?.test(this.#primary ?? ""));
    return rows.find((row) => row.caps.terminal === guess.terminal) ??
      rows.find((row) => this.#toldColors || !row.tellsColors);
  }

  /** What it is safe to ask next, once the terminal has answered who it is. */
  safeTopics(guess: Capabilities): Topic[] {
    const row = this.#identify(guess);
    if (row) return row.asks ?? [];
    const usual: Topic[] = ["colors", "modes", "kittyKeys", "cellSize"];
    // Some that claim to be a VT220 print these two. Those that give their version are newer.
    if (this.#version !== undefined) return [...usual, "termcaps", "kittyImages"];
    return parseInt(this.#primary ?? "") >= VT220_CLASS ? usual : ["colors"];
  }

  /** How a guess at the terminal is to be corrected. Once it has been, only colours change. */
  corrections(guess: Capabilities): Partial<Capabilities> {
    const caps = guess.isAnswered ? { ...this.#stated } : {
      ...this.#fromRow(guess),
      ...this.#fromModes(),
      sixel: this.#hasSixel(guess),
      ...this.#stated,
    };
    if (caps.trueColor) caps.colors = 256;
    // Colour that is off was turned off, by NO_COLOR.
    if (guess.colors === 0) return { ...caps, colors: 0, trueColor: false, redefinesColors: "" };
    return caps;
  }

  #fromRow(guess: Capabilities): Partial<Capabilities> {
    const row = this.#identify(guess);
    if (!row) return this.#forStranger;
    return {
      ...Object.fromEntries(OVERRULED.map((name) => [name, row.caps[name]])),
      trueColor: row.caps.trueColor || (guess.trueColor && !row.lacksTrueColor),
    };
  }

  /** What is taken of a terminal that has no row. */
  get #forStranger(): Partial<Capabilities> {
    // Only terminals of recent years give their version, and all of those have SU and SD.
    if (this.#version !== undefined) return { colors: HARMLESS.colors, scrollsByCount: true };
    // One that calls itself `xterm` gets no fewer colours than if `TERM` could not be read.
    return this.#secondary === undefined ? {} : { colors: HARMLESS.colors };
  }

  #fromModes(): Partial<Capabilities> {
    const foundModes: Record<string, number> = Object.fromEntries(this.#keyboardLevels);
    for (const [mode, state] of this.#modes) {
      if (state === MODE_ON || state === MODE_OFF) foundModes[mode] = state === MODE_ON ? 1 : 0;
    }
    const has = (mode: string) => mode in foundModes || this.#modes.get(mode) === MODE_ALWAYS_ON;
    return {
      foundModes,
      synchronized: has("?2026"),
      clusters: has("?2027"),
      themeReports: has("?2031"),
      margins: has("?69"),
      kittyKeys: has("kittyKeys"),
    };
  }
}
