import { assert, assertEquals } from "@std/assert";
import { MAX_PASTE_BYTES } from "../../../core/limits.ts";
import { Decoder } from "../../../term/input/decoder.ts";
import { Random, seeds } from "../../support/random.ts";

const utf8 = (text) =>
  typeof text === "string" ? new TextEncoder().encode(text) : Uint8Array.from(text);

function words(event) {
  const held = ["ctrl", "alt", "shift", "meta"].filter((name) => event[name]).map((name) =>
    `${name}+`
  ).join("");
  if (event.type === "key") {
    return held + event.name + (event.action === "press" ? "" : ` ${event.action}`);
  }
  if (event.type === "mouse") return `${held}${event.action} ${event.button} ${event.y},${event.x}`;
  return `${event.type} ${event.text ?? event.focused}`;
}

/** A silence that is too short to end the wait for the rest of a sequence. */
const PAUSE = Symbol();

/** The events in some reads. A null among them is a silence, as the end is. */
function decode(...reads) {
  return decodeWith({}, ...reads);
}

function decodeWith(settings, ...reads) {
  const found = [];
  const decoder = new Decoder({
    token: ({ event }) => event && found.push(words(event)),
    answer: () => {},
  });
  Object.assign(decoder, settings);
  for (const read of [...reads, null]) {
    if (read === null) decoder.expire();
    else if (read === PAUSE) decoder.holdAltKey() || decoder.expire();
    else decoder.feed(utf8(read));
  }
  return found;
}

const CASES = [
  ["東京é😀A", "東", "京", "é", "😀", "shift+A"],
  ["\r\t\x7f\x01\0 ", "enter", "tab", "backspace", "ctrl+a", "ctrl+space", "space"],
  ["\x1b[1~\x1b[H\x1bOH\x1b[7~", "home", "home", "home", "home"],
  [
    "\x1b[1;5A\x1b[3;2~\x1bOP\x1b[15~\x1b[Z\x1b[1;9D",
    "ctrl+up",
    "shift+delete",
    "f1",
    "f5",
    "shift+tab",
    "meta+left",
  ],
  [
    "\x1b[a\x1bOd\x1b[5^\x1b[3$\x1b\x1b[A",
    "shift+up",
    "ctrl+left",
    "ctrl+pageup",
    "shift+delete",
    "alt+up",
  ],
  ["\x1b[[A\x1b[4~\x1b[27;5;13~", "f1", "end", "ctrl+enter"],
  ["\x1bx\x1bé", "alt+x", "alt+é"],
  ["\x1b[99;133u\x1b[99;69u", "ctrl+c", "ctrl+c"],
  [
    "\x1b[97;1:2u\x1b[97;1:3u\x1b[1;1:3A\x1b[49:33;2u\x1b[57441u",
    "a repeat",
    "a release",
    "up release",
    "shift+!",
  ],
  ["\x1b[27;2;13~\x1b[13;5u\x1b[27;6;65~", "shift+enter", "ctrl+enter", "ctrl+shift+a"],
  [
    "\x1b[101;;233u\x1b[0;;26481:20140u\x1b[1092::97;5u\x1b[1092::97;;1092u",
    "é",
    "東",
    "京",
    "ctrl+a",
    "ф",
  ],
  ["a\u0085\u0080\x1b[133ub", "a", "b"],
  ["\x1b[<66;1;1M\x1b[<66;1;1m\x1b[<96;2;1M", "wheel wheelLeft 0,0", "move none 0,1"],
  ["\x1b[<31;2;1M", "move none 0,1"],
  ["\x1b", "escape"],
  ["\x1b\x1b[<35;7;9M", "escape", "move none 8,6"],
  [
    "\x1b[<64;0;3M\x1b[<32;-2;3M\x1b[<0;400;1M\x1b[<18;1;1m",
    "wheel up 2,0",
    "drag left 2,0",
    "press left 0,399",
    "ctrl+release right 0,0",
  ],
  [
    [0x1b, 0x5b, 0x4d, 32, 232, 34, 0x1b, 0x5b, 0x4d, 35, 0, 34, 0x71],
    "press left 1,199",
    "release left 1,223",
    "q",
  ],
  ["\x1b[200~a\rb\x1b[A\x1b[20語\x1b[201~q", "paste a\rb\x1b[A\x1b[20語", "q"],
  ["\x1b[I\x1b[O", "focus true", "focus false"],
  ["\x1b[?62;22c\x1b]11;rgb:0/0/0\x07x\x1bP1+r52\x1b\\\x1b[?2026;2$y\x1b[?1u", "x"],
  [[0xff, 0xe8, 0x61], "�", "�", "a"],
];

