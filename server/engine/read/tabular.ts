import type { Node as JsonNode } from "jsonc-parser";
import { messageOf, quoted } from "../../../protocol/errors.js";
import { csv } from "../libraries.js";
import { jsonEntries, jsonTree } from "./json.js";

export interface TabularOptions {
  source: string;
  /** csv, tsv, json or jsonl; detected if not given. */
  format: string | undefined;
  separator: string | undefined;
  hasHeader: boolean;
  /** Lines to skip at the top. Given, even as 0, it turns off the search for a title. */
  skip: number | undefined;
  lazyQuotes: boolean;
}

export interface Tabular {
  headers: string[] | undefined;
  rows: string[][];
  /** What was decided that the user should know of. */
  note?: string | undefined;
}

const SEPARATORS = [",", "\t", ";", "|"];
const SAMPLE_ROWS = 200;

const filledCells = (row: string[]): number => row.filter((cell) => cell !== "").length;

function records(text: string, delimiter: string, lazyQuotes: boolean, most?: number): string[][] {
  const options = {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: lazyQuotes,
    trim: true,
    to: most,
  };
  return (csv().parse(text, options) as string[][]).filter((row) => filledCells(row) > 0);
}

/** The commonest number of fields, and the share of the rows that have it. */
function shapeOf(rows: string[][]): { fields: number; share: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[fields, count] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { fields, share: count / Math.max(1, rows.length) };
}

/** The separator is the one that gives most rows the same number of fields. */
function detectSeparator(text: string, source: string): string {
  const shapes = SEPARATORS.filter((separator) => text.includes(separator)).flatMap((separator) => {
    try {
      const { fields, share } = shapeOf(records(text, separator, true, SAMPLE_ROWS));
      return fields > 1 ? { separator, fields, share } : [];
    } catch {
      return [];
    }
  });
  const [best, second] = shapes.sort((a, b) => b.share - a.share || b.fields - a.fields);
  if (best && second?.share === best.share && second.fields === best.fields) {
    throw new Error(
      `${source}: the separator could be ${quoted(best.separator)} or ${quoted(second.separator)}; give --separator`,
    );
  }
  return best?.separator ?? ",";
}

/** A spreadsheet pads every row to the widest, even with columns that hold nothing. */
function withoutEmptyEnd(rows: string[][]): string[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => cell !== "") + 1), 0);
  return rows.map((row) => row.slice(0, width));
}

function readDelimited(
  whole: string,
  { source, format, separator: given, hasHeader, skip, lazyQuotes }: TabularOptions,
): Tabular {
  // Excel may name the separator on a line of its own.
  const [declaration = "", declared] = /^"?sep=(.)"?\n/i.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const separator =
    given?.replace(/^(\\t|tab)$/, "\t") ?? declared ?? (format === "tsv" ? "\t" : detectSeparator(text, source));
  let all: string[][];
  try {
    // In most TSV, a quote is only a character.
    all = records(text, separator, lazyQuotes || separator === "\t");
  } catch (error) {
    throw new Error(
      `${source}: ${messageOf(error)}${lazyQuotes ? "" : "; if quotes there are only text, give --lazy-quotes"}`,
    );
  }
  const isTitle = (row: string[]): boolean => filledCells(row) === 1 && row[0] !== "";
  const first = all.findIndex((row) => !isTitle(row));
  // In a list of one column, a stray comma makes a wider row too; under a title, most rows are wide.
  const isMostlyWide = all.slice(first).filter(isTitle).length + first <= all.length / 2 + 1 && first < all.length - 1;
  const titles = hasHeader && skip === undefined && first > 0 && isMostlyWide ? first : 0;
  const rows = withoutEmptyEnd(all.slice(titles));
  const note = `${source}: took ${quoted(all[0]?.[0] ?? "")} for a title above the header and left it out; --skip 0 keeps it`;
  return { headers: hasHeader ? rows.shift() : undefined, rows, note: titles > 0 ? note : undefined };
}

function cellOf(node: JsonNode | undefined, text: string): string {
  if (!node || node.type === "null") return "";
  if (node.type === "string") return node.value;
  return text.slice(node.offset, node.offset + node.length).replace(/\s*\n\s*/g, " ");
}

function fromJson(items: [JsonNode, string][], hasHeader: boolean): Tabular {
  if (items.length > 0 && items.every(([node]) => node.type === "object")) {
    const objects = items.map(
      ([node, text]) => new Map(jsonEntries(node).map(([key, value]) => [key, cellOf(value, text)])),
    );
    const headers = [...new Set(objects.flatMap((object) => [...object.keys()]))];
    return {
      headers: hasHeader ? headers : undefined,
      rows: objects.map((object) => headers.map((key) => object.get(key) ?? "")),
    };
  }
  const rows = items.map(([node, text]) =>
    (node.type === "array" ? (node.children ?? []) : [node]).map((cell) => cellOf(cell, text)),
  );
  return { headers: hasHeader && items[0]?.[0].type === "array" ? rows.shift() : undefined, rows };
}

function detectFormat(text: string, source: string): string {
  const [first = "", second] = text.trim().split(/\n\s*/, 2);
  if (!/^(\{\s*("|$)|\[\s*(["{[\]]|$)|\[-?\d[^\]]*\]$|\/[/*])/.test(first))
    return /\.(jsonl?|ndjson)$/i.test(source) ? "json" : "csv";
  return second !== undefined && /^(\{.*\}|\[.*\])\s*$/.test(first) && /^[[{]/.test(second) ? "jsonl" : "json";
}

export function readTabular(whole: string, options: TabularOptions): Tabular {
  const { source, hasHeader, skip = 0 } = options;
  // Data that was copied from a document may still have its code fence. Its line stays, so that the others keep their numbers.
  const unfenced = /^```\w*(\n.*\n)```\s*$/s.exec(whole)?.[1] ?? whole;
  const text = skip > 0 ? unfenced.split("\n").slice(skip).join("\n") : unfenced;
  const format = options.format ?? detectFormat(text, source);
  if (format === "csv" || format === "tsv") return readDelimited(text, { ...options, format });
  if (format === "jsonl") {
    const lines = text
      .split("\n")
      .flatMap((line, index): [JsonNode, string][] =>
        line.trim() ? [[jsonTree(line, source, skip + index + 1), line]] : [],
      );
    return fromJson(lines, hasHeader);
  }
  const tree = jsonTree(text, source, skip + 1);
  return fromJson(
    (tree.type === "array" ? (tree.children ?? []) : [tree]).map((node) => [node, text]),
    hasHeader,
  );
}
