// deno-lint-ignore-file no-control-regex
import { assert, assertEquals } from "@std/assert";
import { A_INVIS, A_ITALIC } from "../../../mod.ts";
import { capabilitiesOf } from "../../../term/detect/profiles.ts";
import { TerminalQueries } from "../../../term/detect/terminal_queries.ts";
import { bytesOf, Decoder } from "../../../term/input/decoder.ts";

const QUERY = /\x1b(\[[^A-Za-z]*[A-Za-z]|[P\]_][^\x1b]*\x1b\\)/g;
const BACKGROUND = "]11;?\x1b\\";

/** Each terminal's answers by query, less their ESC. The first seven were recorded. */
const TERMINALS = {
  xterm: {
    "[c": "[?64;1;2;6;9;15;16;17;18;21;22;28c",
    "[>c": "[>41;379;0c",
    "[>q": "P>|XTerm(379)\x1b\\",
    "[?4m": "[>4;0m",
    "[?69$p": "[?69;2$y",
    "[?1036$p": "[?1036;2$y",
    "[?2026$p": "[?2026;0$y",
    [BACKGROUND]: "]11;rgb:ffff/ffff/ffff\x1b\\",
  },
  kitty: {
    "[c": "[?62;c",
    "[>c": "[>1;4000;26c",
    "[>q": "P>|kitty(0.26.5)\x1b\\",
    "[?u": "[?0u",
    "[?2026$p": "[?2026;2$y",
    [BACKGROUND]: "]11;rgb:0000/0000/0000\x1b\\",
  },
  VTE: { "[c": "[?65;1;9c", "[>c": "[>65;7006;1c", "[8$p": "[8;1$y", "[?69$p": "[?69;4$y" },
  Alacritty: { "[c": "[?6c", "[>c": "[>0;1700;1c" },
  "rxvt-unicode": { "[c": "[?1;2c", "[>c": "[>85;95;0c" },
  tmux: { "[c": "[?1;2c", "[>c": "[>84;0;0c", "[>q": "P>|tmux 3.3a\x1b\\" },
  "GNU screen": { "[c": "[?1;2c", "[>c": "[>83;40900;0c" },
  "macOS Terminal": { "[c": "[?1;2c", "[>c": "[>1;95;0c" },
  linux: { "[c": "[?6c" },
  st: { "[c": "[?6c", [BACKGROUND]: "]11;rgb:0/0/0\x07" },
};

/** A screen's side of the questions, with a terminal that answers when it is told to. */
class Conversation {
  answers = true;
  terminalSize = { rows: 24, cols: 135 };
  sent = "";
  changes = 0;
  queries = new TerminalQueries(this);
  #unanswered = "";
  #decoder = new Decoder({
    token: ({ raw }) => assert(false, `${JSON.stringify(raw)} is typed`),
    answer: (raw) => this.queries.take(raw),
  });

  constructor(replies, term = undefined, env = {}) {
    this.replies = replies;
    this.caps = capabilitiesOf(term, undefined, (name) => env[name]);
  }

  sendQuery(text) {
    this.sent += text;
    this.#unanswered += text;
  }

  setCapabilities(caps) {
    this.caps = { ...this.caps, ...caps };
    this.changes++;
  }

  updateReading() {}

  say(text) {
    this.#decoder.expectsKittyAnswer = this.queries.isAskingFeatures;
    this.#decoder.feed(bytesOf(`\x1b${text}`));
  }

  answerBatch() {
    const batch = this.#unanswered;
    this.#unanswered = "";
    for (const [, query] of batch.matchAll(QUERY)) {
      if (this.replies[query]) this.say(this.replies[query]);
    }
  }

  finish() {
    this.queries.ask();
    for (let count = 0; count < 9 && this.queries.isOpen; count++) this.answerBatch();
    return this;
  }
}

const capsOf = (name, term, env) => new Conversation(TERMINALS[name], term, env).finish().caps;

Deno.test("each terminal is known by its answers, and the screen hears of it once", () => {
  for (const [name, replies] of Object.entries(TERMINALS)) {
    const { caps, changes, queries } = new Conversation(replies).finish();
    assertEquals(caps.terminal, name);
    assertEquals(changes, 1);
    assertEquals(queries.isOpen, false);
  }
});

