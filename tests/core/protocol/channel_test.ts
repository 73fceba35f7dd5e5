import { assert, assertEquals } from "@std/assert";
import * as channel from "../../../core/protocol/channel.ts";
import { Random, seeds } from "../../support/random.ts";

const CAPACITY = 1 << 13;

/** A ring whose counters start at `start`. The reader reads whenever the writer waits. */
function open(start = 0, isRead = true) {
  const buffer = channel.channelBuffer(CAPACITY);
  for (const word of [channel.COMMITTED, channel.WRITTEN, channel.READ]) {
    new Int32Array(buffer)[word] = start;
  }
  const frames = [];
  const reader = new channel.ChannelReader(buffer);
  function read() {
    reader.look();
    for (;;) {
      const records = [];
      const apply = (op, words, at, count) => records.push([op, ...words.slice(at, at + count)]);
      const span = (words, at) => apply(channel.SPAN, words, at, (words[at - 1] >> 8) - 1);
      if (!reader.readFrame({ span }, { apply })) return frames;
      frames.push(records);
    }
  }
  const writer = new channel.ChannelWriter(buffer, (hasRoom) => isRead && read() && hasRoom());
  return { writer, reader, read };
}

function write(writer, records) {
  for (const [op, ...values] of records) {
    const at = writer.begin(op, values.length);
    writer.words.set(values, at);
  }
}

for (const start of [0, 2 ** 31 - 20_000, -20_000]) {
  Deno.test(`frames of any size arrive whole and in order, counting from ${start}`, () => {
    for (const seed of seeds(10)) {
      const random = new Random(seed);
      const { writer, read } = open(start);
      const record = () => {
        const length = random.oneIn(4) ? random.int(0, channel.MAX_RECORD_WORDS) : random.int(0, 9);
        return [random.int(1, 12), ...Array.from({ length }, () => random.int(-9, 9))];
      };
      const frames = Array.from(
        { length: 30 },
        () => Array.from({ length: random.int(0, 9) }, record),
      );
      for (const frame of frames) {
        write(writer, frame);
        writer.commit();
        if (random.oneIn(3)) read();
      }
      assertEquals(JSON.stringify(read()), JSON.stringify(frames), `seed ${seed}`);
      assert(writer.isRead && !writer.isFilling);
    }
  });
}

Deno.test("a writer that has passed 2³¹ is seen by a reader that has not, and waits for it", () => {
  const { writer, reader, read } = open(2 ** 31 - CAPACITY - 1);
  const frames = [5000, 10, 4000, 5000].map((length, n) => [[1, ...Array(length).fill(n)]]);
  const publish = (frame) => {
    write(writer, frame);
    writer.commit();
  };
  publish(frames[0]);
  publish(frames[1]);
  reader.look();
  reader.readFrame({}, { apply() {} });
  publish(frames[2]);
  assert(reader.look());
  publish(frames[3]);
  assertEquals(JSON.stringify(read()), JSON.stringify(frames.slice(1)));
});

Deno.test("a frame is not seen until it is committed, even one larger than the ring", () => {
  const { writer, read } = open();
  write(writer, Array(5).fill([channel.SPAN, ...Array(4000).fill(7)]));
  assertEquals(read(), []);
  writer.commit();
  assertEquals(read().map((frame) => frame.length), [5]);
});

Deno.test("a writer that is given up leaves the frames that wait in the ring as they were", () => {
  const { writer, read } = open(0, false);
  const first = [[channel.SPAN, ...Array(4000).fill(1)]];
  write(writer, first);
  writer.commit();
  write(writer, Array(9).fill([channel.SPAN, ...Array(5000).fill(2)]));
  writer.commit();
  assertEquals(read(), [first]);
});

Deno.test("a frame that is slipped in comes before the draft, which is kept whole", () => {
  for (const seed of seeds(20)) {
    const random = new Random(seed);
    const { writer, read } = open(random.int(-9000, 0));
    const record = () => [random.int(1, 12), ...Array(random.int(0, 500)).fill(random.int(0, 99))];
    const frames = [];
    for (let round = 0; round < 20; round++) {
      const draft = [];
      while (!writer.isDraftFull && !random.oneIn(12)) {
        draft.push(record());
        write(writer, draft.slice(-1));
      }
      const slipped = [record()];
      writer.commitAhead(() => write(writer, slipped));
      frames.push(slipped);
      if (random.oneIn(3)) assertEquals(read().length, frames.length, `seed ${seed}`);
      writer.commit();
      frames.push(draft);
    }
    assertEquals(JSON.stringify(read()), JSON.stringify(frames), `seed ${seed}`);
  }
});
