// `curscr`: a window that holds what the screen shows. The real picture is on the compositor's thread,
// so this one is put together from the stages, and only when a program reads it.
import { Grid } from "../cells/grid.ts";
import { resizeSurface } from "../scene/geometry.ts";
import { intersect } from "../cells/rect.ts";
import type { Scene } from "../scene/scene.ts";
import { PlacedSurface } from "../scene/placed_surface.ts";
import type { Window } from "../api/window.ts";
import { WindowObject } from "../api/window_object.ts";

function paste(target: PlacedSurface, source: Grid | undefined, top: number, left: number): void {
  if (!source) return;
  const area = { y: top, x: left, rows: source.rows, cols: source.cols };
  const { y, x, rows, cols } = intersect(area, target.area);
  target.grid.tidy();
  for (let row = y; row < y + rows && cols > 0; row++) {
    target.claim(row, x, x + cols);
    target.grid.copy(source, source.at(row - top, x - left), target.at(row, x), cols);
  }
}

/** A new `curscr` for a scene. It is brought up to date whenever a call looks at it. */
export function pictureOf(scene: Scene): Window {
  const surface = new PlacedSurface(scene, Grid.local(1, 1));
  let published = -1;
  surface.isPicture = true;
  const get = (): PlacedSurface => {
    if (surface.rows !== scene.rows || surface.cols !== scene.cols) {
      resizeSurface(surface, scene.rows, scene.cols);
      published = -1;
    }
    if (published === scene.published) return surface;
    published = scene.published;
    paste(surface, scene.base.grid, 0, 0);
    for (const { surface: { isEmpty }, stage, placedY, placedX } of scene.stack.placed) {
      if (!isEmpty) paste(surface, stage?.grid, placedY, placedX);
    }
    surface.move(...scene.cursor);
    return surface;
  };
  return Object.defineProperties(new WindowObject(surface), { surface: { get }, drawing: { get } });
}
