// An entry for a terminal whose own cannot be read. It claims what the terminal's profile does, and
// spells it in the sequences of ECMA-48, the VT100 and xterm.
import { BLINK, BOLD, DIM, INVISIBLE, ITALIC, REVERSE, UNDERLINE } from "../../core/cells/cell.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Terminfo } from "./terminfo.ts";

type Strings = Record<string, string>;

const CSI = "\x1b[";
const SS3 = "\x1bO";

/** The sequence that takes a count, and the one for a count of 1. */
function counted(name: string, final: string): Strings {
  return { [name]: `${CSI}%p1%d${final}`, [`${name}1`]: CSI + final };
}

function cursorStrings(caps: Capabilities): Strings {
  return {
    ...counted("cuu", "A"),
    ...counted("cud", "B"),
    ...counted("cuf", "C"),
    ...counted("cub", "D"),
    cud1: "\n",
    cub1: "\b",
    cr: "\r",
    ht: "\t",
    hts: "\x1bH",
    tbc: `${CSI}3g`,
    home: `${CSI}H`,
    cup: `${CSI}%i%p1%d;%p2%dH`,
    sc: "\x1b7",
    rc: "\x1b8",
    u6: `${CSI}%i%d;%dR`,
    u7: `${CSI}6n`,
    ...caps.columnAddress && { hpa: `${CSI}%i%p1%dG`, vpa: `${CSI}%i%p1%dd` },
    ...caps.hidesCursor && { civis: `${CSI}?25l`, cnorm: `${CSI}?25h` },
  };
}

function editingStrings(name: string, caps: Capabilities): Strings {
  const insertsAndDeletes = !/^vt10[01]/.test(name);
  return {
    bel: "\x07",
    clear: `${CSI}H${CSI}2J`,
    ed: `${CSI}J`,
    el: `${CSI}K`,
    el1: `${CSI}1K`,
    ind: "\n",
    ri: "\x1bM",
    ...!/^(screen|tmux)/.test(name) && { smam: `${CSI}?7h`, rmam: `${CSI}?7l` },
    ...caps.scrollRegions && { csr: `${CSI}%i%p1%d;%p2%dr` },
    ...caps.scrollsByCount && { indn: `${CSI}%p1%dS`, rin: `${CSI}%p1%dT` },
    ...caps.erasesCharacters && { ech: `${CSI}%p1%dX` },
    ...caps.alternateScreen && { smcup: `${CSI}?1049h`, rmcup: `${CSI}?1049l` },
    ...insertsAndDeletes && {
      ...counted("il", "L"),
      ...counted("dl", "M"),
      ...counted("dch", "P"),
      smir: `${CSI}4h`,
      rmir: `${CSI}4l`,
    },
    ...caps.columnAddress && { ich: `${CSI}%p1%d@` },
    ...caps.xtermModes && {
      flash: `${CSI}?5h$<100/>${CSI}?5l`,
      BE: `${CSI}?2004h`,
      BD: `${CSI}?2004l`,
      PS: `${CSI}200~`,
      PE: `${CSI}201~`,
    },
  };
}

function attributeStrings(type: string, caps: Capabilities): Strings {
  const { attrs, acs, enableAcs, enterAcs, exitAcs } = caps;
  // Each has its capability, its SGR code, and the condition in `sgr` that turns it on.
  const attributes: [number, string, number, string][] = [
    [BOLD, "bold", 1, "%p6"],
    [DIM, "dim", 2, "%p5"],
    [UNDERLINE, "smul", 4, "%p2"],
    [REVERSE, "rev", 7, "%p1%p3%|"],
    [BLINK, "blink", 5, "%p4"],
    [INVISIBLE, "invis", 8, "%p7"],
  ];
  const strings: Strings = {};
  let codes = "";
  for (const [bit, name, code, condition] of attributes) {
    if ((attrs & bit) === 0) continue;
    strings[name] = `${CSI}${code}m`;
    codes += `%?${condition}%t;${code}%;`;
  }
  // A VT100 can only turn all attributes off.
  const off = (code: number) => /^vt1/.test(type) ? `${CSI}m` : `${CSI}${code}m`;
  const shift = acs ? `%?%p9%t${enterAcs}%e${exitAcs}%;` : "";
  return {
    ...strings,
    smso: `${CSI}7m`,
    rmso: off(27),
    rmul: off(24),
    sgr: `${shift}${CSI}0${codes}m`,
    sgr0: `${acs ? exitAcs : ""}${CSI}m`,
    ...(attrs & ITALIC) !== 0 && { sitm: `${CSI}3m`, ritm: `${CSI}23m` },
    ...caps.strike && { smxx: `${CSI}9m`, rmxx: `${CSI}29m` },
    ...caps.fancyUnderline && { Smulx: `${CSI}4:%p1%dm` },
    ...acs && { acsc: acs, smacs: enterAcs, rmacs: exitAcs },
    ...acs && enableAcs && { enacs: enableAcs },
  };
}

