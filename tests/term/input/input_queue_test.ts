import { assertEquals } from "@std/assert";
import { InputQueue } from "../../../term/input/input_queue.ts";
import { until } from "../../support/until.ts";

Deno.test("a sequence that a signal cuts in two is no Escape key", async () => {
  let silences = 0;
  const names = [];
  const input = new InputQueue({
    get isStopped() {
      silences++;
      return true;
    },
    intercept: ({ event }) => names.push(event.name) > 0,
    updateReading() {},
  });
  input.receive(new Uint8Array([0x1b]));
  await until(() => silences > 1 || names.length > 0);
  assertEquals(names, []);
  input.receive(new TextEncoder().encode("[A"));
  assertEquals(names, ["up"]);
});
