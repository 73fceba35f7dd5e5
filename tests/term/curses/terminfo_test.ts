import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { entryOfProfile } from "../../../term/curses/terminal_type.ts";
import { findTerminfo } from "../../../term/detect/terminfo.ts";
import { Emulator } from "../../support/emulator.ts";
import { testWith } from "../../support/needs.ts";
import { Random, seeds } from "../../support/random.ts";
import { Rig } from "../../support/screens.ts";
import { command, inPty, run, scratch } from "../../support/scripts.ts";

const { ERR, OK } = c;
const withEntries = testWith("infocmp");
const againstNcurses = testWith("infocmp", "libncursesw");
const inTerminal = testWith("pty", "infocmp");

const cString = (text) => Uint8Array.from(`${text}\0`, (byte) => byte.charCodeAt(0));

function fromC(pointer) {
  if (pointer === null) return null;
  if (BigInt.asIntN(64, Deno.UnsafePointer.value(pointer)) === -1n) return ERR;
  const view = new Deno.UnsafePointerView(pointer);
  let text = "";
  while (view.getUint8(text.length) !== 0) text += String.fromCharCode(view.getUint8(text.length));
  return text;
}

function openTinfo() {
  const lookUp = (result) => ({ parameters: ["buffer"], result });
  const library = Deno.dlopen("libncursesw.so.6", {
    setupterm: { parameters: ["buffer", "i32", "buffer"], result: "i32" },
    tgetent: { parameters: ["pointer", "buffer"], result: "i32" },
    tparm: { parameters: ["buffer", ...Array(9).fill("i64")], result: "pointer" },
    has_ic: { parameters: [], result: "bool" },
    ...{ tigetflag: lookUp("i32"), tigetnum: lookUp("i32"), tigetstr: lookUp("pointer") },
    ...{ tgetflag: lookUp("i32"), tgetnum: lookUp("i32") },
    tgetstr: { parameters: ["buffer", "pointer"], result: "pointer" },
  });
  const native = library.symbols;
  return {
    ...native,
    setupterm: (name) => native.setupterm(cString(name), -1, new Int32Array(1)),
    tparm(template, ...parameters) {
      const strings = parameters.map((value) => typeof value === "string" && cString(value));
      const words = Array.from(
        { length: 9 },
        (_, i) =>
          strings[i]
            ? Deno.UnsafePointer.value(Deno.UnsafePointer.of(strings[i]))
            : BigInt(parameters[i] ?? 0),
      );
      return fromC(native.tparm(cString(template), ...words));
    },
    [Symbol.dispose]: () => library.close(),
  };
}

function systemNames() {
  const entriesOf = (folder) => [...Deno.readDirSync(folder)];
  return ["/usr/share/terminfo", "/lib/terminfo"].flatMap((folder) =>
    entriesOf(folder).filter(({ isDirectory }) => isDirectory)
      .flatMap(({ name }) => entriesOf(`${folder}/${name}`).map(({ name }) => name))
  );
}

/** What goes through `putc`. */
function sent(send) {
  const bytes = [];
  const result = send((byte) => bytes.push(byte));
  return result === OK ? String.fromCharCode(...bytes) : result;
}

againstNcurses("tparm agrees with ncurses on the parameterised strings of every entry", () => {
  using tinfo = openTinfo();
  const templates = new Set();
  for (const name of systemNames()) {
    for (const value of findTerminfo(name, () => undefined).strings.values()) {
      // Without `%p`, it is in termcap's form, or its `%` is just a byte.
      const isTermcap = value.includes("%") && c.tparm(value) !== ERR;
      if (value.includes("%p") || isTermcap) templates.add(value);
    }
  }
  // Both keep the variables from A to Z with the current terminal.
  assertEquals(tinfo.setupterm("vt52"), OK);
  assertEquals(c.setupterm("vt52", -1), OK);
  const random = new Random(0);
  for (const template of templates) {
    const isText = (n) => new RegExp(`%p${n}[^%]*%(:-)?[.\\d]*[sl]`).test(template);
    for (let round = 0; round < 40; round++) {
      const top = random.pick([1, 1, 9, 99, 255, 1000, 0xffffff]);
      const low = random.oneIn(10) ? -top : 0;
      const parameters = Array.from(
        { length: 9 },
        (_, i) => isText(i + 1) ? "some text".slice(random.int(0, 9)) : random.int(low, top),
      );
      const ours = c.tparm(template, ...parameters);
      const theirs = tinfo.tparm(template, ...parameters);
      // There a multiple of 256 for `%c` becomes a NUL, which cuts the result short.
      if (ours.startsWith?.(`${theirs}\x80`) && top > 99) continue;
      assertEquals(ours, theirs, JSON.stringify([template, parameters]));
    }
  }
  assert(templates.size > 100);
});

