/** How a table's rows that are objects become arrays. The daemon does it, and so does a client that styles each cell. */
import type { Cell, TableNode } from "./schemas/nodes/table.js";

type Row = NonNullable<TableNode["rows"]>[number];

/** Headers choose keys, in their order; but if none names a key, they label the keys, in the order first seen. */
export function keysOf(rows: readonly Row[], headers: Cell[] | undefined): string[] {
  const keys = new Set<string>();
  for (const row of rows) if (!Array.isArray(row)) for (const key of Object.keys(row)) keys.add(key);
  const names = headers?.map((header) => (typeof header === "object" ? "" : String(header))) ?? [];
  return names.some((name) => keys.has(name)) ? names : [...keys];
}

export function cellsByKeys(row: Row, keys: readonly string[]): Cell[] {
  return Array.isArray(row) ? row : keys.map((key) => (Object.hasOwn(row, key) ? (row[key] as Cell) : null));
}