Deno.test("no query goes to a terminal that would print or misread it", () => {
  const strangers = { old: { "[c": "[?1;2c" }, odd: { "[c": "[?1;0c", "[>c": "[>7;7;7c" } };
  for (const [name, replies] of Object.entries({ ...TERMINALS, ...strangers })) {
    const { sent } = new Conversation(replies).finish();
    assert(!sent.includes("\x1bP"), name);
    assertEquals(sent.includes("[?4m"), name === "xterm", name);
    if (/screen|macOS|linux|old|odd/.test(name)) assert(!/\$p|\?u/.test(sent), name);
  }
  assert(!new Conversation(TERMINALS["GNU screen"]).finish().sent.includes("\x1b]"));
});

Deno.test("Ghostty is taken not to inflate large images, until it says that it is not 1.3", () => {
  const inflates = (version) => {
    const replies = { "[c": "[?62;22c", "[>q": `P>|ghostty ${version}\x1b\\` };
    return new Conversation(replies, "xterm-ghostty").finish().caps.inflatesLargeImages;
  };
  assertEquals(["1.2.3", "1.3.0", "1.3.1"].map(inflates), [true, false, false]);
  assertEquals(new Conversation({}, "xterm-ghostty").caps.inflatesLargeImages, false);
});

Deno.test("answers raise the first guess", () => {
  for (const name of ["xterm", "kitty", "VTE", "Alacritty", "tmux"]) assert(capsOf(name).trueColor);
  const { margins, synchronized, foundModes, theme, attrs } = capsOf("xterm");
  assertEquals(margins, true);
  assertEquals(synchronized, false);
  assertEquals(theme, "light");
  assertEquals((attrs & A_INVIS) !== 0, true);
  assertEquals(foundModes, { otherKeys: 0, "?69": 0, "?1036": 0 });
  const kitty = capsOf("kitty");
  assertEquals(kitty.kittyKeys, true);
  assertEquals(kitty.synchronized, true);
  assertEquals(kitty.theme, "dark");
  assertEquals(capsOf("VTE").margins, false);
  assertEquals(capsOf("VTE").foundModes, { 8: 1 });
});

Deno.test("answers lower a guess made from a borrowed name", () => {
  const borrowed = (name) => capsOf(name, "xterm-256color", { COLORTERM: "truecolor" });
  const screen = borrowed("GNU screen");
  assertEquals(screen.backColorErase, false);
  assertEquals(screen.trueColor, false);
  assertEquals(screen.attrs & A_ITALIC, 0);
  const linux = borrowed("linux");
  assertEquals(linux.colors, 8);
  assertEquals(linux.scrollsByCount, false);
  assertEquals(linux.backTabIsEscapeTab, true);
  assertEquals(borrowed("kitty").attrs & A_INVIS, 0);
});

Deno.test("what a known terminal is taken to draw does not depend on TERM", () => {
  const ownSet = { acs: "", enableAcs: "", enterAcs: "", exitAcs: "" };
  for (const name of Object.keys(TERMINALS)) {
    for (const term of ["xterm", "screen", "tmux-256color"]) {
      assertEquals({ ...capsOf(name, term), ...ownSet }, { ...capsOf(name), ...ownSet }, name);
    }
  }
});

Deno.test("no answer brings back the colours that NO_COLOR took away", () => {
  const { colors, trueColor, theme } = capsOf("kitty", undefined, { NO_COLOR: "1" });
  assertEquals(colors, 0);
  assertEquals(trueColor, false);
  assertEquals(theme, "dark");
});

Deno.test("a new terminal that gives its version is asked for its capabilities", () => {
  const ask = (answer) => {
    const replies = {
      "[c": "[?62c",
      "[>q": "P>|novel 1.0\x1b\\",
      "P+q524742\x1b\\": `${answer}\x07`,
    };
    return new Conversation(replies).finish().caps.trueColor;
  };
  assertEquals(["P1+r524742=38", "P0+r524742", "P1+r524742=2d31"].map(ask), [true, false, false]);
});

Deno.test("after cancel nothing is sent, and a later ask goes on", () => {
  for (const batches of [0, 1]) {
    const talk = new Conversation(TERMINALS.xterm);
    talk.queries.ask();
    if (batches === 1) talk.answerBatch();
    talk.queries.cancel();
    const { sent } = talk;
    talk.answerBatch();
    assertEquals(talk.sent, sent);
    assertEquals(talk.changes, 0);
    assertEquals(talk.queries.isOpen, false);
    assertEquals(talk.finish().caps, capsOf("xterm"));
  }
});

