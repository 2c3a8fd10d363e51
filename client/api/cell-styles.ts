// Runs a table's cellStyle callback, which the daemon cannot, and puts what it gives on each cell.
import type { Cell, Node, TableNode } from "../../protocol/schemas/nodes.js";
import type { Style } from "../../protocol/schemas/style.js";
import { cellsByKeys, keysOf } from "../../protocol/table-rows.js";

export type CellStyler = (row: number, column: number, cell: Cell) => Style | undefined;

/** The daemon refuses more. */
const MOST_SPANNED = 10_000;

type Row = NonNullable<TableNode["rows"]>[number];
type Placed = { cell: Cell; column: number };

const isWrapped = (cell: Cell): cell is Exclude<Cell, Node | boolean | null> =>
  typeof cell === "object" && cell !== null && !("type" in cell);

function styled(cell: Cell, style: Style | undefined): Cell {
  if (style === undefined) return cell;
  if (isWrapped(cell)) return { ...cell, style: [style, cell.style ?? {}] };
  return { content: typeof cell === "boolean" ? String(cell) : cell, style };
}

/** Each row's cells in their columns, past those that a span covers. `covered` says where spans from above reach. */
function placed(rows: Cell[][]): { cells: Placed[]; end: number; covered: number[] }[] {
  const reach: number[] = [];
  return rows.map((row, index) => {
    const covered = reach.flatMap((until, column) => (until > index ? column : []));
    let column = 0;
    const cells = row.map((cell) => {
      while ((reach[column] ?? 0) > index) column++;
      const first = column;
      const { colSpan = 1, rowSpan = 1 } = isWrapped(cell) ? cell : {};
      for (const end = column + Math.min(colSpan, MOST_SPANNED); column < end; column++)
        reach[column] = index + rowSpan;
      return { cell, column: first };
    });
    return { cells, end: column, covered };
  });
}

/** The cells that a short row lacks are styled too, so that a background has no holes. */
function styledRows(rows: Cell[][], firstRow: number, least: number, styleOf: CellStyler): Cell[][] {
  const all = placed(rows);
  const width = all.reduce((most, { end }) => Math.max(most, end), least);
  return all.map(({ cells, end, covered }, index) => {
    for (let column = end; column < width; column++) if (!covered.includes(column)) cells.push({ cell: null, column });
    return cells.map(({ cell, column }) => styled(cell, styleOf(firstRow + index, column, cell)));
  });
}

export function withCellStyles(node: TableNode, styleOf: CellStyler): TableNode {
  const { rows = [], sample } = node;
  // Once styled, the headers would name no keys, so they choose the columns here.
  const keys = keysOf([...(sample ?? []), ...rows], node.headers);
  const cellsOf = (row: Row): Cell[] => cellsByKeys(row, keys);
  const labels = node.headers ?? (keys.length > 0 ? keys : undefined);
  const headers = labels && styledRows([labels], -1, 0, styleOf)[0];
  return {
    ...node,
    rows: styledRows(rows.map(cellsOf), 0, headers?.length ?? 0, styleOf),
    headers,
    ...(sample && { sample: sample.map(cellsOf) }),
  };
}
