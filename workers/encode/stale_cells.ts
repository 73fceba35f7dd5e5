// Finds the cells that the terminal no longer shows as they should look, although they have not
// changed, and marks them in the encoder's `front` to be sent again.
import { CELL, COLOR, INDEXED, POOLED, RGB } from "../../core/cells/cell.ts";
import type { Grid } from "../../core/cells/grid.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Colors } from "../compose/colors.ts";
import { STALE } from "./encoder.ts";

/** Those that use something in which the terminal differs from what it was taken to be. */
export function markRestyled({ cells }: Grid, colors: Colors, old: Capabilities): void {
  const { caps } = colors;
  const glyphBits = POOLED | (old.attrs ^ caps.attrs);
  const colorBits = old.trueColor === caps.trueColor ? 0 : RGB;
  for (let at = 0; at < cells.length; at += CELL) {
    const fg = cells[at + 1]!;
    const hasLines = fg > COLOR;
    const changesColor = ((colors.fg(fg & COLOR) | colors.bg(cells[at + 2]!)) & colorBits) !== 0;
    if (cells[at]! & glyphBits || hasLines || changesColor) cells[at] = STALE;
  }
}

/** Those that were sent in a pair which has since changed. */
export function markRecolored({ cells }: Grid, changedPairs: Set<number>): void {
  // Every pair that is not defined shows as pair 0.
  const changesAll = changedPairs.has(0);
  const isChanged = (color: number) => color < INDEXED && (changesAll || changedPairs.has(color));
  for (let at = 0; at < cells.length; at += CELL) {
    if (isChanged(cells[at + 1]! & COLOR) || isChanged(cells[at + 2]!)) cells[at] = STALE;
  }
}
