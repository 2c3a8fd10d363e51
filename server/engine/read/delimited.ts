import { quoted } from "../../../protocol/errors.js";

export const SEPARATORS = ["\t", ",", ";", "|"];

/** A tab is hard to type, so it has two other spellings. */
export const separatorNamed = (given: string | undefined): string | undefined => given?.replace(/^(\\t|tab)$/, "\t");

/** Takes a file's text in pieces, and gives the rows that each completes. */
export interface RowReader {
  read(text: string, isLast: boolean): string[][];
}

export interface Place {
  source: string;
  /** Of the next row. */
  line: number;
}

/** A quote that is still open after this much text is a stray one. */
const LONGEST_FIELD = 16 * 2 ** 20;

const unquoted = (field: string): string => field.slice(1, -1).replaceAll('""', '"');
const isQuoted = (field: string): boolean =>
  field.length > 1 &&
  field.startsWith('"') &&
  field.endsWith('"') &&
  !field.slice(1, -1).replaceAll('""', "").includes('"');

/** `split` goes through V8's runtime, and interns each field. */
export function fieldsOf(line: string, separator: string, isTrimmed = false): string[] {
  const field = (start: number, end: number): string =>
    isTrimmed ? line.slice(start, end).trim() : line.slice(start, end);
  const fields: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    fields.push(field(start, end));
    start = end + separator.length;
  }
  fields.push(field(start, line.length));
  return fields;
}

/** The quote that closes the one at `start`, or -1. */
function closingQuote(text: string, start: number): number {
  let index = text.indexOf('"', start + 1);
  while (index >= 0 && text[index + 1] === '"') index = text.indexOf('"', index + 2);
  return index;
}

/**
 * CSV and its kin. Quotes count only when they enclose a whole field, and in TSV never across lines:
 *
 *   "a, b",3" wide,"Weird Al" Yankovic   is   a, b │ 3" wide │ "Weird Al" Yankovic
 *
 * A line with no quote is simply split, which is several times as fast as a general parser.
 */
export class DelimitedReader implements RowReader {
  private rest = "";
  /** A row that is long in coming is tried again only each time that it has doubled. */
  private retryAt = 0;
  private mostFields = 0;

  constructor(
    private readonly separator: string,
    private readonly lazyQuotes: boolean,
    private readonly place: Place,
  ) {}

  read(piece: string, isLast: boolean): string[][] {
    this.rest += piece;
    if (!isLast && this.rest.length < this.retryAt) return [];
    const text = isLast ? `${this.rest}\n` : this.rest;
    const rows: string[][] = [];
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0 && start < this.rest.length; end = text.indexOf("\n", start)) {
      const line = text.slice(start, end);
      let row = fieldsOf(line, this.separator, true);
      if (!line.includes('"')) start = end + 1;
      else if (this.separator === "\t") {
        const isSplitTooFar = row.length > this.mostFields;
        row =
          (isSplitTooFar && this.quotedRow(`${line}\n`, 0, true)?.row) ||
          row.map((field) => (isQuoted(field) ? unquoted(field) : field));
        start = end + 1;
      } else {
        const found = this.quotedRow(text, start, isLast || text.length - start > LONGEST_FIELD);
        if (!found) break;
        for (let index = end; index < found.end; index = text.indexOf("\n", index + 1)) this.place.line++;
        [row, start] = [found.row, found.end + 1];
      }
      this.mostFields = Math.max(this.mostFields, row.length);
      this.place.line++;
      rows.push(row);
    }
    this.rest = this.rest.slice(start);
    this.retryAt = 2 * this.rest.length;
    return rows;
  }

  /** `end` is the newline that ends the row. Undefined if it takes more text to tell. */
  private quotedRow(text: string, start: number, isAll: boolean): { row: string[]; end: number } | undefined {
    const { separator } = this;
    const skipBlanks = (from: number): number => {
      let index = from;
      while ((text[index] === " " || text[index] === "\t") && !text.startsWith(separator, index)) index++;
      return index;
    };
    const endsField = (index: number): boolean => text[index] === "\n" || text.startsWith(separator, index);
    const row: string[] = [];
    let stray: string | undefined;
    for (let index = start; ; index += separator.length) {
      const open = skipBlanks(index);
      const close = text[open] === '"' ? closingQuote(text, open) : undefined;
      if (!isAll && (close === -1 || (close !== undefined && !text.includes("\n", close)))) return undefined;
      if (close !== undefined && close > 0 && endsField(skipBlanks(close + 1))) {
        row.push(unquoted(text.slice(open, close + 1)));
        index = skipBlanks(close + 1);
      } else {
        while (!endsField(index)) index++;
        row.push(text.slice(open, index).trim());
        if (close !== undefined) stray ??= row.at(-1);
      }
      if (text[index] !== "\n") continue;
      if (stray !== undefined) this.checkStray(stray, row);
      return { row, end: index };
    }
  }

  /** A stray quote is text if its row has the usual shape. If not, it may well have been meant to enclose something. */
  private checkStray(field: string, row: string[]): void {
    const isUsual = this.mostFields === 0 || row.length === this.mostFields;
    const isUnclosed = !field.includes('"', 1);
    if (this.lazyQuotes || this.separator === "\t" || (isUsual && !isUnclosed)) return;
    const { source, line } = this.place;
    const cause = isUnclosed ? "Quote Not Closed" : "a quote that is not doubled";
    throw new Error(
      `${source}: line ${line}: ${cause} in ${quoted(field)}; to read such quotes as ordinary text, use --lazy-quotes`,
    );
  }
}

