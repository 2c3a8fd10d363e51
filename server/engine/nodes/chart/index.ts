import { at, invalidAt, type Path, quoted } from "../../../../protocol/errors.js";
import type { ChartNode } from "../../../../protocol/schemas/nodes/chart.js";
import type { Context } from "../../context.js";
import { blockOf, widthIn } from "../../layout/element.js";
import type { BuildKind } from "../../layout/scope.js";
import { textElement } from "../../layout/text-element.js";
import { clamp, largest, sum } from "../../math.js";
import { type PartPens, partPens } from "../../part-styles.js";
import { readDates } from "../../read/dates.js";
import { drawingOf } from "../../style/pen.js";
import { NO_RULES } from "../../style/rules.js";
import { visualLines } from "../../text/bidi.js";
import { singleLine } from "../../text/escapes.js";
import { sliceLine } from "../../text/line.js";
import type { PartName } from "../../theme/parts.js";
import { drawBars, LEAST_BAR } from "./bars.js";
import { drawHistogram } from "./histogram.js";
import { drawLines, drawScatter } from "./lines.js";
import type { Plot, Series } from "./plot.js";
import { extentOf } from "./scale.js";
import { drawSparkline, nameWidth } from "./sparkline.js";

const KINDS = {
  sparkline: drawSparkline,
  bar: drawBars,
  line: drawLines,
  scatter: drawScatter,
  histogram: drawHistogram,
};
const [DEFAULT_WIDTH, DEFAULT_HEIGHT, LEAST_WIDTH] = [60, 9, 16];
const SERIES_PARTS = 6;

/** The furthest from 1970 that a date can be. */
const LAST_TIME = 8e15;

const hasDates = (x: ChartNode["x"]): boolean => typeof x?.[0] === "string";

function placesOf(x: ChartNode["x"], isTime: boolean, path: Path, { budget }: Context): number[] | undefined {
  if (!x) return undefined;
  if (x.every((place) => typeof place === "number")) {
    if (isTime && x.some((place) => Math.abs(place) > LAST_TIME)) throw invalidAt(path, "a time is out of range");
    return x;
  }
  if (!x.every((place) => typeof place === "string")) throw invalidAt(path, "give numbers or dates, not both");
  budget.work(x.length * 40);
  const dates = readDates(x);
  if (dates && !dates.doubt) return dates.times;
  const wrong = x.find((place) => !readDates([place]));
  const cause = wrong === undefined ? "the order of day and month is unclear" : `${quoted(wrong)} is not a date`;
  throw invalidAt(path, `${cause}; write dates as 2024-01-31, and give other text as labels`);
}

function seriesOf(node: ChartNode, isTime: boolean, pens: PartPens, path: Path, context: Context): Series[] {
  const { values, series } = node;
  if (values && series) throw invalidAt(path, "give values or series, not both");
  const shared = placesOf(node.x, isTime, at(path, "x"), context);
  const isPlaced = shared !== undefined || series?.some(({ x }) => x);
  return (series ?? [{ values: values ?? [] }]).map((given, index) => {
    const own = at(at(path, "series"), index);
    const pen = pens(`chart.series${(index % SERIES_PARTS) + 1}` as PartName);
    const { color, name = "", texts } = given;
    const ink = color === undefined ? pen.fg : context.colors.resolve(color, at(own, "color"));
    const x = placesOf(given.x, isTime, at(own, "x"), context) ?? shared;
    if (isPlaced && (x?.length ?? 0) < given.values.length)
      throw invalidAt(
        at(series ? own : path, "x"),
        `there are ${given.values.length} values, and x has ${x?.length ?? 0}`,
      );
    return { name: singleLine(name), values: given.values, x, texts, pen: pen.withFg(ink) };
  });
}

function usualWidth(kind: keyof typeof KINDS, plot: Plot): number {
  if (kind === "sparkline") return nameWidth(plot) + plot.count;
  if (kind !== "bar") return DEFAULT_WIDTH;
  const longest = largest(plot.labels, (label) => plot.context.ruler.width(label));
  return clamp(longest + LEAST_BAR * 1.5, DEFAULT_WIDTH, DEFAULT_WIDTH * 2);
}

export const buildChart: BuildKind<ChartNode> = (node, scope, path, { context }) => {
  const { profile, budget, ruler } = context;
  const { kind = "line", min, max } = node;
  if (min !== undefined && max !== undefined && min >= max)
    throw invalidAt(at(path, "max"), "max must be greater than min");
  const pens = partPens(drawingOf(scope.pen), node.themed, context);
  const isTime = node.xScale === "time" || hasDates(node.x) || (node.series ?? []).some(({ x }) => hasDates(x));
  const series = seriesOf(node, isTime, pens, path, context);
  budget.work(sum(series, ({ values }) => values.length * 4));
  const own = extentOf(series.map(({ values }) => values));
  if (!own)
    return textElement([{ text: kind === "sparkline" ? "" : "No data", pen: pens("chart.figure") }], NO_RULES, context);

  const bounded = (value: number): number => clamp(value, min ?? -Number.MAX_VALUE, max ?? Number.MAX_VALUE);
  const plot: Plot = {
    series,
    count: largest(series, ({ values }) => values.length),
    labels: (node.labels ?? (kind === "bar" ? node.x : undefined) ?? []).map((label) => singleLine(String(label))),
    extent: { min: min ?? bounded(own.min), max: max ?? bounded(own.max) },
    given: { min, max },
    isTime,
    unit: singleLine(node.unit ?? ""),
    xUnit: singleLine(node.xUnit ?? ""),
    xName: singleLine(node.xName ?? ""),
    bins: node.bins,
    height: budget.checkSize(node.height ?? DEFAULT_HEIGHT),
    hasBlocks: profile.unicode && profile.ambiguousWidth === 1,
    needsMarks: series.length > 1 && (profile.color === "none" || profile.color === "mono"),
    pens,
    context,
  };
  const usual = Math.min(budget.limits.size, usualWidth(kind, plot));
  const natural = (typeof node.width === "number" && budget.checkSize(node.width)) || usual;
  return {
    natural,
    floor: 1,
    minWidth: () => Math.min(natural, LEAST_WIDTH),
    width: node.width || undefined,
    layout(room) {
      const width = widthIn(room, node.width, natural);
      const lines = KINDS[kind](plot, width).map((line) => sliceLine(line, 0, width, ruler));
      return blockOf(context.isVisual ? visualLines(lines, ruler, budget, "ltr") : lines);
    },
  };
};
