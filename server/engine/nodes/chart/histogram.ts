import { prefixOf } from "../../layout/hanging.js";
import { clamp, largest } from "../../math.js";
import { type Line, padded } from "../../text/line.js";
import { besideAxis, type Mark, marginOf, xAxisRows } from "./axes.js";
import { legendOf, type Plot } from "./plot.js";
import { figuresOf, type Values } from "./scale.js";
import { roundSteps } from "./x-axis.js";
import { yAxisOf } from "./y-axis.js";

const EIGHTHS = " ▁▂▃▄▅▆▇█";
const ASCII = " ...:::##";
/** Room for the counts and their axis, which are known only once the bins are. */
const USUAL_MARGIN = 8;

/** Bin `n` holds the values from `(first + n) * step` up to, but without, the next edge. */
interface Bins {
  first: number;
  step: number;
  count: number;
}

const binOf = (value: number, step: number): number => Math.floor(value / step + 1e-9);

/** The narrowest round bins that are few enough. Whole numbers never get bins that are narrower than 1. */
function binsOf({ series, extent, given, count, bins }: Plot, width: number): Bins {
  const room = Math.max(1, Math.floor((width - USUAL_MARGIN) / (bins ? 1 : 3)));
  const most = Math.min(room, bins ?? Math.max(6, Math.ceil(3 * Math.cbrt(count))));
  const isWhole = series.every(({ values }) => values.every((value) => value === null || Number.isInteger(value)));
  const span = extent.max / 2 - extent.min / 2 || Math.abs(extent.min) / 2 || 1;
  for (const step of roundSteps(span / most)) {
    const first = binOf(extent.min, step);
    // A greatest value that was asked for closes the last bin.
    const end = given.max === undefined ? binOf(extent.max, step) + 1 : -binOf(-extent.max, step);
    const isDrawable = Number.isFinite(first * step) && Number.isFinite(end * step);
    if (isDrawable && end - first <= most && (step >= 1 || !isWhole))
      return { first, step, count: Math.max(1, end - first) };
  }
  // Values on both sides of zero need two bins.
  return { first: -1, step: Math.max(-extent.min, extent.max) || 1, count: 2 };
}

function countsOf(values: Values, { first, step, count }: Bins, { extent }: Plot): number[] {
  const counts = new Array<number>(count).fill(0);
  for (const value of values) {
    if (value === null || value < extent.min || value > extent.max) continue;
    const bin = clamp(binOf(value, step) - first, 0, count - 1);
    counts[bin] = (counts[bin] as number) + 1;
  }
  return counts;
}

/** The roundest edges that have room. An edge is the gap before its bin. */
function edgeMarks({ first, step, count }: Bins, pitch: number, { unit, context }: Plot): Mark[] {
  const edges = Array.from({ length: count + 1 }, (_, edge) => edge);
  const marksOf = (chosen: number[]): Mark[] => {
    const texts = figuresOf(
      chosen.map((edge) => (first + edge) * step),
      unit,
    );
    return chosen.map((edge, index) => ({ column: edge * pitch - 1, text: texts[index] as string }));
  };
  for (const stride of roundSteps(step).map((size) => size / step)) {
    const every = Math.round(stride);
    if (every < 1 || Math.abs(stride - every) > 1e-6) continue;
    const marks = marksOf(edges.filter((edge) => (first + edge) % every === 0));
    if (marks.length > 1 && every * pitch >= largest(marks, ({ text }) => context.ruler.width(text)) + 2) return marks;
  }
  return marksOf([0, count]);
}

/** How many values fall in each bin. Several series are drawn one under another, on the same scales. */
export function drawHistogram(plot: Plot, width: number): Line[] {
  const { series, height, hasBlocks, pens, context } = plot;
  context.budget.checkArea(width, height * series.length);
  context.budget.claim(width * height * series.length);
  const bins = binsOf(plot, width);
  const counts = series.map(({ values }) => countsOf(values, bins, plot));
  // The x axis is the row of zero, so a column's top is level with the tick for its count.
  const tallest = Math.max(
    1,
    largest(counts.flat(), (count) => count),
  );
  const axis = yAxisOf({ min: 0, max: tallest }, { min: 0 }, height + 1, "", true);
  const margin = marginOf(axis, plot);
  const pitch = Math.max(1, Math.floor((width - margin) / bins.count));
  const gap = pitch > 2 ? " " : "";
  const glyphs = hasBlocks ? EIGHTHS : ASCII;
  const eighthsOf = (count: number): number => {
    const rows = (count / axis.range.max) * height;
    // The axis hides the lowest half row, so the least counts share the half that is left.
    return count && Math.max(1, Math.round(Math.max(rows - 0.5, rows / 2) * 8));
  };
  const below = xAxisRows(edgeMarks(bins, pitch, plot), bins.count * pitch, margin, plot, "0");

  return series.flatMap((own, index) => {
    const rows = Array.from({ length: height }, (_, fromTop) => {
      const row = height - fromTop;
      const cells = (counts[index] as number[]).map((count) =>
        glyphs.charAt(clamp(eighthsOf(count) - (row - 1) * 8, 0, 8)),
      );
      const text = cells.map((cell) => cell.repeat(pitch - gap.length)).join(gap);
      return besideAxis(axis.ticks.get(row), prefixOf(text.trimEnd(), own.pen, context), margin, plot);
    });
    const legend = legendOf({ ...plot, series: [own] }, () => glyphs.charAt(7), width - margin);
    return [...rows, ...below, ...legend.map((line) => padded(line, margin, 0, pens("chart.label")))];
  });
}
