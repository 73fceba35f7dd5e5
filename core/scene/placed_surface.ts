// A surface that belongs to a scene: where it lies, and how it is refreshed and read.
import type { Grid } from "../cells/grid.ts";
import { Surface } from "../drawing/surface.ts";
import type { Layer } from "./layer.ts";
import type { Scene } from "./scene.ts";

export class PlacedSurface extends Surface {
  declare readonly scene: Scene;
  /** Whether either of the next two is on, so that drawing calls test one field. */
  hooked = false;
  immediate = false;
  syncs = false;
  leavesCursor = false;
  clears = false;
  insertsLines = false;
  insertsCharacters = true;
  keypad = false;
  noTimeout = false;
  /** Milliseconds that a read waits; negative for ever. */
  delay = -1;

  screenY = 0;
  screenX = 0;
  isPad = false;
  /** Set for curscr, which is in no stack and cannot be moved, shared or closed. */
  isPicture = false;
  /** The arguments of a pad's last refresh. */
  padView: [number, number, number, number, number, number] | undefined = undefined;
  layer: Layer | undefined = undefined;
  /** Runs before each refresh. */
  prepare: (() => void) | undefined = undefined;
  /** The object by which the program knows it. `windowOf` gives it its type. */
  owner: unknown = undefined;
  wasStagedPlain = false;

  constructor(scene: Scene, grid: Grid, rows?: number, cols?: number) {
    super(scene, grid, rows, cols);
  }
}
