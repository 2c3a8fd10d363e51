import type { Node } from "jsonc-parser";
import type { Place, RowReader } from "./delimited.js";
import { jsonEntries, jsonTree } from "./json.js";
import { JsonValues } from "./json-values.js";

/** Objects that share few keys make a table of mostly empty cells, whose size is the square of theirs. */
const MOST_KEYS = 2000;

interface Value {
  node: Node;
  text: string;
  line: number;
}

function cellOf(node: Node, text: string): string {
  if (node.type === "null") return "";
  if (node.type === "string") return node.value.replaceAll("\0", "");
  return text.slice(node.offset, node.offset + node.length).replace(/(?<!\s)\s*\n\s*/g, " ");
}

/** Values one after another, on one line each or on many; with `isWrapped`, the items of arrays. Each is a row. */
export class JsonReader implements RowReader {
  /** Each key's column, if the rows are objects. */
  keys: Map<string, number> | undefined;
  /** Whether the first row is an array, and no object follows it directly. */
  opensWithArray = false;
  private hasRows = false;
  /** A first row that is an array waits for the second, which tells what kind of table this is. */
  private readonly held: Value[] = [];
  /** Where the first row that is not an object begins. */
  private oddLine: number | undefined;
  private readonly values: JsonValues;

  constructor(
    isWrapped: boolean,
    private readonly place: Place,
  ) {
    this.values = new JsonValues(isWrapped, place);
  }

  get note(): string | undefined {
    if (!this.keys || this.oddLine === undefined) return undefined;
    return `${this.place.source}: line ${this.oddLine} has a row that is not an object; such rows start in the first column`;
  }

  read(piece: string, isLast: boolean): string[][] {
    const read = this.values
      .read(piece, isLast)
      .map(({ text, line }): Value => ({ node: jsonTree(text, this.place.source, line, true), text, line }));
    const values = this.held.splice(0).concat(read);
    const [first, second] = values;
    if (!this.hasRows && first) {
      const isArray = first.node.type === "array";
      if (isArray && !second && !isLast) {
        this.held.push(first);
        return [];
      }
      this.hasRows = true;
      this.opensWithArray = isArray && second?.node.type !== "object";
      if (second?.node.type === "object") this.keys = new Map();
    }
    return values.map((value) => this.rowOf(value));
  }

  private rowOf({ node, text, line }: Value): string[] {
    if (node.type !== "object" || this.opensWithArray) {
      this.oddLine ??= line;
      // Among objects an array stays whole, since its items have no keys.
      const cells = node.type === "array" && !this.keys ? (node.children ?? []) : [node];
      return cells.map((cell) => cellOf(cell, text));
    }
    this.keys ??= new Map();
    const { keys } = this;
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
