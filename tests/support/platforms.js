// Stand-ins for runtimes that the tests cannot run on. They follow the source of Deno 2.9.5, and are
// models: none of this shows that a real Windows behaves so. Each is whole in itself, since its text is
// also run in the compositor's thread.

/** Installs a stand-in on this thread, and on each that the library starts. */
export function standIn(install) {
  install();
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    const isSource = typeof message === "string" && message.startsWith('"use strict";');
    postMessage.call(this, isSource ? `(${install})();\n${message}` : message, ...rest);
  };
}

/** SIGUSR2 stands for Ctrl+Break. A call that Windows refuses is also written out, as a title. */
export function windows() {
  Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "windows" } });
  const refuse = (what) => {
    // SIGCONT is asked for on every system, and is known to be missing on some.
    if (what !== "SIGCONT") {
      Deno.stdout.writeSync(new TextEncoder().encode(`\x1b]2;refused ${what}\x07`));
    }
    throw new TypeError(`not on Windows: ${what}`);
  };
  const SIGNALS = { SIGBREAK: "SIGUSR2" };
  for (const name of ["HUP", "INT", "QUIT", "TERM", "WINCH"]) SIGNALS[`SIG${name}`] = `SIG${name}`;
  for (const name of ["addSignalListener", "removeSignalListener"]) {
    const real = Deno[name];
    Deno[name] = (signal, listener) => {
      real(SIGNALS[signal] ?? refuse(signal), listener);
    };
  }
  const { kill } = Deno;
  Deno.kill = (pid, signal) =>
    /INT|QUIT|TERM|KILL/.test(signal) ? kill(pid, "SIGKILL") : refuse(signal);
  const setRaw = Deno.stdin.setRaw.bind(Deno.stdin);
  Deno.stdin.setRaw = (raw, options) => options?.cbreak ? refuse("cbreak") : setRaw(raw);

  // A stream that has not set the mode itself reads by lines, which loses input.
  const { getBuiltinModule } = process;
  const tty = getBuiltinModule("node:tty");
  function ReadStream(descriptor, options) {
    const stream = new tty.ReadStream(descriptor, options);
    const { resume } = stream;
    stream.resume = () => stream.isRaw ? resume.call(stream) : refuse("a read by lines");
    return stream;
  }
  process.getBuiltinModule = (name) =>
    name === "node:tty" ? { ReadStream } : getBuiltinModule(name);
}

// A later Deno may take away any of the parts that it does not document.

export function withoutInternals() {
  Object.defineProperty(Deno, "internal", { value: undefined });
}

export function withFrozenSignalFunctions() {
  for (const name of ["addSignalListener", "removeSignalListener"]) {
    Object.defineProperty(Deno, name, { writable: false });
  }
}

export function withoutBindings() {
  process.binding = undefined;
}

export function withoutOnread() {
  const { getBuiltinModule } = process;
  const tty = getBuiltinModule("node:tty");
  function ReadStream(descriptor) {
    return new tty.ReadStream(descriptor);
  }
  process.getBuiltinModule = (name) =>
    name === "node:tty" ? { ReadStream } : getBuiltinModule(name);
}

export function withoutWorkerSymbols() {
  const { getOwnPropertySymbols } = Object;
  Object.getOwnPropertySymbols = (of) => of === Worker.prototype ? [] : getOwnPropertySymbols(of);
}