function colorStrings({ colors, redefinesColors }: Capabilities): Strings {
  if (colors === 0) return {};
  const setter = (normal: number, bright: number) => {
    if (colors === 8) return `${CSI}${normal}%p1%dm`;
    const first16 = `%?%p1%{8}%<%t${normal}%p1%d%e%p1%{16}%<%t${bright}%p1%{8}%-%d`;
    return `${CSI}${first16}%e${normal}8;5;%p1%d%;m`;
  };
  const channels = (field: string) => [2, 3, 4].map((n) => `%p${n}%{255}%*%{1000}%/${field}`);
  return {
    setaf: setter(3, 9),
    setab: setter(4, 10),
    op: `${CSI}39;49m`,
    ...redefinesColors === "xterm" &&
      { initc: `\x1b]4;%p1%d;rgb:${channels("%2.2X").join("/")}\x1b\\`, oc: "\x1b]104\x07" },
    ...redefinesColors === "linux" &&
      { initc: `\x1b]P%p1%x${channels("%02x").join("")}`, oc: "\x1b]R" },
  };
}

/** The function keys from F1 on, with no modifier. */
function functionKeys(name: string): string[] {
  const numbered = (...numbers: number[]) => numbers.map((number) => `${CSI}${number}~`);
  const fromF6 = numbered(17, 18, 19, 20, 21, 23, 24);
  const firstFour = [..."PQRS"].map((letter) => SS3 + letter);
  if (/^vt1/.test(name)) return firstFour;
  if (/^linux/.test(name)) return [...[..."ABCDE"].map((letter) => `${CSI}[${letter}`), ...fromF6];
  if (/^(rxvt|putty)/.test(name)) return [...numbered(11, 12, 13, 14, 15), ...fromF6];
  return [...firstFour, ...numbered(15), ...fromF6];
}

function functionKeyStrings(name: string): Strings {
  const strings = Object.fromEntries(functionKeys(name).map((key, i) => [`kf${i + 1}`, key]));
  // On DEC's own terminals it is the Break key.
  if (/^vt\d/.test(name)) delete strings.kf5;
  return strings;
}

function homeAndEnd(name: string): Strings {
  if (/^rxvt/.test(name)) return { khome: `${CSI}7~`, kend: `${CSI}8~` };
  if (/^(linux|screen|tmux|putty|st\b)/.test(name)) return { khome: `${CSI}1~`, kend: `${CSI}4~` };
  return /^vt\d/.test(name) ? {} : { khome: `${SS3}H`, kend: `${SS3}F` };
}

function keyStrings(name: string): Strings {
  // On the others, `smkx` changes what the arrows send.
  const arrowsAreFixed = /^(linux|rxvt|vt[2-5])/.test(name);
  const arrow = arrowsAreFixed ? CSI : SS3;
  return {
    kcuu1: `${arrow}A`,
    kcud1: `${arrow}B`,
    kcuf1: `${arrow}C`,
    kcub1: `${arrow}D`,
    kbs: /^vt\d/.test(name) ? "\b" : "\x7f",
    ...!arrowsAreFixed && { smkx: `${CSI}?1h\x1b=`, rmkx: `${CSI}?1l\x1b>` },
    ...!/^vt1/.test(name) &&
      { kich1: `${CSI}2~`, kdch1: `${CSI}3~`, kpp: `${CSI}5~`, knp: `${CSI}6~` },
    ...!/^(vt\d|linux)/.test(name) && { kcbt: `${CSI}Z` },
    ...homeAndEnd(name),
    ...functionKeyStrings(name),
  };
}

export function builtInEntry(name: string, caps: Capabilities): Terminfo {
  const flags = {
    am: true,
    msgr: true,
    // No terminal of today needs padding, but a flash needs a real pause.
    xon: true,
    npc: true,
    OTbs: true,
    xenl: caps.lazyWrap,
    bce: caps.backColorErase,
    ccc: caps.redefinesColors !== "",
    AX: caps.colors > 0,
  };
  const { colors } = caps;
  const numbers = { lines: 24, cols: 80, it: 8, ...colors > 0 && { colors, pairs: colors ** 2 } };
  const strings = {
    ...cursorStrings(caps),
    ...editingStrings(name, caps),
    ...attributeStrings(name, caps),
    ...colorStrings(caps),
    ...keyStrings(name),
  };
  return {
    names: [name],
    flags: new Set(Object.entries(flags).filter(([, has]) => has).map(([flag]) => flag)),
    numbers: new Map(Object.entries(numbers)),
    strings: new Map(Object.entries(strings)),
  };
}