for (const [input, ...wanted] of CASES) {
  Deno.test(`${JSON.stringify(input)} decodes alike, however it is split`, () => {
    const bytes = utf8(input);
    for (let at = 0; at <= bytes.length; at++) {
      assertEquals(decode(bytes.slice(0, at), bytes.slice(at)), wanted);
    }
    assertEquals(decode(...Array.from(bytes, (byte) => [byte])), wanted);
  });
}

Deno.test("a lone ESC waits under 50 ms, and a paste's half end marker for seconds", () => {
  const decoder = new Decoder({ token() {}, answer() {} });
  decoder.feed(utf8("\x1b"));
  assertEquals(decoder.patience(30), 30);
  decoder.feed(utf8("[200~text\x1b[2"));
  assertEquals(decoder.patience(30), 5000);
});

Deno.test("after a sequence or paste that never ends, keys work again", () => {
  for (const start of ["\x1b[", "\x1b]1", "\x1bP1"]) {
    assertEquals(decode(start + "1".repeat(1e6), null, "q"), ["q"]);
    assertEquals(decode(start + "1".repeat(1e4), "\x1b[A"), ["up"]);
  }
  const found = decode("\x1b[200~", new Uint8Array(MAX_PASTE_BYTES + 5).fill(0x61), null, "q");
  assertEquals(found.map((event) => event.length), [MAX_PASTE_BYTES + 6, 11, 1]);
});

Deno.test("random bytes never throw or grow, and splitting never changes the events", () => {
  const parts = [
    "\x1b",
    "\x1b[",
    "\x1b[<",
    "\x1bO",
    "\x1b]",
    "\x1bP",
    "\x1b[200~",
    "\x1b[201~",
    "\x1b[M",
    ..."019;:-~uMm$\\\x07",
    "27",
    "1114112",
    "55296",
  ];
  for (const seed of seeds(3000)) {
    const random = new Random(seed);
    const reads = [];
    const bytes = Array.from(
      { length: 25 },
      () => random.oneIn(4) ? [random.int(0, 255)] : [...utf8(random.pick(parts))],
    ).flat();
    for (let at = 0; at < bytes.length; at += reads.at(-1).length) {
      reads.push(bytes.slice(at, at + random.int(1, 6)));
    }
    const found = decode(bytes);
    assertEquals(decode(...reads), found);
    assert(
      found.length <= bytes.length && !/NaN|undefined/.test(found.join()),
      `${seed}: ${found}`,
    );
    assertEquals(decode(bytes, null, "q").at(-1), "q");
  }
});

Deno.test("LF is Ctrl+J, but Enter from a pipe, where CR LF is one Enter and keeps its bytes", () => {
  assertEquals(decode("\r\n"), ["enter", "ctrl+j"]);
  assertEquals(decodeWith({ lineFeedIsEnter: true }, "a\n\r\n\n"), [
    "a",
    "enter",
    "enter",
    "enter",
  ]);
  const raws = [];
  const decoder = new Decoder({ token: ({ raw }) => raws.push(raw) });
  decoder.lineFeedIsEnter = true;
  decoder.feed(utf8("\r\n\u0085"));
  assertEquals(raws, ["\r", "\n", "\xc2\x85"]);
});

Deno.test("ESC TAB is Shift+Tab on the Linux console alone", () => {
  assertEquals(decode("\x1b\t"), ["alt+tab"]);
  assertEquals(decodeWith({ caps: { backTabIsEscapeTab: true } }, "\x1b\t"), ["shift+tab"]);
});

