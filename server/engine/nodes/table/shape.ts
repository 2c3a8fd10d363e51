import type { Cell, TableNode } from "../../../../protocol/schemas/nodes/table.js";

type Row = NonNullable<TableNode["rows"]>[number];

/** A table whose rows are all arrays. */
export interface PlainTable extends TableNode {
  rows: Cell[][];
  sample?: Cell[][] | undefined;
  /** Each column's key, if the rows were objects. */
  keys?: string[] | undefined;
}

/** Headers choose keys, in their order; but if none names a key, they label the keys, in the order first seen. */
function keysOf(rows: readonly Row[], headers: Cell[] | undefined): string[] {
  const keys = new Set<string>();
  for (const row of rows) if (!Array.isArray(row)) for (const key of Object.keys(row)) keys.add(key);
  const names = headers?.map((header) => (typeof header === "object" ? "" : String(header))) ?? [];
  return names.some((name) => keys.has(name)) ? names : [...keys];
}

function withArrays(node: TableNode, claim: (cells: number) => void): PlainTable {
  const { rows = [], sample, headers } = node;
  if (rows.every(Array.isArray) && (!sample || sample.every(Array.isArray)))
    return { ...node, rows, sample } as PlainTable;
  const keys = keysOf([...(sample ?? []), ...rows], headers);
  claim(keys.length * (rows.length + (sample?.length ?? 0)));
  const cellsOf = (row: Row): Cell[] =>
    Array.isArray(row) ? row : keys.map((key) => (Object.hasOwn(row, key) ? (row[key] as Cell) : null));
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
