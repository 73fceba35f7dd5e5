// What is staged is drafted in the channel at once, and must still show only with its frame.
import { assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { testWith } from "../../support/needs.ts";
import { Rig } from "../../support/screens.ts";

const test = testWith("libvterm");

for (const worker of [false, true]) {
  for (const stagings of [1, 3000]) {
    test(`${stagings} stagings wait out a bell and a repaint (worker: ${worker})`, () => {
      using screen = new Rig({ rows: 2, cols: 80, worker });
      screen.root.put(0, 0, "published").refresh();
      for (let n = 1; n <= stagings; n++) {
        c.mvwaddstr(screen.root, 1, 0, `${n}`.padStart(79, "."));
        c.wnoutrefresh(screen.root);
      }
      screen.session.send({ raw: "\x07" });
      screen.session.pipeline.repaint();
      assertEquals(screen.show(), ["published", ""]);
      screen.session.scene.publish();
      assertEquals(screen.show(), ["published", `${stagings}`.padStart(79, ".")]);
    });
  }
}
