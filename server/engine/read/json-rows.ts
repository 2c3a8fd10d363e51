import type { Node } from "jsonc-parser";
import type { Place, RowReader } from "./delimited.js";
import { jsonEntries, jsonTree } from "./json.js";
import { JsonValues } from "./json-values.js";

/** Objects that share few keys make a table of mostly empty cells, whose size is the square of theirs. */
const MOST_KEYS = 2000;

function cellOf(node: Node, text: string): string {
  if (node.type === "null") return "";
  if (node.type === "string") return node.value.replaceAll("\0", "");
  return text.slice(node.offset, node.offset + node.length).replace(/(?<!\s)\s*\n\s*/g, " ");
}

/** Values one after another, on one line each or on many; with `isWrapped`, the items of arrays. Each is a row. */
export class JsonReader implements RowReader {
  /** Each key's column, if the rows are objects. */
  keys: Map<string, number> | undefined;
  /** Whether the first row is an array. */
  opensWithArray = false;
  private hasRows = false;
  private readonly values: JsonValues;

  constructor(
    isWrapped: boolean,
    private readonly place: Place,
  ) {
    this.values = new JsonValues(isWrapped, place);
  }

  read(piece: string, isLast: boolean): string[][] {
    const values = this.values
      .read(piece, isLast)
      .map(({ text, line }): [Node, string] => [jsonTree(text, this.place.source, line, true), text]);
    if (!this.hasRows && values.length > 0) {
      this.hasRows = true;
      this.opensWithArray = values[0]?.[0].type === "array";
      if (values.every(([node]) => node.type === "object")) this.keys = new Map();
    }
    return values.map(([node, text]) => this.rowOf(node, text));
  }

  private rowOf(node: Node, text: string): string[] {
    const { keys } = this;
    if (!keys || node.type !== "object")
      return (node.type === "array" ? (node.children ?? []) : [node]).map((cell) => cellOf(cell, text));
    const row: string[] = [];
    for (const [key, value] of jsonEntries(node)) {
      if (!keys.has(key)) keys.set(key, keys.size);
      if (keys.size > MOST_KEYS)
        throw new Error(`${this.place.source}: the objects have over ${MOST_KEYS} different keys`);
      const column = keys.get(key) as number;
      while (row.length < column) row.push("");
      row[column] = cellOf(value, text);
    }
    return row;
  }
}
