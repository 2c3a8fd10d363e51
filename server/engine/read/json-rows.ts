import type { Node } from "jsonc-parser";
import type { Place, RowReader } from "./delimited.js";
import { jsonEntries, jsonTree } from "./json.js";

/** A string, a comment, a bracket or a bare value. One that reaches the end of the text may be unfinished. */
const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*(?:"|\\?$)?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[[\]{}]|[^\s,:"[\]{}]+/g;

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
  private rest = "";
  /** How much of the rest has been scanned, and where in it the open value begins. */
  private scanned = 0;
  private start = 0;
  private depth = 0;

  constructor(
    private readonly isWrapped: boolean,
    private readonly place: Place,
  ) {}

  read(piece: string, isLast: boolean): string[][] {
    const values = this.valuesIn(this.rest + piece, isLast);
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

  /** Finds where each value ends by its brackets, and leaves the parsing to the library. */
  private valuesIn(text: string, isLast: boolean): [Node, string][] {
    const { place } = this;
    const rowDepth = this.isWrapped ? 1 : 0;
    const values: [Node, string][] = [];
    let counted = 0;
    const countLinesTo = (end: number): void => {
      for (; counted < end; counted++) if (text.charCodeAt(counted) === 0x0a) place.line++;
    };
    const take = (end: number): void => {
      countLinesTo(this.start);
      const source = text.slice(this.start, end);
      values.push([jsonTree(source, place.source, place.line, true), source]);
    };
    TOKEN.lastIndex = this.scanned;
    for (let token = TOKEN.exec(text); token && (isLast || TOKEN.lastIndex < text.length); token = TOKEN.exec(text)) {
      const { 0: word, index } = token;
      this.scanned = TOKEN.lastIndex;
      if (/^\/[/*]/.test(word)) continue;
      const isOutside = this.depth <= rowDepth;
      const isWrapper = isOutside && this.isWrapped && word === (this.depth === 0 ? "[" : "]");
      if (isOutside) this.start = index;
      if (word === "[" || word === "{") this.depth++;
      else if (word === "]" || word === "}") this.depth--;
      if (!isWrapper && this.depth <= rowDepth) take(this.scanned);
    }
    if (isLast && this.depth > rowDepth) take(text.length);
    const kept = this.depth > rowDepth ? this.start : this.scanned;
    countLinesTo(kept);
    if (isLast && this.depth > 0)
      throw new Error(`${place.source}: line ${place.line}: not valid JSON: close bracket expected`);
    [this.rest, this.scanned, this.start] = [text.slice(kept), this.scanned - kept, 0];
    return values;
  }
}

/** Whether the rows are the items of an array; the alternative is that each array is a row. */
export function isWrapped(head: string): boolean {
  let depth = 0;
  const words = [...head.matchAll(TOKEN)].map(([word]) => word).filter((word) => !/^\/[/*]/.test(word));
  if (words[0] !== "[") return false;
  const end = words.findIndex((word) => {
    depth += word === "[" ? 1 : word === "]" ? -1 : 0;
    return depth === 0;
  });
  return words[1] === "{" || end < 0 || end === words.length - 1;
}
