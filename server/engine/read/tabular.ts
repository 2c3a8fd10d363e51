import { quoted } from "../../../protocol/errors.js";
import { AlignedReader } from "./aligned.js";
import {
  DelimitedReader,
  detectSeparator,
  filledCells,
  type Place,
  type RowReader,
  separatorNamed,
} from "./delimited.js";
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

const COMMENT = /^"?(#|\/\/ )/;
const SPACED_COMMENT = /^"?(#+|\/\/) /;

/**
 * How many lines at the top are comments. The last may be the header, as in "# x,y,z" or "#,name". It is taken for that
 * if it has as many fields as the next line, unless it is the next line that reads as a header.
 */
function commentLines(head: string, options: TabularOptions): number {
  const lines = head.split("\n");
  const count = lines.findIndex((line) => line.trim() !== "" && !COMMENT.test(line));
  const last = lines.slice(0, Math.max(0, count)).findLastIndex((line) => COMMENT.test(line));
  if (last < 0) return 0;
  const body = lines.slice(count, count + HEAD_LINES).join("\n");
  const rowsOf = (text: string): string[][] => {
    const [reader] = readerFor(body, { source: options.source, line: 1 }, { ...options, lazyQuotes: true });
    return reader instanceof DelimitedReader ? reader.read(text, true) : [];
  };
  const [first, ...others] = rowsOf(body);
  // Columns that are lined up with spaces, and JSON, have no fields to count.
  if (!first) return /^#\S|\S {2}/.test(lines[last] as string) ? last : count;
  const [comment = []] = rowsOf(lines[last] as string);
  // In a list of one column, or with no header, such lines may be data: #ff0000, or #12,open.
  const isSpaced = SPACED_COMMENT.test(lines[last] as string);
  const isAsWide = comment.length === first.length;
  if (isAsWide && !isSpaced && (first.length === 1 || !options.hasHeader)) return 0;
  const isProse = isSpaced && (filledCells(comment) === 1 || /[,;] /.test(lines[last] as string));
  const isAboveHeader = !hasNumber(first) && (isProse || (isSpaced && others.some(hasNumber)));
  if (!isAsWide || isAboveHeader || !options.hasHeader) return count;
  if (isSpaced) return last;
  // The rows under "#,name" may begin with # too.
  return lines.findIndex((line) => !SPACED_COMMENT.test(line) && rowsOf(line)[0]?.length === first.length);
}

function commentNote(lines: string[], source: string): string | undefined {
  const [first, ...others] = lines.filter((line) => line.trim() !== "");
  if (first === undefined) return undefined;
  if (others.length === 0) return `${source}: took ${quoted(first)} for a comment and left it out; --skip 0 keeps it`;
  return `${source}: left out ${others.length + 1} lines of comments, from ${quoted(first)}; --skip 0 keeps them`;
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
  const given = separatorNamed(options.separator) || (format === "tsv" ? "\t" : undefined);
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
  private readonly notes: string[] = [];
  private reader: RowReader | undefined;
  private head = "";
  private skipped = 0;
  private firstRow: string[] | undefined;
  private wantsHeader = false;

  constructor(private readonly options: TabularOptions) {}

  /** What was decided that the user should know of. It is complete only at the end. */
  get note(): string | undefined {
    const ofRows = this.reader instanceof JsonReader ? this.reader.note : undefined;
    return this.notes.concat(ofRows ?? []).join("\n  ") || undefined;
  }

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
    const options = { ...this.options, separator: this.options.separator ?? declared };
    let body = text.slice(declaration.length);
    const top = body.slice(0, 2 * HEAD_LENGTH);
    const comments = top.split("\n", skip === undefined ? commentLines(top, options) : 0);
    for (const comment of comments) body = body.slice(comment.length + 1);
    const place = { source, line: this.skipped + comments.length + (declaration ? 2 : 1) };
    const [reader, doubt] = readerFor(body, place, options);
    this.reader = reader;
    this.addNote(doubt);
    this.addNote(commentNote(comments, source));
    [this.head, this.wantsHeader] = ["", hasHeader];
    const rows = this.reader.read(body, isLast);
    const titles = hasHeader && skip === undefined && this.reader instanceof DelimitedReader ? titleRows(rows) : 0;
    if (titles === 0) return rows;
    const filled = withoutEmptyEnds(rows);
    this.addNote(
      `${source}: took ${quoted(filled[0]?.[0] ?? "")} for a title above the header and left it out; --skip 0 keeps it`,
    );
    return filled.slice(titles);
  }

  private addNote(note: string | undefined): void {
    if (note) this.notes.push(note);
  }
}
