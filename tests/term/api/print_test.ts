import { assertEquals, assertStringIncludes } from "@std/assert";
import { Recording } from "../../support/screens.ts";
import { command, run } from "../../support/scripts.ts";

function printed(line, caps) {
  using screen = new Recording({ inline: 1, caps });
  screen.print(line);
  return screen.take().replaceAll("\r\n", "\n");
}

Deno.test("CR LF ends a printed line, and a lone CR is shown", () => {
  assertStringIncludes(printed(["a\r\nb\r", "\nc\rd\r"]), "a\nb\nc^Md\n");
});

Deno.test("outside UTF-8 a printed line has ASCII stand-ins, and keeps its columns", () => {
  const line = "✓ ─│… é e\u0301 語\t🇯🇵\u200b.";
  assertStringIncludes(printed(line, { utf8: false }), "+ -|~ ? e ??\t??.\n");
  assertStringIncludes(printed(line), `${line}\n`);
});

Deno.test("invisible text is not printed in a log", async () => {
  const { stdout } = await run(command(`using screen = c.openScreen({ inline: 1 });
    screen.print(["key ", { text: "hunter2", style: { invisible: true } }, "."]);`));
  assertEquals(stdout, "key        .\n");
});
