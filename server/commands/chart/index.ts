import { quoted } from "../../../protocol/errors.js";
import type { ChartNode } from "../../../protocol/schemas/nodes.js";
import { clamp } from "../../engine/math.js";
import { inOneUnit, isAmount, type NumberColumn, readColumn } from "../../engine/read/column.js";
import { DAY, isDate, readDates, readSerials } from "../../engine/read/dates.js";
import { isValue, isYear } from "../../engine/read/lists.js";
import { isClock, isMissing, readNumber } from "../../engine/read/numbers.js";
import { familyWith } from "../../engine/read/units.js";
import { columnsNamed } from "../runtime/column-names.js";
import { isForTerminal, show } from "../runtime/drawing.js";
import type { Handler, InvocationOf } from "../runtime/invocation.js";
import { readSheet, type Sheet } from "./input.js";

type Kind = NonNullable<ChartNode["kind"]>;

interface Places {
  x: number[];
  xScale?: "time";
  xUnit?: string;
  xName?: string | undefined;
  /** Why they cannot be relied on. */
  doubt?: string | undefined;
}

const MOST_BARS = 40;
const DATE_NAME = /^(date|day|datetime|timestamp|ts)$/i;
const AXIS_NAME = /^(x|t|year|month|week|day|date|datetime|hour|time|timestamp|ts|step|epoch)$/i;
/** Months differ in length by this much, and still count as evenly spaced. */
const EVENNESS = 31 / 28;

const unitOf = ({ currency, unit }: NumberColumn): string =>
  /\p{Sc}/u.test(currency) ? currency + unit : `${unit} ${currency}`.trim();
const titleOf = ({ headers }: Sheet, column: number): string =>
  `column ${headers[column] ? quoted(headers[column]) : column + 1}`;

/** Of the cells that are not missing, the share that are numbers. */
function shareOfNumbers(cells: string[]): number {
  const present = cells.filter((cell) => !isMissing(cell));
  return present.filter(isAmount).length / Math.max(1, present.length);
}

function xColumnOf(
  { headers, columns, labelColumn }: Sheet,
  shares: number[],
  kind: Kind | undefined,
): number | undefined {
  const [first = []] = columns;
  if (labelColumn !== undefined || columns.length < 2) return labelColumn;
  const isAxis = AXIS_NAME.test(headers[0] ?? "") || first.every(isYear) || first.every(isDate);
  if (isAxis || (shares[0] as number) < 0.5) return 0;
  if (kind === "scatter" || (kind === "line" && headers.length === 0 && columns.length === 2)) return 0;
  const text = columns.findIndex((cells, column) => shares[column] === 0 && !cells.every(isMissing));
  if (text >= 0 && shares[0] === 1) return text;
  return shares[0] === 1 ? undefined : 0;
}

function warnLeftOut(cli: InvocationOf<"chart">, sheet: Sheet, column: number, cause: string): Promise<void> {
  return cli.warn(
    `${sheet.source}: ${titleOf(sheet, column)} is left out, since ${cause}; name it in --select to draw it`,
  );
}

/** The columns of numbers. One that is mostly numbers is left out with a warning, unless there is no other. */
async function seriesColumns(
  cli: InvocationOf<"chart">,
  sheet: Sheet,
  shares: number[],
  x: number | undefined,
): Promise<number[]> {
  const others = [...shares.keys()].filter((column) => column !== x && !sheet.columns[column]?.every(isMissing));
  const numeric = others.filter((column) => shares[column] === 1);
  if (numeric.length === 0) return others.sort((a, b) => (shares[b] as number) - (shares[a] as number)).slice(0, 1);
  for (const column of others) {
    const wrong = (shares[column] as number) > 0 && sheet.columns[column]?.find((cell) => !isValue(cell));
    if (wrong)
      await cli.warn(`${sheet.source}: ${titleOf(sheet, column)} is left out, since ${quoted(wrong)} is not a number`);
  }
  // Times beside other numbers say when, and not how much.
  const amounts = numeric.filter((column) => !sheet.columns[column]?.every(isClock));
  if (amounts.length === 0) return numeric;
  for (const column of numeric.filter((each) => !amounts.includes(each)))
    await warnLeftOut(cli, sheet, column, "it looks like times of day");
  return amounts;
}

async function numbersIn(cli: InvocationOf<"chart">, sheet: Sheet, column: number): Promise<NumberColumn> {
  const place = sheet.columns.length > 1 ? `${sheet.source}: ${titleOf(sheet, column)}` : sheet.source;
  let numbers: NumberColumn;
  try {
    numbers = readColumn(sheet.columns[column] ?? [], sheet.conventions);
  } catch (error) {
    throw new Error(`${place}: ${(error as Error).message}`);
  }
  for (const note of numbers.notes) await cli.warn(`${place}: ${note}`);
  return numbers;
}

