import type { Context } from "../../context.js";
import type { Block } from "../../layout/element.js";
import type { Geometry } from "./geometry.js";
import type { GridCell, GridRow } from "./grid.js";

/** A cell that is on show, laid out. */
export interface PlacedCell {
  readonly cell: GridCell;
  readonly block: Block;
  /** Of the content; it includes the dividers that the cell covers. */
  readonly width: number;
  /** Its lines in all, with padding and the rules that it covers. */
  height: number;
  /** How many of its lines have been drawn. */
  drawn: number;
}

export interface PlacedRow {
  readonly slots: PlacedCell[];
  readonly ruleAbove: boolean;
  readonly height: number;
}

/** Lays out the cells of these rows. A cell that spans rows adds to the last of them only what they lack. */
export function placeRows(
  rows: readonly GridRow[],
  geometry: Geometry,
  isContinued: boolean,
  { budget }: Context,
): PlacedRow[] {
  const { switches, padding } = geometry;
  const placed: PlacedRow[] = [];
  for (let index = 0; index < rows.length; index++) {
    const { section, slots: cells, isRuledAbove } = rows[index] as GridRow;
    const [above, below] = [placed[index - 1], rows[index + 1]];
    const isRuled = isRuledAbove || (section === (rows[index - 1]?.section ?? "rows") ? switches.row : switches.header);
    const ruleAbove = isRuled && (index > 0 || isContinued);
    const slots: PlacedCell[] = [];
    let height = 1 + padding.top + padding.bottom;
    for (let column = 0; column < geometry.widths.length; ) {
      const cell = cells[column] as GridCell;
      let shown = above?.slots[column];
      if (shown?.cell === cell) shown.height += ruleAbove ? 1 : 0;
      else {
        const width = geometry.contentWidth(column, cell.colSpan);
        shown = { cell, block: cell.content.element.layout({ width }), width, height: 0, drawn: 0 };
      }
      if (below?.slots[column] !== cell)
        height = Math.max(height, shown.block.lines.length + padding.top + padding.bottom - shown.height);
      for (const end = column + cell.colSpan; column < end; column++) slots.push(shown);
    }
    for (let column = 0; column < slots.length; column += (slots[column] as PlacedCell).cell.colSpan) {
      (slots[column] as PlacedCell).height += height;
    }
    budget.claim((height + 1) * slots.length * 2);
    placed.push({ slots, ruleAbove, height });
  }
  return placed;
}

export function linesOf({ height, ruleAbove }: PlacedRow): number {
  return height + (ruleAbove ? 1 : 0);
}
