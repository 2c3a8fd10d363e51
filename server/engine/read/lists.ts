/** Numbers that are not in a table with separators: bare lists, and what `uniq -c`, `du` and `awk` print. */
import { quoted } from "../../../protocol/errors.js";
import { isAmount } from "./column.js";
import { isDate } from "./dates.js";
import { isMissing, readNumber } from "./numbers.js";
import { familyWith } from "./units.js";

export interface List {
  rows: string[][];
  /** The column of labels, where the form itself tells. Such a list has no header. */
  labelColumn?: number;
  note?: string;
}

export interface ListOptions {
  /** The user has named the decimal mark, so a comma is part of a number. */
  hasMark: boolean;
  /** Two numbers on a line are x and y, unless they are indented as `uniq -c` does it. */
  wantsPairs: boolean;
}

export const isYear = (text: string): boolean => /^(1[89]|2[01])\d\d$/.test(text);
export const isValue = (text: string): boolean => isMissing(text) || isAmount(text);

const column = (cells: string[]): string[][] => cells.map((cell) => [cell]);

/** Numbers on one line. Commas part them, unless something else does: `1,2,3` is three, and `1,5 2,5` is two. */
export function readWords(line: string): List | undefined {
  const text = line
    .trim()
    .replace(/^\[(.*)\]$/s, "$1")
    .trim();
  const words = text.split(/,?[ \t]+|;[ \t]*/);
  if (words.length > 1 && words.every(isValue)) return { rows: column(words) };
  const parts = text.split(/[,;][ \t]*|[ \t]+/);
  if (!parts.every(isValue)) return undefined;
  if (parts.length === 1 || !isAmount(text)) return { rows: column(parts) };
  return { rows: column(parts), note: `took ${quoted(text)} for ${parts.length} values; --decimal reads it as one` };
}

/** `900 ms` is an amount, and `3 foo` is a count and its label. */
function areAmounts(lines: string[]): boolean {
  if (!lines.every((line) => isValue(line) && !line.includes("\t"))) return false;
  if (!lines.every((line) => / \p{L}+$/u.test(line))) return true;
  const units = [...new Set(lines.map((line) => readNumber(line, ".")?.unit ?? ""))];
  return units.length === 1
    ? lines.length > 1
    : familyWith(units) !== undefined && units.some(({ length }) => length > 1);
}

/** A number on each line, perhaps under a name. */
function oneColumn(lines: string[], { hasMark }: ListOptions): List | undefined {
  const [first = ""] = lines;
  const isNamed = lines.length > 1 && !isValue(first) && !/[\t,;|]| {2}|\d$/.test(first);
  const body = isNamed ? lines.slice(1) : lines;
  if (!areAmounts(body)) return undefined;
  if (hasMark) return { rows: column(lines) };
  if (body.every((line) => /^\d+ \d+$/.test(line)) && (!isNamed || first.includes(" "))) return undefined;
  if (!body.every((line) => /^-?\d+,[\d.]+$/.test(line))) return { rows: column(lines) };
  const rows = body.map((line) => line.split(","));
  if (rows.every(([year = ""]) => isYear(year))) return isNamed ? undefined : { rows };
  if (isNamed) return { rows: column(lines) };
  if (body.some((line) => line.includes("."))) return { rows };
  return {
    rows,
    note: `took ${quoted(first)} for two columns; --decimal reads one number, and --separator , confirms two`,
  };
}

/** Two fields from each line, or undefined if any line is of another form. */
function pairsOf(lines: string[], pattern: RegExp, valueAt: 0 | 1): string[][] | undefined {
  const rows: string[][] = [];
  for (const line of lines) {
    const row = pattern.exec(line)?.slice(1);
    if (!row || !isValue(row[valueAt] as string)) return undefined;
    rows.push(row);
  }
  return rows;
}

/** A value and then its label, as from `uniq -c`, `wc -l` and `du -h`. */
function counted(lines: string[], isIndented: boolean, { wantsPairs }: ListOptions): List | undefined {
  const rows = pairsOf(lines, /^(\S*[^\s,;|])(?:[ \t]+([^\t]*))?$/, 0)?.map(([value = "", label = ""]) => [
    value,
    label,
  ]);
  if (!rows || rows.filter(([, label]) => label === "").length > Number(isIndented)) return undefined;
  const areCounts = rows.every(([value = ""]) => /^[1-9]\d*$/.test(value));
  if (isIndented && areCounts && rows.every(([, label = ""]) => !label.includes("  "))) return { rows, labelColumn: 1 };
  // "1 Jan,5" is a row of a table.
  if (lines.every((line) => /[,;|] ?"?[-\d$]/.test(line.slice(line.search(/\s/))))) return undefined;
  if (rows.every(([year = ""]) => isYear(year)) && rows.every(([, label = ""]) => isValue(label))) return undefined;
  const isNumeric = rows.every(([, label = ""]) => label.split(/ +/).every(isValue));
  if (!isNumeric || rows.some(([value = ""]) => /\p{L}$/u.test(value))) return { rows, labelColumn: 1 };
  if (wantsPairs || !areCounts || !lines.every((line) => /^\S+ \S+$/.test(line))) return undefined;
  const note = `took ${quoted(lines[0] ?? "")} for a count and its label; -x 1 puts the label first, and --decimal reads one number`;
  return { rows, labelColumn: 1, note };
}

/** Fields with spaces between them: the same number on each line, or a label of any length and then a value. */
function spaced(lines: string[]): List | undefined {
  const hasSeparator = (line: string): boolean => /[\t;|"]|,\D|\D,/.test(line);
  if (lines.some(hasSeparator) || lines.every((line) => /^[^ ]*,|:\d\d,|\d{4},/.test(line))) return undefined;
  const labelled = pairsOf(lines, /^(.*[^ ]) +([^ ]+)$/, 1);
  if (labelled?.every(([label = ""]) => isDate(label))) return { rows: labelled, labelColumn: 0 };
  const words = lines.map((line) => line.split(/ +/));
  const count = words[0]?.length ?? 0;
  const body = words.length > 1 ? words.slice(1) : words;
  if (count > 1 && words.every(({ length }) => length === count) && body.every((row) => row.slice(1).every(isValue)))
    return { rows: words };
  if (lines.some((line) => line.includes("  ")) && !labelled) return undefined;
  const rows = labelled ?? pairsOf(lines, /^(.*[^ ]) +([^ ]+ [^ ]+)$/, 1);
  return rows && { rows, labelColumn: 0 };
}

/** Undefined for what is better read as a table. */
export function readList(text: string, options: ListOptions): List | undefined {
  const whole = text.split("\n").filter((line) => line.trim() !== "");
  const lines = whole.map((line) => line.trim());
  const [first = ""] = lines;
  const isIndented = whole.every((line) => line.startsWith(" "));
  if (lines.length === 1 && !(options.hasMark && isAmount(first)) && !/^ {3,}\d+ \S+$/.test(whole[0] ?? "")) {
    const words = readWords(first);
    if (words) return words;
  }
  if (/^[[{]/.test(first)) return undefined;
  const byCount = counted(lines, isIndented, options);
  if (isIndented && byCount) return byCount;
  return oneColumn(lines, options) ?? byCount ?? spaced(lines);
}
