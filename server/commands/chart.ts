import { UsageError } from "../../protocol/commands/arguments.js";
import { nameOf } from "../../protocol/commands/output.js";
import { quoted } from "../../protocol/errors.js";
import type { ChartNode } from "../../protocol/schemas/nodes.js";
import { largest } from "../engine/math.js";
import { TableReader } from "../engine/read/tabular.js";
import { columnsNamed } from "./columns.js";
import type { Handler, Invocation } from "./invocation.js";
import { show } from "./terminal.js";

type Data = Pick<ChartNode, "series" | "labels">;

const MOST_BARS = 40;
const MISSING = /^(|-|null|nan|n\/?a|none)$/i;
const NUMBER = /^([-+−]?)[$€£¥]?((?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[-+]?\d+)?|\d+,\d+) ?[%€]?$/i;

/** Null for a value that is missing, and NaN for what is not one. */
function numberIn(cell = ""): number | null {
  const text = cell.trim();
  if (MISSING.test(text)) return null;
  const [, sign, digits = ""] = NUMBER.exec(text) ?? [];
  const value = Number.parseFloat(digits.replace(/,(?=\d{3}(\D|$))/g, "").replace(",", "."));
  return Number.isFinite(value) ? (sign && sign !== "+" ? -value : value) : Number.NaN;
}

const isValue = (cell: string | undefined): boolean => !Number.isNaN(numberIn(cell));
const wordsOf = (line: string): string[] => line.trim().split(/\s*[,;]\s*|\s+/);

/** Lines such as those of `uniq -c` and `wc -l`: a number, and then its label. */
function countedLines(lines: string[]): Data | undefined {
  const matches = lines.map((line) => /^\s*(-?[\d.]+)[ \t]+(\S.*)$/.exec(line));
  if (
    !matches.every((match) => match && isValue(match[1])) ||
    matches.every((match) => wordsOf(match?.[2] ?? "").every(isValue))
  )
    return undefined;
  return {
    series: [{ values: matches.map((match) => numberIn(match?.[1])) }],
    labels: matches.map((match) => match?.[2] ?? ""),
  };
}

async function columnsOf(cli: Invocation, text: string, source: string): Promise<Data> {
  const read = (hasHeader: boolean): [TableReader, string[][]] => {
    const options = { source, format: undefined, separator: undefined, hasHeader, skip: undefined, lazyQuotes: false };
    const reader = new TableReader(options);
    return [reader, reader.read(text, true)];
  };
  const [reader, body] = read(true);
  const first = reader.headers ?? [];
  const isHeader = !first.slice(first.length > 1 ? 1 : 0).some((cell) => cell !== "" && isValue(cell));
  const [headers, rows] = isHeader ? [first, body] : [[], read(false)[1]];
  const count = largest(rows, (row) => row.length);
  const isNumeric = (column: number): boolean =>
    rows.every((row) => isValue(row[column])) && rows.some((row) => numberIn(row[column]) !== null);
  const isAxis =
    count > 1 && (!isNumeric(0) || /^(x|year|month|week|day|hour|time|step|epoch)$/i.test(headers[0] ?? ""));
  const [x] = columnsNamed(cli, "x", headers, count) ?? (isAxis ? [0] : []);
  const chosen =
    columnsNamed(cli, "select", headers, count) ??
    [...Array(count).keys()].filter((column) => column !== x && isNumeric(column));
  for (const column of Array(count).keys()) {
    const wrong = rows.filter((row) => !isValue(row[column]));
    if (column === x || wrong.length === 0) continue;
    const message = `${source}: ${quoted(wrong[0]?.[column] ?? "")} is not a number, so its column cannot be charted`;
    if (chosen.includes(column) || chosen.length === 0) throw new Error(message);
    if (wrong.length * 2 < rows.length && !cli.flags.has("select")) await cli.warn(message);
  }
  return {
    labels: x === undefined ? undefined : rows.map((row) => row[x] ?? ""),
    series: chosen.map((column) => ({
      name: headers[column]?.slice(0, 200),
      values: rows.map((row) => numberIn(row[column])),
    })),
  };
}

async function dataOf(cli: Invocation): Promise<Data> {
  const given = cli.operands.flatMap(wordsOf);
  if (given.length > 0 && cli.operands[0] !== "-" && given.every(isValue))
    return { series: [{ values: given.map(numberIn) }] };
  if (cli.operands.length > 1)
    throw new UsageError(`expected numbers or one file, got ${quoted(cli.operands.join(" "))}`);
  const text = await cli.read(cli.file());
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const words = lines.length === 1 ? wordsOf(text.replace(/^\s*\[|\]\s*$/g, "")) : lines;
  if (words.every((word) => isValue(word) && !word.includes(","))) return { series: [{ values: words.map(numberIn) }] };
  return countedLines(lines) ?? columnsOf(cli, text, nameOf(cli.file()));
}

export const chart: Handler = async (cli) => {
  const { series, labels: own } = await dataOf(cli);
  const labels = cli.list("labels") ?? own;
  const isFew = labels !== undefined && labels.length * (series?.length ?? 1) <= MOST_BARS;
  const content: ChartNode = {
    type: "chart",
    kind: cli.string<"bar">("kind") ?? (isFew ? "bar" : "line"),
    series,
    labels,
    min: cli.number("min"),
    max: cli.number("max"),
    width: cli.numberOr("width"),
    height: cli.number("height"),
  };
  await show(cli, { content });
};
