// Screens on a server's sockets.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { command } from "../../support/scripts.ts";
import { until } from "../../support/until.ts";

const RESTORED = ["\x1b[?1002l", "\x1b[?25h", "\x1b[?1049l"];

async function startServer(options, afterKey) {
  const [program, ...args] = command(
    `const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    console.log(String(listener.addr.port));
    for await (const conn of listener) (async () => {
      const screen = c.openScreen({ input: conn.readable, output: conn.writable, mouse: true, ${options} });
      screen.root.put(0, 0, "welcome").refresh();
      await screen.nextEvent();
      ${afterKey}
    })();`,
    "--allow-net",
  );
  const server = new Deno.Command(program, { args, stdout: "piped", stderr: "null" }).spawn();
  const reader = server.stdout.getReader();
  const port = Number(new TextDecoder().decode((await reader.read()).value));
  await reader.cancel();
  return { server, port };
}

async function visit(port) {
  const conn = await Deno.connect({ hostname: "127.0.0.1", port });
  const visitor = { text: "", press: () => conn.write(Uint8Array.of(0x71)) };
  visitor.done = (async () => {
    for await (const bytes of conn.readable) visitor.text += new TextDecoder().decode(bytes);
  })().catch(() => {});
  await until(() => visitor.text.includes("welcome") && visitor.text.includes("\x1b[c"));
  return visitor;
}

async function assertRestored(visitor) {
  await visitor.done;
  assertEquals(RESTORED.filter((escape) => !visitor.text.includes(escape)), []);
}

for (const options of ["", "worker: false"]) {
  const ENDINGS = {
    "exits": ["Deno.exit(3);", 3],
    "throws": ["throw new Error('crash');", 1],
    "gets SIGINT": ["", 130],
    "gets SIGTERM": ["", 143],
  };
  for (const [name, [ending, status]] of Object.entries(ENDINGS)) {
    Deno.test(`every visitor is restored when the server ${name} ${options}`, async () => {
      const { server, port } = await startServer(options, ending);
      const visitors = [await visit(port), await visit(port)];
      if (ending) await visitors[0].press();
      else server.kill(name.slice(5));
      assertEquals((await server.status).code, status);
      for (const visitor of visitors) await assertRestored(visitor);
    });
  }

  Deno.test(`a server hangs up after the close that it awaits ${options}`, async () => {
    const goodbye =
      "screen.refresh(), screen.flush(), screen.print('goodbye'); await screen.close(); conn.close();";
    const { server, port } = await startServer(options, goodbye);
    const visitor = await visit(port);
    await visitor.press();
    await assertRestored(visitor);
    server.kill();
    await server.status;
    assert(visitor.text.endsWith("goodbye\r\n"));
  });
}

Deno.test("a close resolves only once a slow stream has taken all", async () => {
  let written = "";
  async function write(bytes) {
    await new Promise((done) => setTimeout(done, 5));
    written += new TextDecoder().decode(bytes);
  }
  {
    await using screen = c.openScreen({ output: new WritableStream({ write }) });
    screen.root.put(0, 0, "picture").refresh();
  }
  assert(written.includes("picture") && written.endsWith("\x1b[?1049l"));
});
