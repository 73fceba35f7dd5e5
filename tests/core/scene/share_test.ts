// Shared windows, attached on the thread that shared them.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as c from "../../../mod.ts";
import { channelBuffer } from "../../../core/protocol/channel.ts";
import { sharingScreens } from "../../../core/scene/share.ts";
import { Readers } from "../../../workers/thread/readers.ts";
import { Recording } from "../../support/screens.ts";

const attach = (window) => c.attachWindow(structuredClone(window.share()));

Deno.test("an attached window starts with the cells, and only it draws in them", () => {
  using screen = c.openHeadless({ rows: 1, cols: 9 });
  const window = screen.window().put(0, 0, "e\u0301", { link: "https://example.com/" });
  const handle = window.share();
  const attached = c.attachWindow(handle);
  assertThrows(() => window.put(0, 0, "x"), TypeError, "shared window");
  assertThrows(() => c.attachWindow(handle), TypeError, "attached already");
  assertThrows(() => window.share(), TypeError, "shared already");
  attached.put(0, 1, "!").refresh();
  assertEquals(screen.lines(), ["e\u0301!"]);
  assertEquals(screen.cell(0, 0).style.link, "https://example.com/");
});

for (const worker of [false, true]) {
  Deno.test(`more frames than a channel holds reach the screen (worker: ${worker})`, () => {
    using screen = new Recording({ rows: 2, cols: 40, worker, everyFrame: false });
    const window = attach(screen.window());
    for (let n = 1; n <= 5000; n++) window.erase().put(0, 0, `${n}`.padEnd(40, ".")).refresh();
    window.erase().put(1, 0, "THE_END").refresh();
    window.surface.scene.sink.flush();
    assert(screen.take().includes("THE_END"));
  });
}

Deno.test("a resize reaches the borrower between frames, and a close ends the loan", async () => {
  using screen = c.openHeadless({ rows: 3, cols: 9 });
  const window = screen.window({ rows: 1, cols: 4 });
  const attached = attach(window);
  const events = attached.events();
  window.place({ rows: 2, cols: 5 });
  assertEquals(attached.cols, 4);
  assertEquals((await events.next()).value, { type: "resize", rows: 2, cols: 5 });
  window.close();
  assertEquals((await events.next()).done, true);
  assertEquals(attached.closed, true);
  assertEquals(attached.refresh(), false);
});

Deno.test("nothing is shared once the screen has closed, and nothing is kept of it", () => {
  const screen = c.openHeadless();
  const [first, second] = [screen.window(), screen.window()];
  const attached = attach(first);
  screen.close();
  assertThrows(() => second.share(), TypeError, "its screen is closed");
  assertEquals(c.sharewin(second), null);
  assertEquals(attached.refresh(), false);
  assertEquals(sharingScreens.size, 0);
});

Deno.test("a closed window's channel is read no more", () => {
  using screen = c.openHeadless({ rows: 1, cols: 9 });
  const window = screen.window();
  const attached = attach(window);
  const { writer } = attached.surface.scene.sink;
  attached.put(0, 0, "shared").refresh();
  assertEquals(screen.lines(), ["shared"]);
  assertEquals(writer.isRead, true);
  window.close();
  screen.refresh();
  writer.commit();
  assertEquals(screen.lines(), [""]);
  assertEquals(writer.isRead, false);
});

Deno.test("a channel's reader is dropped, in whichever order its message and commands come", () => {
  const steps = {
    o: (readers) => readers.offer({ layer: 7, channel: channelBuffer(64) }),
    a: (readers) => readers.adopt(7),
    d: (readers) => readers.drop(7),
  };
  for (const [order, count] of Object.entries({ oa: 2, ao: 2, oad: 1, aod: 1, ado: 1 })) {
    const readers = new Readers({ layer: 0, channel: channelBuffer(64) });
    for (const step of order) steps[step](readers);
    assertEquals(readers.all.length, count, order);
    assertEquals(readers.awaitsMessage, false, order);
  }
});
