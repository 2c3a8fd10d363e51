import type { CellContent, Grid, GridCell, GridRow } from "./grid.js";

const alone = (content: CellContent, column: number): GridCell => ({ content, column, colSpan: 1 });

function gridFrom(rows: GridRow[], columns: number): Grid {
  return { columns, rows, cells: [...new Set(rows.flatMap((row) => row.slots))] };
}

/** The first `count` columns, and then one that holds `mark` in every row. */
export function firstColumns({ rows }: Grid, count: number, mark: CellContent): Grid {
  const copies = new Map<GridCell, GridCell>();
  const clipped = (cell: GridCell): GridCell => {
    if (cell.column + cell.colSpan <= count) return cell;
    if (!copies.has(cell)) copies.set(cell, { ...cell, colSpan: count - cell.column });
    return copies.get(cell) as GridCell;
  };
  return gridFrom(
    rows.map((row) => ({ ...row, slots: [...row.slots.slice(0, count).map(clipped), alone(mark, count)] })),
    count + 1,
  );
}

/**
 * Each row as lines of name and value. `blankHeader` is for Markdown, which needs a header and has no rules between rows.
 *
 *   a │ b        a │ 1
 *   1 │ 2   is   b │ 2
 */
export function asRecords({ rows }: Grid, names: readonly CellContent[], blankHeader: CellContent | undefined): Grid {
  const flush = (content: CellContent, column: number): GridCell => alone({ ...content, align: 0, inset: 0 }, column);
  const records = rows.flatMap(({ section, slots }): GridRow[] =>
    section === "headers"
      ? []
      : slots
          .filter((cell, column) => cell.column === column)
          .map(({ content, column }) => ({
            section: "rows",
            slots: [flush(names[column] as CellContent, 0), flush(content, 1)],
            isRuledAbove: column === 0 && !blankHeader,
          })),
  );
  if (blankHeader) records.unshift({ section: "headers", slots: [flush(blankHeader, 0), flush(blankHeader, 1)] });
  return gridFrom(records, records.length > 0 ? 2 : 0);
}