againstNcurses("tparm agrees with ncurses on random strings", () => {
  using tinfo = openTinfo();
  const values = ["%p1", "%p2", "%p3", "%{7}", "%{300}", "%'a'", "%ga"];
  const fields = ["%d", "%3d", "%03d", "%:-4d", "%.3d", "%#x", "%5.2X", "%#o", "% d", "%#06x"];
  const random = new Random(1);
  const expression = (depth) =>
    depth === 0 || random.oneIn(3)
      ? random.pick(values)
      : random.oneIn(5)
      ? `${expression(depth - 1)}%${random.pick("!~")}`
      : `${expression(depth - 1)}${expression(depth - 1)}%${random.pick("+-*/m&|^=<>AO")}`;
  const statement = (depth) =>
    random.pick([
      () => expression(3) + random.pick(fields),
      () => `${expression(1)}%Pa`,
      () => random.pick(["x", "%%", "%i", "$<2>"]),
      () => depth > 0 ? `%?${expression(2)}%t${body(depth - 1)}%e${body(depth - 1)}%;` : "",
    ])();
  const body = (depth) => statement(depth) + statement(depth);
  for (const _ of seeds(2000)) {
    const template = `%p1%d${body(2)}`;
    const parameters = [random.int(-9, 99), random.int(0, 3), random.int(0, 70000)];
    assertEquals(c.tparm(template, ...parameters), tinfo.tparm(template, ...parameters), template);
  }
});

againstNcurses("the tiget and tget families agree with ncurses", () => {
  using tinfo = openTinfo();
  const names = [...c.boolnames, ...c.numnames, ...c.strnames, "AX", "U8", "Ms", "kLFT5", "none"];
  const codes = [...c.boolcodes, ...c.numcodes, ...c.strcodes, "AX", "Ms", "colors", "?"];
  for (
    const type of ["xterm-256color", "tmux-256color", "linux", "vt100", "vt52", "ansi", "dumb"]
  ) {
    assertEquals(c.setupterm(type, -1), OK);
    assertEquals(tinfo.setupterm(type), OK);
    assertEquals(c.has_ic(), tinfo.has_ic(), type);
    // The size may be that of the terminal that runs the tests.
    for (const name of names.filter((name) => name !== "lines" && name !== "cols")) {
      const id = cString(name);
      assertEquals(c.tigetflag(name), tinfo.tigetflag(id), `${type} ${name}`);
      assertEquals(c.tigetnum(name), tinfo.tigetnum(id), `${type} ${name}`);
      assertEquals(c.tigetstr(name), fromC(tinfo.tigetstr(id)), `${type} ${name}`);
    }
    assertEquals(c.tgetent(null, type), 1);
    assertEquals(tinfo.tgetent(null, cString(type)), 1);
    // ncurses respells `me`, and hides `r2` once it has given it as `rs`.
    for (const code of codes.filter((code) => !/^(li|co|me|r2)/.test(code))) {
      const id = cString(code);
      assertEquals(c.tgetflag(code), tinfo.tgetflag(id), `${type} ${code}`);
      assertEquals(c.tgetnum(code), tinfo.tgetnum(id), `${type} ${code}`);
      assertEquals(c.tgetstr(code), fromC(tinfo.tgetstr(id, null)), `${type} ${code}`);
    }
  }
  c.tgetent("xterm");
  assertEquals(c.tgetstr("me"), "\x1b[m");
  assertEquals(c.tgoto(c.tgetstr("cm"), 4, 2), "\x1b[3;5H");
});

Deno.test("a malformed string, or one past a limit, gives ERR", () => {
  const malformed = ["%", "%z", "%p", "%p0", "%P1", "%{12", "%{x}", "%'a", "%p1%5", "%p1%:"];
  const tooLarge = [
    "%p1%999999999d",
    "%p1%.999999999d",
    "%p1".repeat(2000),
    "%p1%9999d".repeat(2000),
  ];
  for (const template of [...malformed, ...tooLarge, "%%".repeat(1e6), 5, undefined]) {
    assertEquals(c.tparm(template, 1), ERR, String(template).slice(0, 20));
  }
  assertEquals(c.tparm("%p1%d", NaN), ERR);
  assertEquals(c.tparm("%p1%d", {}), ERR);
  assertEquals(c.tparm("%p1%d", Symbol()), ERR);
  assertEquals(c.tparm(null), null);
  assertEquals(c.putp(null), ERR);
  assertEquals(c.putp(ERR), ERR);
  assertEquals(c.putp("$<99999999/>"), ERR);
  assertEquals(c.tputs("$<5*/>", 1e9), ERR);
  assertEquals(c.tputs("a", 1, 5), ERR);
  assertEquals(c.tparm("%p1%s%p1%l%d%p2%{0}%/%d", "é", 1), "\xc3\xa920");
  for (const seed of seeds(3000)) {
    const random = new Random(seed);
    const template = Array.from({ length: 12 }, () => random.pick("%%%%%p1{}'?te;dcsPgA9:.")).join(
      "",
    );
    const result = c.tparm(template, 1, "x");
    assert(result === ERR || typeof result === "string");
  }
});

