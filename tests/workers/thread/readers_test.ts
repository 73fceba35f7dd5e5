import { assertEquals } from "@std/assert";
import { channelBuffer } from "../../../core/protocol/channel.ts";
import { Readers } from "../../../workers/thread/readers.ts";

Deno.test("a channel that comes after its window has closed is not kept", () => {
  const readers = new Readers({ layer: 0, channel: channelBuffer(1024) });
  readers.adopt(7);
  readers.drop(7);
  readers.offer({ layer: 7, channel: channelBuffer(1024) });
  // Were it kept, this would find it.
  readers.adopt(7);
  assertEquals(readers.all.length, 1);
});
