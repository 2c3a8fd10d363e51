import { at, type Path } from "../../../../protocol/errors.js";
import type { Cell, CellObject } from "../../../../protocol/schemas/nodes/table.js";
import type { Budget } from "../../budget.js";
import type { Element } from "../../layout/element.js";
import { largest } from "../../math.js";
import type { Pen } from "../../style/pen.js";
import type { PlainTable } from "./shape.js";

export type Section = "headers" | "rows" | "footer";

export interface CellContent {
  readonly element: Element;
  readonly filler: Pen;
  align: number;
  readonly valign: number;
  /** Blank cells after it, which bring its decimal point under the others. */
  inset: number;
  readonly isHeader: boolean;
  readonly isText: boolean;
}

export interface GridCell {
  readonly content: CellContent;
  readonly column: number;
  colSpan: number;
}

/** A cell that spans stands in every slot that it covers. */
export interface GridRow {
  readonly section: Section;
  readonly slots: GridCell[];
  readonly isRuledAbove?: boolean;
}

export interface Grid {
  readonly columns: number;
  readonly rows: GridRow[];
  /** Each cell once. */
  readonly cells: GridCell[];
}

export type MakeContent = (cell: Cell, section: Section, row: number, column: number, path: Path) => CellContent;

export function isCellObject(cell: Cell): cell is CellObject {
  return typeof cell === "object" && cell !== null && !("type" in cell);
}

/** Each cell that has text takes four, and each slot two. */
function leastPieces(rows: readonly Cell[][]): number {
  let [texts, columns] = [0, 0];
  for (const row of rows) {
    for (const cell of row) if (typeof cell !== "object") texts++;
    columns = Math.max(columns, row.length);
  }
  return 4 * texts + 2 * rows.length * columns;
}

/** Places cells as HTML does. A span ends at its section's last row, and at the last column in which a cell starts. */
export function gridOf(
  node: PlainTable,
  body: "rows" | "sample",
  leastColumns: number,
  path: Path,
  make: MakeContent,
  budget: Budget,
): Grid {
  const allowSpans = node.border !== "markdown";
  const sections: [Section, readonly Cell[][]][] = [
    ["headers", node.headers?.length ? [node.headers] : []],
    ["rows", node[body] ?? []],
    ["footer", node.footer?.length ? [node.footer] : []],
  ];
  budget.expect(leastPieces(node[body] ?? []));
  const rows: GridRow[] = [];
  const cells: GridCell[] = [];
  for (const [section, given] of sections) {
    const first = rows.length;
    for (const _row of given) rows.push({ section, slots: [] });
    for (const [index, row] of given.entries()) {
      const rowPath = section === "rows" ? at(at(path, body), index) : at(path, section);
      const { slots } = rows[first + index] as GridRow;
      let column = 0;
      for (let position = 0; position < row.length; position++) {
        const cell = row[position] as Cell;
        while (slots[column]) column++;
        const cellPath = at(rowPath, (section === "rows" && node.keys?.[position]) || position);
        const placed = { content: make(cell, section, index, column, cellPath), column, colSpan: 1 };
        cells.push(placed);
        slots[column++] = placed;
        if (!isCellObject(cell)) continue;
        const wanted = Math.min(cell.colSpan ?? 1, budget.limits.size);
        if (!allowSpans) column += wanted - 1;
        for (; allowSpans && placed.colSpan < wanted && !slots[column]; placed.colSpan++) slots[column++] = placed;
        const depth = allowSpans ? Math.min(cell.rowSpan ?? 1, given.length - index) : 1;
        budget.claim(depth * column);
        for (let below = 1; below < depth; below++) {
          const lower = (rows[first + index + below] as GridRow).slots;
          for (let covered = placed.column; covered < column; covered++) lower[covered] = placed;
        }
      }
    }
  }

  const columns = Math.max(
    leastColumns,
    largest(cells, (cell) => cell.column + 1),
  );
  budget.claim(rows.length * columns * 2);
  for (const cell of cells) cell.colSpan = Math.min(cell.colSpan, columns - cell.column);
  const firstBodyRow = rows[0]?.section === "headers" ? 1 : 0;
  for (const [index, { section, slots }] of rows.entries()) {
    for (let column = 0; column < columns; column++) {
      slots[column] ??= { content: make(null, section, index - firstBodyRow, column, path), column, colSpan: 1 };
    }
  }
  return { columns, rows, cells };
}