Deno.test("each release follows a press, and has its name", () => {
  const kitty = (input) => decodeWith({ caps: { kittyKeys: true } }, input);
  const pair = ["shift+A", "shift+A release"];
  assertEquals(kitty("\x1b[57441;2u\x1b[97:65;2;65u\x1b[57441;1:3u\x1b[97;1:3u"), pair);
  assertEquals(kitty("A\x1b[97;1:3u"), pair);
  assertEquals(kitty("\x1b[1;5A\x1b[1;1:3A\x1b[1;1:3A"), ["ctrl+up", "ctrl+up release"]);
  assertEquals(kitty("\x1b[13;1:3u"), []);
});

Deno.test("a report or an answer that stalls anywhere is not typed", () => {
  const reports = {
    "\x1b[<0;12;5M": ["press left 4,11"],
    "\x1b[1;5A": ["ctrl+up"],
    "\x1b[97;5u": ["ctrl+a"],
    "\x1b[?62;22c": [],
    "\x1b[8;1$y": [],
    "\x1b]11;rgb:00/00/00\x1b\\": [],
  };
  for (const [report, events] of Object.entries(reports)) {
    for (let at = 1; at < report.length; at++) {
      // The first byte or two are keys in their own right, which have been delivered by then.
      const early = at > 2 ? [] : decode(report.slice(0, at));
      const found = decode(report.slice(0, at), null, `${report.slice(at)}x`);
      assertEquals(found, [...early, ...events, "x"], `${JSON.stringify(report)} at ${at}`);
    }
  }
});

Deno.test("what is typed after an unfinished sequence is all delivered", () => {
  for (const start of ["\x1b", "\x1b[", "\x1b[<0;1", "\x1b]11;", "\x1b]11;\x1b", "\x1bP"]) {
    for (const typed of ["q", "12q", "[x]", "[1]", "] 1", "é\r", "7"]) {
      assertEquals(decode(start, null, typed), [...decode(start), ...decode(typed)], start + typed);
    }
  }
  assertEquals(decode("\x1b", null, "OA"), ["escape", "shift+O", "shift+A"]);
  assertEquals(decode("\x1b", null, "[A"), ["escape", "[", "shift+A"]);
});

Deno.test("a sequence that stalls after its second byte is no key with Alt", () => {
  const sequences = [
    "\x1b[A",
    "\x1b[Z",
    "\x1b[I",
    "\x1bOP",
    "\x1b[<0;2;5M",
    "\x1b]11;rgb:0/0/0\x07",
  ];
  for (const whole of sequences) {
    const found = decodeWith({ expectsAnswers: true }, whole.slice(0, 2), PAUSE, whole.slice(2));
    assertEquals(found, decode(whole), JSON.stringify(whole));
  }
});

Deno.test("a key with Alt that was held back comes before what is typed next", () => {
  for (const key of ["\x1b[", "\x1bO", "\x1b]", "\x1bP", "\x1b\x1b["]) {
    for (const typed of ["", "q", "12q", "é\r", "\x1b[A"]) {
      const found = decodeWith({ expectsAnswers: true }, key, PAUSE, typed);
      assertEquals(found, [...decode(key), ...decode(typed)], JSON.stringify(key + typed));
    }
  }
  const late = decodeWith({ isSilenceRecent: true }, "\x1b[", PAUSE, null, "A");
  assertEquals(late, ["alt+[", "shift+A"]);
});

Deno.test("Alt+] is not held back while no answer is due", () => {
  const decoder = new Decoder({ token() {}, answer() {} });
  decoder.feed(utf8("\x1b]"));
  assertEquals(decoder.holdAltKey(), false);
});

Deno.test("a cursor key that stalls after its ESC types nothing", () => {
  assertEquals(decodeWith({ isSilenceRecent: true }, "\x1b", null, "[A"), ["escape", "up"]);
});

Deno.test("a report that stalls twice is waited for as on a slow link", () => {
  const decoder = new Decoder({ token() {}, answer() {} });
  decoder.feed(utf8("\x1b[<0;1"));
  decoder.expire();
  decoder.feed(utf8("2;"));
  assert(decoder.patience(30) > 1000);
});
