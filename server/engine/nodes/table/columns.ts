import type { TableColumn } from "../../../../protocol/schemas/nodes.js";
import type { Budget } from "../../budget.js";
import { type Element, once } from "../../layout/element.js";
import { fillTracks, shares, shrinkTracks, sizeOf, type Track } from "../../layout/tracks.js";
import { clamp, sum } from "../../math.js";
import type { Grid } from "./grid.js";

/** What each column needs by some measure. `divider` is the cells between two columns' contents. */
function needs(grid: Grid, divider: number, measure: (element: Element) => number): number[] {
  const widths: number[] = new Array(grid.columns).fill(0);
  const spanning = [];
  for (const cell of grid.cells) {
    if (cell.colSpan > 1) spanning.push(cell);
    else widths[cell.column] = Math.max(widths[cell.column] as number, measure(cell.content.element));
  }
  for (const { column, colSpan, content } of spanning.sort((a, b) => a.colSpan - b.colSpan)) {
    const covered = widths.slice(column, column + colSpan);
    const missing = measure(content.element) - sum(covered, Number) - divider * (colSpan - 1);
    if (missing <= 0) continue;
    for (const [index, extra] of shares(
      covered.map(() => 1),
      missing,
    ).entries())
      widths[column + index] = (covered[index] ?? 0) + extra;
  }
  return widths;
}

/** The widths of a table's columns, without their padding. */
export class Columns {
  private readonly tracks: Track[];
  readonly grows: boolean;

  constructor(grid: Grid, specs: readonly (TableColumn | null)[], divider: number, least: number, budget: Budget) {
    const floors = needs(grid, divider, (element) => element.floor);
    const minWidths = once(() => needs(grid, divider, (element) => element.minWidth()));
    this.tracks = needs(grid, divider, (element) => element.natural).map((natural, index): Track => {
      const { width = 0, minWidth = 0, maxWidth = 0, grow = 0 } = specs[index] ?? {};
      budget.checkSize(Math.max(width, minWidth, maxWidth));
      const most = Math.max(minWidth, maxWidth || Number.POSITIVE_INFINITY);
      const size = width || clamp(natural, Math.max(minWidth, least), most);
      return {
        size,

        fixed: width > 0,
        floor: Math.min(size, Math.max(floors[index] ?? 0, minWidth)),
        minWidth: () => width || Math.min(size, Math.max(minWidths()[index] ?? 0, minWidth)),
        grow,
        most,
      };
    });
    this.grows = this.tracks.some((track) => track.grow > 0);
  }

  get natural(): number {
    return sum(this.tracks, sizeOf);
  }

  get floor(): number {
    return sum(this.tracks, (track) => track.floor);
  }

  get minWidth(): number {
    return sum(this.tracks, (track) => track.minWidth());
  }

  /** Widths that add up to `total`. With `step` 2, as many as can be are even once `padding` is added. */
  fit(total: number, step: number, padding: number): number[] {
    const tracks = this.tracks.map((track) => ({ ...track }));
    const isOdd = (track: Track): boolean => (track.size + padding) % step !== 0;
    for (const track of tracks) if (isOdd(track)) track.size++;
    shrinkTracks(tracks, total);
    fillTracks(tracks, total);
    const odd = tracks.filter(isOdd).sort((a, b) => a.size - a.floor - (b.size - b.floor));
    while (odd.length > 1) {
      const [taker, giver] = [odd.shift() as Track, odd.pop() as Track];
      if (giver.size > giver.floor) [taker.size, giver.size] = [taker.size + 1, giver.size - 1];
    }
    return tracks.map(sizeOf);
  }

  /** The cells that rounding every column up to a whole number of glyphs adds. */
  rounding(step: number, padding: number): number {
    return sum(this.tracks, (track) => ((track.size + padding) % step === 0 ? 0 : 1));
  }
}
