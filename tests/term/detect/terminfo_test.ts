import { assert, assertEquals } from "@std/assert";
import { capabilitiesOf } from "../../../term/detect/profiles.ts";
import { findTerminfo, parseTerminfo } from "../../../term/detect/terminfo.ts";
import { testWith } from "../../support/needs.ts";
import { Random, seeds } from "../../support/random.ts";
import { run, scratch } from "../../support/scripts.ts";

const test = testWith("infocmp");
const noEnv = () => undefined;
const ESCAPES = {
  E: "\x1b",
  n: "\n",
  l: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  s: " ",
  0: "\x80",
};

function systemEntries() {
  const paths = new Map();
  for (const folder of ["/usr/share/terminfo", "/lib/terminfo"]) {
    for (const { name: initial, isDirectory } of Deno.readDirSync(folder)) {
      for (const { name } of isDirectory ? Deno.readDirSync(`${folder}/${initial}`) : []) {
        paths.set(name, `${folder}/${initial}/${name}`);
      }
    }
  }
  return paths;
}

/** A string as terminfo's source form spells it, as bytes. */
function unescape(source) {
  return source.replace(
    /\\([0-7]{3})|\\(.)|(%\^)|\^(.)/g,
    (_, octal, letter, operator, control) =>
      operator ??
        (octal
          ? String.fromCharCode(parseInt(octal, 8))
          : letter
          ? ESCAPES[letter] ?? letter
          : String.fromCharCode(control.charCodeAt(0) ^ 0x40)),
  );
}

test("every entry on this machine is read, and agrees with infocmp", async () => {
  const paths = systemEntries();
  const names = [...paths.keys()];
  const { stdout } = await run([
    "sh",
    "-c",
    'for name; do infocmp -1xq "$name"; echo ====; done',
    "-",
    ...names,
  ]);
  const sorted = (acsc) =>
    acsc?.match(/..?/gs)?.reduce((all, pair) => ({ ...all, [pair[0]]: pair[1] }), {});
  stdout.split("====\n").slice(0, -1).forEach((source, i) => {
    const entry = parseTerminfo(Deno.readFileSync(paths.get(names[i])));
    const want = new Map();
    for (const [, name, sign, value] of source.matchAll(/^\t([^=#,@\n]+)([=#]?)(.*),$/gm)) {
      if (sign !== "" || value === "") {
        want.set(name, sign === "=" ? unescape(value) : sign === "#" ? Number(value) : true);
      }
    }
    const read = [...entry.flags, ...entry.numbers.keys(), ...entry.strings.keys()];
    for (const name of new Set([...want.keys(), ...read])) {
      const got = entry.strings.get(name) ?? entry.numbers.get(name) ??
        (entry.flags.has(name) || undefined);
      const view = name === "acsc" ? sorted : (value) => value;
      assertEquals(view(got), view(want.get(name)), `${names[i]} ${name}`);
    }
  });
  assert(names.length > 30);
});

test("a damaged entry never throws, and falls back to the profile", () => {
  const paths = systemEntries();
  for (const seed of seeds(3000)) {
    const random = new Random(seed);
    const bytes = Deno.readFileSync(paths.get(random.pick(["xterm-256color", "linux", "vt100"])));
    for (let n = random.int(0, 6); n > 0; n--) {
      bytes[random.int(0, random.pick([12, 400, bytes.length - 1]))] = random.int(0, 255);
    }
    const entry = parseTerminfo(
      random.oneIn(3) ? bytes.subarray(0, random.int(0, bytes.length)) : bytes,
    );
    assert([0, 8, 16, 256].includes(capabilitiesOf("xterm-256color", entry, noEnv).colors));
  }
  const folder = scratch();
  const env = (name) => name === "TERMINFO" ? folder : undefined;
  Deno.mkdirSync(`${folder}/x`);
  Deno.writeFileSync(
    `${folder}/x/xterm-256color`,
    Deno.readFileSync(paths.get("xterm-256color")).subarray(0, 900),
  );
  assertEquals(
    capabilitiesOf("xterm-256color", findTerminfo("xterm-256color", env), env).colors,
    256,
  );
  assertEquals(findTerminfo("../x/xterm", noEnv), undefined);
});