Deno.test("a screen that starts from an earlier one's answers asks nothing", () => {
  const talk = new Conversation(TERMINALS.xterm);
  talk.caps = capsOf("xterm");
  assertEquals(talk.finish().sent, "");
});

Deno.test("a reported change of theme brings the new background, and keeps the rest", () => {
  const talk = new Conversation({ ...TERMINALS.kitty, "[?2031$p": "[?2031;2$y" }).finish();
  const before = talk.caps;
  talk.replies[BACKGROUND] = "]11;rgb:fd/f6/e3\x1b\\";
  talk.say("[?997;2n");
  assertEquals(talk.finish().caps, { ...before, theme: "light", defaultBg: 0xfdf6e3 });

  // Nothing is reported during a suspension, so the colours are asked after it.
  talk.queries.cancel();
  talk.replies[BACKGROUND] = TERMINALS.kitty[BACKGROUND];
  assertEquals(talk.finish().caps, before);
});

Deno.test("an unknown terminal gets no fewer colours for TERM being readable", () => {
  for (const identity of [{ "[>c": "[>7;7;7c" }, { "[>q": "P>|novel 1.0\x1b\\" }]) {
    const colors = (term) =>
      new Conversation({ "[c": "[?62c", ...identity }, term).finish().caps.colors;
    assertEquals(colors(undefined), 256);
    assertEquals(colors("xterm"), 256);
  }
});

const KITTY_QUERY = "_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";
/** As Debian's answers, which does not tell the size of its window. */
const VT340 = {
  ...TERMINALS.xterm,
  "[c": "[?63;1;2;4;6;9;15;16;22;28c",
  "[?1;1;0S": "[?1;0;16S",
  "[?2;1;0S": "[?2;0;945;408S",
  "[?2;4;0S": "[?2;0;1000;1000S",
};

Deno.test("a terminal's protocols and the size of its cells come from whichever answers it has", () => {
  const pictureCaps = (replies) => {
    const { kittyImages, sixel, cellSize } = new Conversation(replies).finish().caps;
    return `${kittyImages} ${sixel} ${cellSize?.width} ${cellSize?.height}`;
  };
  const kitty = { ...TERMINALS.kitty, "[14t": "[4;432;1215t" };
  assertEquals(pictureCaps({ ...kitty, [KITTY_QUERY]: "_Gi=31;OK\x1b\\" }), "true false 9 18");
  assertEquals(
    pictureCaps({ ...kitty, [KITTY_QUERY]: "_Gi=31;EINVAL:no\x1b\\" }),
    "false false 9 18",
  );
  assertEquals(pictureCaps({ "[c": "[?62;4c", "[16t": "[6;19;10t" }), "false true 10 19");
  assertEquals(
    pictureCaps({ "[c": "[?64;44c", "[16t": "[6;0;0t" }),
    "false false undefined undefined",
  );
  assertEquals(pictureCaps(VT340), "false true 7 17");
  assertEquals(new Conversation(VT340).finish().caps.sixelColors, 16);
  assert(!new Conversation(TERMINALS.xterm).finish().sent.includes("0S"));
});

Deno.test("an xterm too wide to tell its size is measured, but only for a program with pictures", () => {
  const talk = new Conversation({ ...VT340, "[?2;1;0S": "[?2;0;1000;408S", "[?6n": "[?1;121;1R" });
  assertEquals(talk.finish().caps.cellSize, undefined);
  assert(!talk.sent.includes("\x1bP0;1q"));
  talk.queries.followCellSize();
  assertEquals(talk.finish().caps.cellSize, { width: 8, height: 17 });
});

Deno.test("a change of font while a signal has the terminal is asked about once that is over", () => {
  const talk = new Conversation({ "[c": "[?62;4c", "[16t": "[6;19;10t" }).finish();
  talk.queries.followCellSize();
  talk.isStopped = true;
  talk.queries.noteResize();
  assert(!talk.queries.isOpen);
  talk.isStopped = false;
  talk.replies["[16t"] = "[6;30;15t";
  talk.queries.followCellSize();
  assertEquals(talk.finish().caps.cellSize, { width: 15, height: 30 });
});
