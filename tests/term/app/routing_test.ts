// Random trees, keys and clicks. What must hold whatever they are.
import { assert, assertEquals } from "@std/assert";
import { Running } from "../../support/apps.ts";
import { Random, seeds } from "../../support/random.ts";

const [ROWS, COLS] = [10, 20];

/** Widgets that note what they are offered. Each fills its window with its own letter. */
function makeWorld(random) {
  const world = { all: [], offers: [], drawn: new Set(), modals: [] };
  world.make = (depth, parent) => {
    const widget = {
      letter: String.fromCharCode(0x100 + world.all.length),
      parent,
      isShown: true,
      area: {
        y: random.int(-1, 5),
        x: random.int(-1, 9),
        rows: random.int(0, 8),
        cols: random.int(0, 14),
      },
      draw(window, frame) {
        if (widget === world.all[0]) world.drawn.clear();
        world.drawn.add(widget);
        window.fill(window.area, widget.letter);
        for (const child of widget.children) {
          if (child.isShown) frame.draw(child, window.region(child.area));
        }
      },
      handle(event) {
        const root = world.modals.findLast(({ open }) => open) ?? world.all[0];
        world.offers.push({
          widget,
          event,
          isDrawn: world.drawn.has(widget),
          isInRoot: lineOf(widget).at(-1) === root,
        });
        if (event.name === "h") random.pick(world.all).isShown = random.oneIn(2);
        if (event.name === "c" && !parent) widget.open = false;
        return event.name !== "tab" && event.name !== "c" && random.oneIn(3);
      },
    };
    world.all.push(widget);
    if (parent && !random.oneIn(3)) widget.focused = random.oneIn(2);
    widget.children = Array.from(
      { length: depth < 3 ? random.int(0, 3) : 0 },
      () => world.make(depth + 1, widget),
    );
    return widget;
  };
  return world;
}

const lineOf = (widget) => widget ? [widget, ...lineOf(widget.parent)] : [];

Deno.test("one focus at most, nothing for what is not drawn, and nothing past a modal", async () => {
  for (const seed of seeds(25)) {
    const random = new Random(seed);
    const world = makeWorld(random);
    await using run = new Running(world.make(0), ROWS, COLS);
    const spot = () => ({ y: random.int(0, ROWS - 1), x: random.int(0, COLS - 1) });
    const everFocused = new Set();
    for (let step = 0; step < 25; step++) {
      const message = `seed ${seed}, step ${step}`;
      if (random.oneIn(7)) {
        world.modals.push(Object.assign(world.make(1), { open: true }));
        run.app.modal(world.modals.at(-1));
      }
      await run.press(
        ...Array.from(
          { length: random.int(1, 5) },
          () => random.pick(["tab", "shift+tab", "h", "c", "x"]),
        ),
      );

      const from = spot();
      const topmost = world.all.find(({ letter }) =>
        letter === run.screen.cell(from.y, from.x).text
      );
      const first = world.offers.length;
      await run.act((screen) => screen.drag(from, spot()));
      for (const action of ["press", "drag", "release"]) {
        const offered = world.offers.slice(first).filter(({ event }) => event.action === action)
          .map(({ widget }) => widget);
        assert(
          offered.length > 0 && offered.every((widget, i) => widget === lineOf(topmost)[i]),
          `${message}: ${action}`,
        );
      }

      for (const widget of world.drawn) everFocused.add(widget);
      const focused = [...everFocused].filter((widget) => widget.focused);
      assertEquals(
        focused.map(({ letter }) => letter),
        run.app.focused ? [run.app.focused.letter] : [],
        message,
      );
      assert(focused.every((widget) => world.drawn.has(widget)), message);
      assert(world.offers.every(({ isDrawn, isInRoot }) => isDrawn && isInRoot), message);
    }
  }
});