export const filledCells = (row: string[]): number => row.filter((cell) => cell !== "").length;

/** The commonest number of fields, and the share of the rows that have it. */
function shapeOf(rows: string[][]): { fields: number; share: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[fields, count] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { fields, share: count / Math.max(1, rows.length) };
}

interface Detected {
  /** Undefined for a list of one column. */
  separator?: string;
  note?: string;
}

/** Where most lines have no separator, those with commas are a table only if they are its header, or follow its titles. */
function amongSingleCells(rows: string[][], source: string): Detected {
  const first = rows.findIndex((row) => row.length > 1);
  if (first < 0) return {};
  const followsTitles = first < rows.length - 1 && rows.slice(first).every((row) => row.length > 1);
  if (first === 0 || followsTitles) return { separator: "," };
  return { note: `${source}: read as one column, since few lines have a comma; see --separator and --skip` };
}

/** A tab in every line decides, unless the name says CSV. Otherwise it is the one that gives most rows the same shape. */
export function detectSeparator(lines: string[], source: string): Detected {
  const isCsv = /\.csv$/i.test(source);
  if (/\.(tsv|tab)$/i.test(source) && lines.some((line) => line.includes("\t"))) return { separator: "\t" };
  const isTabbed = (line: string): boolean => /[^\s,;|]\s*\t|^\t/.test(line.slice(0, 1000));
  if (!isCsv && lines.length > 0 && lines.every(isTabbed)) return { separator: "\t" };
  const text = lines.join("\n");
  const present = SEPARATORS.filter((separator) => text.includes(separator));
  // With one candidate that splits every line, there is nothing to weigh.
  const [only = "\n"] = present;
  if (
    present.length === 1 &&
    !text.includes('"') &&
    lines.every((line) => line.includes(only) && !line.trimStart().startsWith(only))
  )
    return { separator: only };
  const readings = new Map(
    present.map((separator) => [separator, new DelimitedReader(separator, true, { source, line: 1 }).read(text, true)]),
  );
  const shapes = [...readings].flatMap(([separator, rows]) => {
    const { fields, share } = shapeOf(rows.filter((row) => filledCells(row) > 0));
    return fields > 1 ? { separator, fields, share } : [];
  });
  const [best, second] = shapes.sort((a, b) => b.share - a.share || b.fields - a.fields);
  if (!best) return isCsv ? { separator: "," } : amongSingleCells(readings.get(",") ?? [], source);
  if (second?.share !== best.share) return { separator: best.separator };
  const doubt = `${source}: the separator could be ${quoted(best.separator)} or ${quoted(second.separator)}`;
  if (second.fields === best.fields) throw new Error(`${doubt}; give --separator`);
  // Commas that each have a space after them are more likely part of the text.
  const { separator } = best.separator === "," && !/,\S/.test(lines[0] ?? "") ? second : best;
  return { separator, note: `${doubt}; took ${quoted(separator)}, and --separator chooses` };
}
