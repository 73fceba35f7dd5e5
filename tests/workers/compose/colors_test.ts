import { assert, assertEquals } from "@std/assert";
import { DEFAULT_COLOR, INDEXED } from "../../../core/cells/cell.ts";
import { capabilitiesOf } from "../../../term/detect/profiles.ts";
import { Colors } from "../../../workers/compose/colors.ts";
import { testWith } from "../../support/needs.ts";
import { Rig } from "../../support/screens.ts";

const colorsOf = (term) => new Colors(capabilitiesOf(term, undefined, () => undefined));

Deno.test("mid tones keep their hue on 8 colours", () => {
  const hues = {
    167: 1,
    35: 2,
    172: 3,
    221: 3,
    208: 3,
    19: 4,
    170: 5,
    37: 6,
    75: 6,
    16: 0,
    252: 7,
  };
  for (const [index, hue] of Object.entries(hues)) {
    assertEquals(colorsOf("linux").shown(INDEXED | index), INDEXED | hue, index);
  }
});

Deno.test("on 8 or 16 colours, no text takes the colour of a different background", () => {
  for (const colors of [colorsOf("linux"), colorsOf("xterm-16color")]) {
    for (let fg = INDEXED; fg < DEFAULT_COLOR; fg++) {
      for (let bg = INDEXED; bg <= DEFAULT_COLOR; bg++) {
        const shown = colors.shown(colors.legibleFg(fg, bg));
        const ground = bg === DEFAULT_COLOR ? INDEXED : colors.shown(bg);
        assert(shown !== ground || fg === bg || fg === INDEXED, `${fg & 511} on ${bg & 511}`);
      }
    }
  }
});

testWith("libvterm")("text is recoloured to be read, and a picture of blocks is not", () => {
  using rig = new Rig({ rows: 1, cols: 5, term: "linux" });
  rig.root.put(0, 0, "a▀", { fg: "brightBlue", bg: "blue" }).put(0, 2, "b", { fg: "gray" });
  rig.root.put(0, 3, "c", { bg: 250 }).put(0, 4, "d", { fg: "red", bg: "red" });
  rig.draw();
  const shown = [0, 1, 2, 3, 4].map((x) => rig.emulator.cell(0, x));
  assertEquals(shown.map(({ fg, bg }) => `${fg}/${bg}`), ["7/4", "4/4", "-1/-1", "0/7", "1/1"]);
});
