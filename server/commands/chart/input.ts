/** Turns what `gesso chart` is given into named columns of text. */
import { UsageError } from "../../../protocol/commands/arguments.js";
import { nameOf } from "../../../protocol/commands/output.js";
import { quoted } from "../../../protocol/errors.js";
import { largest } from "../../engine/math.js";
import { type Conventions, isAmount, marksIn } from "../../engine/read/column.js";
import { isDate } from "../../engine/read/dates.js";
import { isValue, isYear, type List, readList, readWords } from "../../engine/read/lists.js";
import { isMissing } from "../../engine/read/numbers.js";
import { TableReader } from "../../engine/read/tabular.js";
import type { InvocationOf } from "../runtime/invocation.js";

export interface Sheet {
  source: string;
  headers: string[];
  columns: string[][];
  labelColumn: number | undefined;
  conventions: Conventions;
}

/** Each cell is read as a number several times, and this many take a few milliseconds. */
const INLINE_CELLS = 2000;

const hasManyCells = (text: string): boolean => text.split(/[\s,;|]+/, INLINE_CELLS + 1).length > INLINE_CELLS;

/** A header has no values, unless they are years above other numbers, as in `country,2023,2024`. */
function isHeader(first: string[], second: string[] = []): boolean {
  // A label alone is a row whose values are missing.
  if (first.length === 1 && second.length > 1) return false;
  const values = [...first.entries()].filter(([, cell]) => cell !== "" && (isValue(cell) || isDate(cell)));
  const isPeriod = (cell = ""): boolean => isYear(cell) || isDate(cell);
  return values.every(
    ([column, cell]) => column > 0 && isPeriod(cell) && second.length > 0 && !isPeriod(second[column]),
  );
}

/** A row under the header with units and no value, such as `-,kg,$`. */
function isUnitsRow(row: string[] = [], next: string[] = []): boolean {
  const isUnit = (cell: string): boolean => !isValue(cell) && isAmount(`1 ${cell.replace(/^[[(](.*)[\])]$/, "$1")}`);
  const hasNoLabel = isMissing(row[0] ?? "") || isAmount(next[0] ?? "");
  return hasNoLabel && row.every((cell) => isMissing(cell) || isUnit(cell)) && next.some(isAmount);
}

/** A sum has no place among dates or years. Among other labels it is one more bar. */
function endsInTotal(rows: string[][]): boolean {
  const isTotal = /^(grand )?(totals?|sum):?$/i.test(rows.at(-1)?.[0] ?? "");
  return isTotal && rows.length > 1 && rows.slice(0, -1).every(([cell = ""]) => isDate(cell) || isYear(cell));
}

/** In one column, a blank line between two rows is a missing value. The readers leave such lines out. */
function withGaps(rows: string[][], text: string): string[][] {
  if (rows.some((row) => row.length !== 1)) return rows;
  const lines = text.replace(/\n```\s*$/, "").split("\n");
  const filled = [...lines.keys()].filter((line) => !/^(?:"")?$/.test(lines[line]?.trim() ?? ""));
  // Titles and skipped lines are at the top, so the rows are the last lines.
  const places = filled.slice(-rows.length);
  const isLineEach = rows.every(([cell = ""], row) => lines[places[row] ?? -1]?.replaceAll('""', '"').includes(cell));
  if (!isLineEach) return rows;
  const byLine = new Map(places.map((line, row) => [line, rows[row]]));
  const [first = 0] = places;
  return Array.from({ length: (places.at(-1) ?? -1) - first + 1 }, (_, row) => byLine.get(first + row) ?? [""]);
}

async function sheetOf(
  cli: InvocationOf<"chart">,
  source: string,
  list: List,
  usual: Conventions,
  hasHeader?: boolean,
): Promise<Sheet> {
  const { rows, labelColumn } = list;
  const [first = [], second] = rows;
  const isNamed = hasHeader ?? cli.switch("header") ?? (labelColumn === undefined && isHeader(first, second));
  const body = rows.slice(Number(isNamed));
  if (isNamed && first.length > 1 && isUnitsRow(body[0], body[1]))
    await cli.warn(`${source}: left out the row ${quoted(String(body.shift()))}, which has no values`);
  if (endsInTotal(body)) await cli.warn(`${source}: left out the last row, ${quoted(body.pop()?.[0] ?? "")}`);
  const tooWide = isNamed && body.find((row) => row.length > first.length);
  if (tooWide)
    await cli.warn(
      `${source}: the row ${quoted(String(tooWide))} has more fields than the header; a value that holds the separator needs quotes`,
    );
  const count = largest(body, (row) => row.length);
  const columns = Array.from({ length: count }, (_, column) => body.map((row) => row[column]?.trim() ?? ""));
  const proven = columns.filter((cells) => cells.every(isValue)).map(marksIn);
  const marks = ([".", ","] as const).filter((mark) => proven.some((examples) => examples[mark]));
  const conventions: Conventions = {
    decimal: cli.choice("decimal"),
    units: cli.choice("units"),
    shown: marks.length === 1 ? marks[0] : undefined,
    ...usual,
  };
  return { source, headers: isNamed ? first : [], columns, labelColumn, conventions };
}

async function tableOf(cli: InvocationOf<"chart">, text: string, source: string): Promise<Sheet> {
  const reader = new TableReader({
    source,
    format: cli.choice("input"),
    separator: cli.string("separator"),
    hasHeader: true,
    skip: cli.number("skip"),
    lazyQuotes: cli.switch("lazy-quotes") ?? false,
  });
  const body = reader.read(text, true);
  await cli.warn(reader.note);
  const { headers } = reader;
  const rows = headers ? [headers].concat(body) : body;
  if (/^\s*[[{]/.test(text)) return sheetOf(cli, source, { rows }, { shown: "." }, /^[\s[]*\{/.test(text) || undefined);
  // Spreadsheets part fields with semicolons where the comma is the decimal mark.
  return sheetOf(cli, source, { rows: withGaps(rows, text) }, { likely: /^.*;/.test(text) ? "," : "." });
}

export async function readSheet(cli: InvocationOf<"chart">): Promise<Sheet> {
  const { operands } = cli;
  if (hasManyCells(operands.join(" "))) cli.host.leaveMainThread();
  const hasMark = cli.has("decimal");
  const [first = "-"] = operands;
  const isOne = operands.length === 1 && hasMark && isAmount(first);
  // A file may be called 2024.csv or 1.txt.
  if (first !== "-" && !/\.\p{L}+$/u.test(first)) {
    const given = isOne ? { rows: [[first]] } : readWords(operands.join(" "));
    await cli.warn(given?.note);
    const isPlain = !operands.some((operand) => operand.includes(","));
    if (given) return sheetOf(cli, "the arguments", given, isPlain ? { shown: "." } : {}, false);
  }
  if (operands.length > 1) throw new UsageError(`expected numbers or one file, got ${quoted(operands.join(" "))}`);
  const source = nameOf(cli.file());
  const text = await cli.read(cli.file());
  if (hasManyCells(text)) cli.host.leaveMainThread();
  const isTable = cli.has("input") || cli.has("separator") || cli.has("skip");
  const wantsPairs = cli.has("x") || /^(line|scatter)$/.test(cli.string("kind") ?? "");
  const list = isTable ? undefined : readList(text, { hasMark, wantsPairs });
  if (!list) return tableOf(cli, text, source);
  if (list.note) await cli.warn(`${source}: ${list.note}`);
  if (/^\s*\[/.test(text)) return sheetOf(cli, source, list, { shown: "." });
  return sheetOf(cli, source, { ...list, rows: withGaps(list.rows, text) }, {});
}
