import { assertEquals } from "@std/assert";
import { testWith } from "../support/needs.ts";
import { seeds } from "../support/random.ts";
import { compare } from "./compare.ts";
import { FAMILY_NAMES, generate } from "./programs.ts";

for (const family of FAMILY_NAMES) {
  testWith("libncursesw", "libvterm")(`agrees with ncurses on ${family}`, async () => {
    const found = await compare(seeds(200).map((seed) => generate(family, seed)));
    assertEquals(found.flatMap((one, seed) => one ? `seed ${seed}: ${one}` : []).slice(0, 5), []);
  });
}