withEntries("descriptions can be switched, deleted, and made without extended names", () => {
  c.setupterm("vt100", -1);
  const vt100 = c.cur_term;
  assertEquals(c.use_extended_names(false), true);
  assertEquals(c.restartterm("xterm", -1), OK);
  assertEquals(c.tigetflag("AX"), ERR);
  assertEquals(c.tigetnum("colors"), 8);
  assertEquals(c.use_extended_names(true), false);
  c.tparm("%{5}%PA");
  const xterm = c.set_curterm(vt100);
  assertEquals(c.cur_term.name, "vt100");
  assertEquals(c.tigetnum("colors"), ERR);
  assertEquals(c.tparm("%gA%d"), "0");
  assertEquals(c.del_curterm(vt100), OK);
  assertEquals(c.del_curterm(vt100), ERR);
  assertEquals(c.cur_term, null);
  assertEquals(c.tigetstr("cup"), ERR);
  assertEquals(c.baudrate(), ERR);
  assertEquals(c.vidattr(0), ERR);
  assertEquals(c.mvcur(0, 0, 1, 1), ERR);
  c.set_curterm(xterm);
  for (const type of ["no-such-terminal", "unknown", "lpr", "", "../x/xterm", 5]) {
    assertEquals(c.setupterm(type, 1), ERR, String(type));
    assertEquals(c.cur_term, xterm, String(type));
  }
  assertEquals(c.tparm("%gA%d"), "5");
});

