// Tests that need something of the machine. They skip, and say so, unless MULLION_NO_SKIP is set.

function runs(command: string, ...args: string[]): boolean {
  try {
    return new Deno.Command(command, { args }).outputSync().success;
  } catch {
    return false;
  }
}

function loads(...libraries: string[]): boolean {
  try {
    for (const library of libraries) Deno.dlopen(library, {}).close();
    return true;
  } catch {
    return false;
  }
}

const PROBES = {
  tmux: () => runs("tmux", "-V"),
  sh: () => Deno.build.os !== "windows",
  git: () => runs("git", "--version"),
  npm: () => runs("npm", "--version"),
  libsixel: () => runs("sixel2png", "-V"),
  infocmp: () => runs("infocmp", "xterm-r5"),
  libncursesw: () => loads("libncursesw.so.6", "libpanelw.so.6"),
  libvterm: () => loads("libvterm.so.0"),
  "curses.h": () => runs("test", "-f", "/usr/include/panel.h"),
  glibc: () => loads("libc.so.6"),
  pty: () => loads("libc.so.6", "libvterm.so.0") && runs("setsid", "--version"),
};
const found = new Map<string, boolean>();

/** A `Deno.test` for tests with these needs. */
export function testWith(...needs: (keyof typeof PROBES)[]) {
  for (const need of needs) if (!found.has(need)) found.set(need, PROBES[need]());
  const missing = Deno.env.get("MULLION_NO_SKIP") ? [] : needs.filter((need) => !found.get(need));
  return (name: string, fn: () => void | Promise<void>) =>
    Deno.test({
      name: missing.length > 0 ? `${name} (skipped: needs ${missing.join(", ")})` : name,
      ignore: missing.length > 0,
      fn,
    });
}
