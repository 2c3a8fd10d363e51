import { quoted } from "../../../protocol/errors.js";
import { AlignedReader } from "./aligned.js";
import { DelimitedReader, detectSeparator, filledCells, type Place, type RowReader } from "./delimited.js";
import { looksLikeJson } from "./json.js";
import { JsonReader } from "./json-rows.js";
import { isWrapped } from "./json-values.js";

export interface TabularOptions {
  source: string;
  /** csv, tsv, json, jsonl or columns; detected if not given. */
  format: string | undefined;
  separator: string | undefined;
  hasHeader: boolean;
  /** Lines to skip at the top. Given, even as 0, it turns off the search for a title. */
  skip: number | undefined;
  lazyQuotes: boolean;
}

/** How much of a file's start decides how it is read. */
const [HEAD_LENGTH, HEAD_LINES] = [32 * 1024, 200];
/** The share of the lines that have to keep to the header's columns for a file to be read by them. */
const LEAST_AGREEMENT = 0.6;
/** No text has this, so it splits nothing. */
const NO_SEPARATOR = "\0";

const hasNumber = (row: string[]): boolean => row.some((cell) => /^[-+]?\d[\d.,]*$/.test(cell));

/** A spreadsheet pads every row to the widest, even with columns that hold nothing. */
function withoutEmptyEnds(rows: string[][]): string[][] {
  for (const row of rows) while (row.at(-1) === "") row.pop();
  return rows.filter((row) => row.length > 0);
}

/** How many rows at the top are titles: those of one cell, above rows that mostly have more. */
function titleRows(all: string[][]): number {
  const isTitle = (row: string[]): boolean => filledCells(row) === 1 && row[0] !== "";
  const rows = all.filter((row) => filledCells(row) > 0);
  const first = rows.findIndex((row) => !isTitle(row));
  // In a list of one column, a stray comma makes a wider row too.
  const isMostlyWide =
    rows.slice(first).filter(isTitle).length + first <= rows.length / 2 + 1 && first < rows.length - 1;
  if (first <= 0 || !isMostlyWide) return 0;
  // The last may be a header with blank names, if it is as wide as the next row and that reads as data.
  const [last, next] = [rows[first - 1] as string[], rows[first] as string[]];
  const isLikeData = hasNumber(next) || (next.length === 2 && !rows.slice(first).some(hasNumber));
  return last.length === next.length && all[all.indexOf(last) + 1] === next && isLikeData ? first - 1 : first;
}

/** The reader for a file that begins so, and any doubt about it. */
function readerFor(
  text: string,
  place: Place,
  options: TabularOptions,
): [reader: RowReader, note?: string | undefined] {
  const { source, format, lazyQuotes } = options;
  const head = text.slice(0, 2 * HEAD_LENGTH);
  if (format ? format.startsWith("json") : looksLikeJson(head, source))
    return [new JsonReader(format !== "jsonl" && isWrapped(head), place)];
  const lines = head.split("\n", HEAD_LINES + 1).filter((line) => line.trim() !== "");
  // The last may have been cut short.
  if (text.length >= HEAD_LENGTH && lines.length > 1) lines.pop();
  if (format === "columns") return [new AlignedReader(lines)];
  const given = options.separator?.replace(/^(\\t|tab)$/, "\t") || (format === "tsv" ? "\t" : undefined);
  const isSpaced =
    !given &&
    !format &&
    !/\.[ct]sv$/i.test(source) &&
    lines.filter((line) => line.includes("  ")).length * 2 > lines.length;
  const aligned = isSpaced && !/[\t,;|]/.test(lines[0] ?? "") ? new AlignedReader(lines) : undefined;
  if (aligned && aligned.agreement(lines.length > 1 ? lines.slice(1) : lines) >= LEAST_AGREEMENT) return [aligned];
  const { separator, note } = given ? { separator: given, note: undefined } : detectSeparator(lines, source);
  const doubt = `${source}: read as one column, since the lines do not keep to the first one's columns; see --input columns and --skip`;
  if (!separator && format === "csv") return [new DelimitedReader(",", lazyQuotes, place)];
  return [new DelimitedReader(separator ?? NO_SEPARATOR, lazyQuotes, place), aligned && !separator ? doubt : note];
}

/** Reads a table in any format, in pieces. Its first rows come once enough has been seen to tell how to read it. */
export class TableReader implements RowReader {
  /** What was decided that the user should know of. */
  note: string | undefined;
  private reader: RowReader | undefined;
  private head = "";
  private skipped = 0;
  private firstRow: string[] | undefined;
  private wantsHeader = false;

  constructor(private readonly options: TabularOptions) {}

  /** Those of JSON objects are complete only at the end. */
  get headers(): string[] | undefined {
    const keys = this.reader instanceof JsonReader ? this.reader.keys : undefined;
    return keys && this.options.hasHeader ? [...keys.keys()] : this.firstRow;
  }

  read(piece: string, isLast: boolean): string[][] {
    const rows = this.reader ? this.reader.read(piece, isLast) : this.begin(piece, isLast);
    const { reader } = this;
    const kept = reader instanceof JsonReader ? rows : withoutEmptyEnds(rows);
    if (!this.wantsHeader || kept.length === 0) return kept;
    this.wantsHeader = false;
    if (!(reader instanceof JsonReader) || reader.opensWithArray) this.firstRow = kept.shift();
    return kept;
  }

  private begin(piece: string, isLast: boolean): string[][] {
    const { source, hasHeader, skip } = this.options;
    let text = this.head + piece;
    // Data that was copied from a document may still have its code fence. Its line stays, so that the others keep their numbers.
    if (isLast) text = /^```\w*(\n.*\n)```\s*$/s.exec(text)?.[1] ?? text;
    for (; this.skipped < (skip ?? 0) && (isLast ? text !== "" : text.includes("\n")); this.skipped++)
      text = text.slice(text.indexOf("\n") + 1 || text.length);
    this.head = text;
    if (!isLast && (text.length < HEAD_LENGTH || this.skipped < (skip ?? 0))) return [];
    // Excel may name the separator on a line of its own.
    const [declaration = "", declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
    const body = text.slice(declaration.length);
    const place = { source, line: this.skipped + (declaration ? 2 : 1) };
    [this.reader, this.note] = readerFor(body, place, {
      ...this.options,
      separator: this.options.separator ?? declared,
    });
    [this.head, this.wantsHeader] = ["", hasHeader];
    const rows = this.reader.read(body, isLast);
    const titles = hasHeader && skip === undefined && this.reader instanceof DelimitedReader ? titleRows(rows) : 0;
    if (titles === 0) return rows;
    const filled = withoutEmptyEnds(rows);
    this.note = `${source}: took ${quoted(filled[0]?.[0] ?? "")} for a title above the header and left it out; --skip 0 keeps it`;
    return filled.slice(titles);
  }
}