/** Undefined for a column of labels. */
async function placesIn(cli: InvocationOf<"chart">, sheet: Sheet, column: number): Promise<Places | undefined> {
  const cells = sheet.columns[column] ?? [];
  const dates = readDates(cells, cli.choice("date-order"));
  const evenly = (cause: string): Promise<void> =>
    cli.warn(`${sheet.source}: ${titleOf(sheet, column)}: ${cause}, so the rows are evenly spaced, in their order`);
  if (dates) {
    const { times, doubt } = dates;
    const goesBack = times.some((time, row) => time <= DAY && time >= 0 && time < (times[row - 1] ?? 0));
    if (!goesBack || !cells[0]?.includes(":")) return { x: times, xScale: "time", doubt };
    await evenly("the times of day start again");
    return undefined;
  }
  // Labels such as 1st and 2nd look like amounts, in units that nothing converts.
  const units = [...new Set(cells.map((cell) => readNumber(cell, ".")?.unit))].filter((unit) => unit !== "");
  if (units.every((unit) => unit !== undefined) && (units.length <= 1 || familyWith(units))) {
    const numbers = await numbersIn(cli, sheet, column);
    const x = numbers.values as number[];
    const name = sheet.headers[column];
    const serials = DATE_NAME.test(name ?? "") && readSerials(x);
    if (!serials) return { x, xUnit: unitOf(numbers), xName: name?.slice(0, 200) };
    await cli.warn(`${sheet.source}: read ${titleOf(sheet, column)} as ${serials.name}`);
    return { x: serials.times, xScale: "time" };
  }
  const odd = cells.filter((cell) => !isDate(cell) && !isAmount(cell));
  if (odd.length === 0) await evenly("its cells are not all written in one way");
  else if (odd.length * 2 < cells.length) await evenly(`${quoted(odd[0] ?? "")} is not a number or a date`);
  return undefined;
}

function isEven(places: number[]): boolean {
  const gaps = places.slice(1).map((place, index) => place - (places[index] as number));
  const [first = 1] = gaps;
  return gaps.every((gap) => gap / first <= EVENNESS && first / gap <= EVENNESS && gap / first > 0);
}

/** A terminal's chart fills its width, and is higher where it is wide. */
function usualSize(cli: InvocationOf<"chart">, kind: Kind): Pick<ChartNode, "width" | "height"> {
  const { tty, columns = 0, rows = 0 } = cli.request;
  const isOnTerminal = tty && isForTerminal(cli.string("format"));
  if (kind === "sparkline" || !(cli.explicitProfile.columns || (isOnTerminal && columns))) return {};
  const width = cli.explicitProfile.columns ?? columns;
  return { width: "fill", height: clamp(Math.min(Math.floor(width / 6), (rows || 24) - 6), 9, 21) };
}

export const chart: Handler<"chart"> = async (cli) => {
  const sheet = await readSheet(cli);
  const { source, headers, columns } = sheet;
  const asked = cli.string("kind");
  const shares = columns.map(shareOfNumbers);
  const selected = columnsNamed(cli, "select", headers, columns.length);
  const usualX = xColumnOf(sheet, shares, asked);
  const [x] = columnsNamed(cli, "x", headers, columns.length) ?? (selected?.includes(usualX ?? -1) ? [] : [usualX]);
  const chosen = selected ?? (await seriesColumns(cli, sheet, shares, x));
  const showsX = asked !== "histogram" && asked !== "sparkline" && !cli.has("labels");
  if (x !== undefined && shares[x] === 1 && !showsX && !selected && !cli.has("x"))
    await warnLeftOut(cli, sheet, x, "it looks like an x axis");
  const read: NumberColumn[] = [];
  for (const column of chosen) read.push(await numbersIn(cli, sheet, column));
  const converted = inOneUnit(read, sheet.conventions.units);
  if (!converted)
    await cli.warn(
      `${source}: the columns have different units but share one scale; use --select to chart fewer columns`,
    );

  const labels = cli.list("labels") ?? (x === undefined ? undefined : columns[x]);
  const isOneRecord = chosen.length > 1 && columns[0]?.length === 1;
  const isFew = isOneRecord || (labels !== undefined && labels.length * chosen.length <= MOST_BARS);
  const mayPlace = asked ? asked === "line" || asked === "scatter" : !(isFew && sheet.labelColumn === 1);
  const places = x !== undefined && mayPlace && !cli.has("labels") ? await placesIn(cli, sheet, x) : undefined;
  const { doubt, ...placed } = places ?? {};
  const kind = asked ?? (isFew && (!places || doubt || isEven(places.x)) ? "bar" : "line");
  if (doubt && kind !== "bar") throw new Error(`${source}: ${doubt}; give --date-order dmy or mdy`);
  if (doubt) await cli.warn(`${source}: ${doubt}, so each row is a bar; use --date-order to place the rows by date`);

  const size = usualSize(cli, kind);
  const content: ChartNode = {
    type: "chart",
    kind,
    series: (converted ?? read).map(({ values }, index) => ({
      name: headers[chosen[index] as number]?.slice(0, 200),
      values,
      ...(kind === "bar" && { texts: columns[chosen[index] as number] }),
    })),
    ...(places && kind !== "bar" ? placed : { labels }),
    unit: converted?.[0] && unitOf(converted[0]),
    min: cli.number("min"),
    max: cli.number("max"),
    bins: cli.number("bins"),
    width: cli.numberOr("width") ?? size.width,
    height: cli.number("height") ?? size.height,
  };
  await show(cli, { content });
};
