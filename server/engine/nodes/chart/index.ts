import { at, invalidAt, type Path } from "../../../../protocol/errors.js";
import type { ChartNode } from "../../../../protocol/schemas/nodes.js";
import type { Context } from "../../context.js";
import { blockOf, widthIn } from "../../layout/element.js";
import type { BuildKind } from "../../layout/scope.js";
import { textElement } from "../../layout/text-element.js";
import { clamp, largest, sum } from "../../math.js";
import { type PartPens, partPens } from "../../part-styles.js";
import { drawingOf } from "../../style/pen.js";
import { NO_RULES } from "../../style/rules.js";
import { visualLines } from "../../text/bidi.js";
import { singleLine } from "../../text/escapes.js";
import { sliceLine } from "../../text/line.js";
import type { PartName } from "../../theme/parts.js";
import { drawBars } from "./bars.js";
import { drawLines } from "./lines.js";
import type { Plot, Series } from "./plot.js";
import { extentOf } from "./scale.js";
import { drawSparkline, nameWidth } from "./sparkline.js";

const KINDS = { sparkline: drawSparkline, bar: drawBars, line: drawLines };
const [DEFAULT_WIDTH, DEFAULT_HEIGHT, LEAST_WIDTH] = [60, 9, 16];
const SERIES_PARTS = 6;

function seriesOf({ values, series }: ChartNode, pens: PartPens, path: Path, { colors }: Context): Series[] {
  if (values && series) throw invalidAt(path, "give values or series, not both");
  return (series ?? [{ values: values ?? [] }]).map((given, index) => {
    const pen = pens(`chart.series${(index % SERIES_PARTS) + 1}` as PartName);
    const { color, name = "" } = given;
    const ink = color === undefined ? pen.fg : colors.resolve(color, at(at(at(path, "series"), index), "color"));
    return { name: singleLine(name), values: given.values, pen: pen.withFg(ink) };
  });
}

export const buildChart: BuildKind<ChartNode> = (node, scope, path, { context }) => {
  const { profile, budget, ruler } = context;
  const { kind = "line", min, max } = node;
  if (min !== undefined && max !== undefined && min >= max)
    throw invalidAt(at(path, "max"), "it must be more than min");
  const pens = partPens(drawingOf(scope.pen), node.themed, context);
  const series = seriesOf(node, pens, path, context);
  budget.work(sum(series, ({ values }) => values.length * 4));
  const own = extentOf(series.map(({ values }) => values));
  if (!own)
    return textElement([{ text: kind === "sparkline" ? "" : "No data", pen: pens("chart.figure") }], NO_RULES, context);

  const bounded = (value: number): number => clamp(value, min ?? -Number.MAX_VALUE, max ?? Number.MAX_VALUE);
  const plot: Plot = {
    series,
    count: largest(series, ({ values }) => values.length),
    labels: (node.labels ?? []).map((label) => singleLine(String(label))),
    extent: { min: min ?? bounded(own.min), max: max ?? bounded(own.max) },
    given: { min, max },
    height: budget.checkSize(node.height ?? DEFAULT_HEIGHT),
    hasBlocks: profile.unicode && profile.ambiguousWidth === 1,
    needsMarks: series.length > 1 && (profile.color === "none" || profile.color === "mono"),
    pens,
    context,
  };
  const usual = kind === "sparkline" ? Math.min(budget.limits.size, nameWidth(plot) + plot.count) : DEFAULT_WIDTH;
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
