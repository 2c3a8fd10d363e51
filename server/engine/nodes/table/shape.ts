import type { Cell, TableNode } from "../../../../protocol/schemas/nodes/table.js";
import { cellsByKeys, keysOf } from "../../../../protocol/table-rows.js";

type Row = NonNullable<TableNode["rows"]>[number];

/** A table whose rows are all arrays. */
export interface PlainTable extends TableNode {
  rows: Cell[][];
  sample?: Cell[][] | undefined;
  /** Each column's key, if the rows were objects. */
  keys?: string[] | undefined;
}

function withArrays(node: TableNode, claim: (cells: number) => void): PlainTable {
  const { rows = [], sample, headers } = node;
  if (rows.every(Array.isArray) && (!sample || sample.every(Array.isArray)))
    return (node.rows ? node : { ...node, rows }) as PlainTable;
  const keys = keysOf([...(sample ?? []), ...rows], headers);
  claim(keys.length * (rows.length + (sample?.length ?? 0)));
  const cellsOf = (row: Row): Cell[] => cellsByKeys(row, keys);
  return { ...node, keys, headers: headers ?? keys, rows: rows.map(cellsOf), sample: sample?.map(cellsOf) };
}

export function plainTable(node: TableNode, claim: (cells: number) => void): PlainTable {
  const table = withArrays(node, claim);
  if (node.border !== "markdown" || node.layout === "records") return table;
  // Markdown has no table without a header, and no footer.
  const { headers, rows, footer, ...rest } = table;
  const withFooter = (body: Cell[][]): Cell[][] => (footer?.length ? [...body, footer] : body);
  const body = node.part === "first" || node.part === "middle" ? rows : withFooter(rows);
  const sample = table.sample && withFooter(table.sample);
  return { ...rest, rows: body, sample, headers: headers?.length || body.length === 0 ? headers : [null] };
}