withEntries(
  "a damaged entry gives ERR, and with no permission the built-in one is used",
  async () => {
    const program = `
    console.log(c.setupterm(null, 1), c.tigetnum("colors"), c.tigetflag("km"), c.setupterm("none"));
    c.putp(c.tparm(c.tigetstr("setaf"), 200));`;
    const folder = scratch();
    Deno.mkdirSync(`${folder}/x`);
    Deno.writeFileSync(`${folder}/x/xterm-256color`, Uint8Array.of(0x1a, 1, 0xff, 0x7f));
    const outputs = await Promise.all([
      run(command(program)),
      run(command(program, "--allow-read", "--allow-env")),
      run(command(program, "--allow-read", "--allow-env"), { env: { TERMINFO: folder } }),
    ].map(async (done) => (await done).stdout));
    const plain = outputs.map((output) => output.replace(/.\[3[39]m/g, ""));
    assertEquals(plain, [
      "0 256 0 -1\n\x1b[38;5;200m",
      "0 256 1 -1\n\x1b[38;5;200m",
      "-1 -2 -1 -1\n",
    ]);
  },
);

testWith("infocmp", "libvterm")(
  "a built-in entry has only what the real one has, to the same effect",
  () => {
    const effect = (template) => {
      using emulator = new Emulator(6, 8);
      const sequence = c.tparm(template, 2, 4, 0, 1, 0, 1).replace(/\$<.*?>/g, "");
      emulator.write(`\x1b)0${"abcdefg\r\n".repeat(5)}\x1b[3;3H\x1b[1m${sequence}q`);
      return [emulator.picture(), emulator.cursor];
    };
    for (
      const type of [
        "xterm",
        "xterm-256color",
        "tmux-256color",
        "screen",
        "linux",
        "vt100",
        "vt220",
      ]
    ) {
      const real = findTerminfo(type, () => undefined);
      for (const [name, ours] of entryOfProfile(type).strings) {
        const theirs = real.strings.get(name);
        // Entries leave out some extensions that their terminals have.
        if (!c.strnames.includes(name) || name === "acsc") continue;
        // GNU screen has a standout of its own, which the emulator takes for italics.
        if (type === "screen" && /^([sr]mso|sgr)$/.test(name)) continue;
        assert(theirs !== undefined, `${type} ${name}`);
        if (name.startsWith("k")) assertEquals(ours, theirs, `${type} ${name}`);
        else assertEquals(effect(ours), effect(theirs), `${type} ${name}`);
      }
    }
  },
);

testWith("infocmp", "libvterm")(
  "output goes in order with frames, which stay right after it",
  () => {
    using rig = new Rig({ rows: 3, cols: 10, term: "xterm-256color" });
    c.initscr({ screen: rig });
    c.start_color();
    c.use_default_colors();
    c.init_pair(1, c.COLOR_RED, 200);
    c.addstr("one");
    c.refresh();
    assertEquals(c.mvcur(-1, -1, 1, 2), OK);
    assertEquals(c.vidattr(c.A_BOLD | c.A_ITALIC | c.COLOR_PAIR(1)), OK);
    c.putp("x");
    c.vid_attr(c.A_ALTCHARSET | c.A_UNDERLINE, 0);
    c.putp("q");
    c.vidattr(c.A_REVERSE);
    for (const byte of "\xc3\xa9") c.putp(byte);
    c.addstr("two");
    c.refresh();
    assertEquals(rig.show(), ["onetwo", "  x─é", ""]);
    const picture = rig.emulator.picture();
    assertEquals([picture[0][3], ...picture[1].slice(2, 4)], [
      '"t" bg -1 fg -1',
      '"x" bg 200 fg 1 bold italic',
      '"─" bg -1 fg -1 underline',
    ]);
    c.endwin();
    c.putp("\x9bafter\n");
    assert(rig.take().endsWith("\ufffdafter\n"));
    assertEquals(c.acs_map[0x71], c.ACS_HLINE);
    assertEquals(c.acs_map[0x41], 0);
    assertEquals(c.acs_map.length, 128);
  },
);

withEntries("vidputs uses single modes where the entry has no sgr", () => {
  c.setupterm("vt52", -1);
  assertEquals(sent((putc) => c.vidputs(c.A_ALTCHARSET | c.A_BOLD, putc)), "\x1bG\x1bF");
  c.setupterm("xterm", -1);
  assertEquals(sent((putc) => c.vid_puts(c.A_BOLD, 0, putc)), "\x1b(B\x1b[0;1m");
  assertEquals(sent((putc) => c.vidputs(c.A_NORMAL, putc)), "\x1b(B\x1b[m");
  assertEquals(sent((putc) => c.tputs("a$<5>b$<x>$", 1, putc)), "ab$<x>$");
});

inTerminal(
  "delays are padded at the line's speed, which stty gives, as it does the erase character",
  async () => {
    await using pty = inPty(
      `new Deno.Command("stty", { args: ["9600", "erase", "#", "kill", "^X"], stdin: "inherit" }).outputSync();
    const count = (type, text) => {
      let bytes = 0;
      c.setupterm(type, 1);
      c.tputs(text, 3, () => bytes++);
      return bytes;
    };
    const counts = [count("adm3a", "$<10*>"), count("vt100", "$<10>"), count("vt100", "$<10/>")];
    c.initscr();
    c.addstr("ready");
    const line = await c.getstr();
    c.endwin();
    console.log(JSON.stringify([counts, c.baudrate(), c.erasewchar(), c.killchar(), line]));`,
      ["-A"],
      { cols: 60 },
    );
    await pty.shows("ready");
    pty.send("no\x18abx#c\r");
    await pty.shows('[[32,0,10],9600,"#",24,"abc"]');
  },
);

inTerminal("use_env and use_tioctl choose the size as the manual's table says", async () => {
  const sizes = await Promise.all([[true, false], [true, true], [false, true], [false, false]].map(
    async ([usesEnv, usesTioctl]) => {
      await using pty = inPty(
        `c.use_env(${usesEnv});
        c.use_tioctl(${usesTioctl});
        c.initscr();
        const first = [c.LINES, c.COLS, c.tigetnum("lines")];
        c.addstr("ready");
        while (await c.getch() !== 113);
        c.endwin();
        c.refresh();
        c.endwin();
        console.log("sizes " + [...first, c.LINES, c.COLS, Deno.env.get("LINES")].join(" ") + ".");`,
        ["--allow-env"],
        { rows: 30, cols: 90, env: { LINES: "7", COLUMNS: "" } },
      );
      await pty.shows("ready");
      pty.resize(32, 95);
      // Ending and going on reads the size again, whether or not the signal has been heard.
      pty.send("q");
      await pty.shows(/sizes .*\./);
      return /sizes (.*)\./.exec(pty.text)[1];
    },
  ));
  assertEquals(sizes, [
    "7 90 7 7 95 7",
    "30 90 30 32 95 32",
    "30 90 30 32 95 7",
    "24 80 24 24 80 7",
  ]);
});
