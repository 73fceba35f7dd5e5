// A surface that belongs to a scene: where it lies, and how it is refreshed and read.
import type { Grid } from "../cells/grid.ts";
import { Surface } from "../drawing/surface.ts";
import type { Layer } from "./layer.ts";
import type { Scene } from "./scene.ts";

export class PlacedSurface extends Surface {
  declare readonly scene: Scene;
  /** Whether a curses function has more to do after it has drawn, so that it tests one field. */
  hooked = false;
  /** `immedok`: every change is refreshed. */
  immediate = false;
  /** `syncok`: every change touches the ancestors. */
  syncs = false;
  /** `leaveok`: a refresh leaves the terminal's cursor alone. */
  leavesCursor = false;
  /** `clearok`: the next refresh repaints the terminal. */
  clears = false;
  /** `idlok` and `idcok`, which are only stored. */
  insertsLines = false;
  insertsCharacters = true;
  keypad = false;
  noTimeout = false;
  /** Milliseconds that a read waits; negative for ever. */
  delay = -1;

  /** The position of its top left cell on the screen. */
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
  /** Whether it has been refreshed as a plain window, with no layer. */
  wasStagedPlain = false;

  constructor(scene: Scene, grid: Grid, rows?: number, cols?: number) {
    super(scene, grid, rows, cols);
  }

  /** Runs after a curses function has drawn in a `hooked` window. A region passes the change on. */
  afterChange(): void {}
}
