import { assert, assertEquals } from "@std/assert";
import { Control } from "../../../core/protocol/control.ts";
import { Mailbox } from "../../../core/protocol/mailbox.ts";
import { DOZING } from "../../../core/protocol/memory.ts";
import { Outbox, OUTBOX_CAPACITY } from "../../../core/protocol/outbox.ts";
import { Random, seeds } from "../../support/random.ts";

const encode = (text) => new TextEncoder().encode(text);
const strict = new TextDecoder("utf-8", { fatal: true });

function open(start) {
  const control = new Control();
  for (
    const counter of [control.compositor.head, control.writer.tail, control.compositor.lineEnd]
  ) {
    counter.value = start;
  }
  return { control, outbox: new Outbox(control) };
}

/** An outbox in which one full stop waits, with `before` bytes between it and the ring's end. */
function openNearEnd(start, before) {
  const { outbox } = open(start - OUTBOX_CAPACITY);
  const filling = new Uint8Array(OUTBOX_CAPACITY - before).fill(0x2e);
  outbox.fill(filling, 0, filling.length);
  outbox.consume(filling.length - 1);
  return outbox;
}

/** Throws if a chunk ends inside a character. */
function takeChunk(outbox, limit) {
  let isCut = false;
  const cutLines = (bytes) => {
    isCut = true;
    return bytes;
  };
  const chunk = outbox.peek(limit, cutLines).slice();
  assert(isCut || !chunk.includes(0x0a), "a line feed went unnoticed");
  outbox.consume(chunk.length);
  return strict.decode(chunk);
}

Deno.test("a character that overhangs the end of the ring is written whole", () => {
  for (const before of [1, 2, 3]) {
    const outbox = openNearEnd(0, before);
    outbox.fill(encode("😀ab"), 0, 6);
    assertEquals(takeChunk(outbox, 100), ".😀");
    assertEquals(takeChunk(outbox, 100), "ab");
    assertEquals(outbox.size, 0);
  }
});

Deno.test("what overhung the end of the ring on an earlier round is not written again", () => {
  const outbox = openNearEnd(0, 1);
  outbox.fill(encode("😀"), 0, 4);
  outbox.consume(outbox.size);
  outbox.fill(new Uint8Array(OUTBOX_CAPACITY).fill(0x2e), 0, OUTBOX_CAPACITY);
  outbox.consume(OUTBOX_CAPACITY - 1);
  outbox.fill(encode("xyz"), 0, 3);
  assertEquals(takeChunk(outbox, 100), ".");
  assertEquals(takeChunk(outbox, 100), "xyz");
});

Deno.test("bytes are counted while one counter has passed 2³¹ and the other has not", () => {
  const { outbox } = open(2 ** 31 - 2);
  outbox.fill(encode("abc"), 0, 3);
  outbox.fill(encode("de"), 0, 2);
  assertEquals(outbox.size, 5);
  assertEquals(outbox.hasRoom(OUTBOX_CAPACITY), false);
  assertEquals(takeChunk(outbox, 100), "abcde");
  assertEquals(outbox.size, 0);
});

for (const start of [5000, 2 ** 31, 0]) {
  Deno.test(`every byte comes out once and in order, counting from ${start}`, () => {
    for (const seed of seeds(20)) {
      const random = new Random(seed);
      const outbox = openNearEnd(start, random.int(1, 200));
      let put = ".";
      let taken = "";
      for (let n = 0; n < 300; n++) {
        const text = random.pick(["a", "é", "語", "😀", "\n"]).repeat(random.int(1, 20));
        assertEquals(outbox.fill(encode(text), 0, encode(text).length), encode(text).length);
        put += text;
        taken += takeChunk(outbox, random.int(1, 60));
      }
      for (let n = 0; n < 300 && outbox.size > 0; n++) taken += takeChunk(outbox, 999);
      assertEquals(taken, put);
    }
  });
}

Deno.test("a full outbox takes whole characters, and wakes the compositor when it has room", () => {
  const { control, outbox } = open(0);
  const bytes = encode("語".repeat(OUTBOX_CAPACITY));
  assertEquals(outbox.fill(bytes, 0, bytes.length), OUTBOX_CAPACITY - OUTBOX_CAPACITY % 3);
  assertEquals(outbox.hasRoom(1000), false);
  control.workerBell.arm(DOZING);
  outbox.consume(900);
  assertEquals(control.workerBell.value, DOZING);
  outbox.consume(300);
  assert(control.workerBell.value !== DOZING);
  assert(outbox.hasRoom(1000));
});

Deno.test("one thread at a time may write", () => {
  const { outbox } = open(0);
  assertEquals(outbox.lock("main"), true);
  assertEquals(outbox.lock("backup"), false);
  outbox.unlock();
  assert(outbox.lock("backup"));
});

for (const start of [5, 2 ** 31 - 1]) {
  Deno.test(`a flush is done only once its bytes are written, counting from ${start}`, () => {
    const { control, outbox } = open(start);
    control.flushes.value = start;
    control.compositor.lastFlush.value = start;
    control.compositor.flushEnd.value = start;
    const ticket = control.askFlush();
    outbox.fill(encode("abc"), 0, 3);
    assertEquals(control.isFlushed(ticket), false);
    control.compositor.flushEnd.value = control.compositor.head.value;
    control.compositor.lastFlush.value = ticket;
    assertEquals(control.isFlushed(ticket), false);
    outbox.consume(3);
    assertEquals(control.isFlushed(ticket), true);
  });
}

Deno.test("a mailbox that has refused something refuses all until it is emptied", () => {
  const mailbox = Mailbox.ofCapacity(8);
  for (const text of ["one", "too long", "x"]) mailbox.addText(text);
  assertEquals(mailbox.take(), { bytes: encode("one"), refused: 2 });
  mailbox.addText("12345678");
  assertEquals(mailbox.take(), { bytes: encode("12345678"), refused: 0 });
});
