// One step of a program that runs on both ncurses and Mullion: a call's name and then its arguments.
// `{ win }` names a window, `{ attrs, pair }` is a chtype, and a last `{ as }` names the result.

function valueOf(c, windows, arg) {
  if (arg?.win) return windows.get(arg.win);
  if (!arg?.attrs) return arg;
  const bits = arg.attrs.map((name) => c[`A_${name}`]);
  return bits.reduce((all, bit) => all | bit, c.COLOR_PAIR(arg.pair ?? 0) | (arg.ch ?? 0));
}

/** Makes the call, and describes its result and every window's place, size and cursor. */
export async function perform(c, windows, [name, ...args]) {
  const madeName = args.at(-1)?.as;
  const values = (madeName ? args.slice(0, -1) : args).map((arg) => valueOf(c, windows, arg));
  let result = await c[name](...values);
  if (madeName && result) windows.set(madeName, result);
  if (madeName) result = Boolean(result);
  // C gives the attributes back from this one.
  if (name === "wattrset") result = 0;
  const places = [...windows].map(([name, win]) =>
    `${name} ${c.getmaxy(win)}x${c.getmaxx(win)} at ${c.getbegy(win)},${c.getbegx(win)}` +
    ` cursor ${c.getcury(win)},${c.getcurx(win)}`
  );
  return `${JSON.stringify(result)}; ${places.join("; ")}`;
}
