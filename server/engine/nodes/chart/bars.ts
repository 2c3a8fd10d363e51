import { prefixOf } from "../../layout/hanging.js";
import { clamp, largest } from "../../math.js";
import { singleLine } from "../../text/escapes.js";
import { EMPTY_LINE, joined, type Line } from "../../text/line.js";
import { labelIn, legendOf, type Plot } from "./plot.js";
import { figure, shareOf, withUnit } from "./scale.js";

/** It is lower than its row, so that neighbouring bars stay apart. */
const SOLID = "▆";
const SHADES = `${SOLID}▒░▓`;
const ASCII = "#=*+";
const DIGITS = 7;
/** Labels are cut only to leave the bars this many cells. */
export const LEAST_BAR = 24;

/** A value that is not zero always shows. */
function barOf(cells: number, mark: string, isNegative: boolean): string {
  if (cells === 0) return "";
  if (mark === SOLID && cells < 0.75) return isNegative ? "▗" : "▖";
  return mark.repeat(Math.max(1, Math.round(cells)));
}

/** A row for each value: its label, a bar from the axis at zero, and its figure. */
export function drawBars(plot: Plot, width: number): Line[] {
  const { series, count, labels, extent, given, hasBlocks, needsMarks, pens, context } = plot;
  context.budget.checkArea(width, count * series.length);
  context.budget.claim(count * series.length * 12);
  const range = { min: given.min ?? Math.min(0, extent.min), max: given.max ?? Math.max(0, extent.max) };
  const figureOf = (value: number | null): string =>
    value === null ? "" : withUnit(figure(value, Math.abs(value) < 10 ** DIGITS ? DIGITS : 4), plot.unit);
  const figures = series.map(({ values, texts }) =>
    values.map((value, row) => singleLine(texts?.[row] ?? figureOf(value))),
  );
  const figureWidth = largest(figures.flat(), (text) => context.ruler.width(text));
  const longest = largest(labels, (label) => context.ruler.width(label));
  const labelWidth = Math.min(longest && longest + 1, Math.max(Math.floor(width / 3), width - figureWidth - LEAST_BAR));
  const room = Math.max(1, width - labelWidth - 2 - figureWidth);
  const zero = range.max > range.min ? shareOf(0, range) : 0;
  const left = zero > 0 ? clamp(Math.round(zero * room), 1, room - Number(zero < 1)) : 0;
  const markOf = (index: number): string => (hasBlocks ? SHADES : ASCII).charAt(needsMarks ? index % 4 : 0);
  const axis = prefixOf(hasBlocks ? "│" : "|", pens("chart.axis"), context);

  const rows = Array.from({ length: count }, (_, row) =>
    series.map(({ values, pen }, index) => {
      const value = values[row] ?? null;
      const cells = value && range.max > range.min ? (shareOf(value, range) - zero) * room : 0;
      const isNegative = cells < 0;
      let bar = barOf(Math.min(Math.abs(cells), isNegative ? left : room - left), markOf(index), isNegative);
      // A bar that a limit cuts short ends in an arrow.
      if (value !== null && value > range.max && !isNegative) bar = bar.replace(/.$/, hasBlocks ? "▸" : ">");
      if (value !== null && value < range.min && isNegative) bar = bar.replace(/^./, hasBlocks ? "◂" : "<");
      const label = labelIn((index === 0 && labels[row]) || "", Math.max(0, labelWidth - 1), plot);
      const text = figures[index]?.[row];
      return joined(
        label,
        prefixOf((isNegative ? bar : "").padStart(left + Math.min(1, labelWidth)), pen, context),
        axis,
        isNegative ? EMPTY_LINE : prefixOf(bar, pen, context),
        text ? prefixOf(` ${text}`, pens("chart.value"), context) : EMPTY_LINE,
      );
    }),
  );
  const gap = joined(labelIn("", labelWidth + left, plot), axis);
  const spaced = rows.flatMap((group, row) => (row > 0 && series.length > 1 ? [gap, ...group] : group));
  const legend = legendOf(plot, markOf, width - gap.width);
  return [...spaced, ...legend.map((line) => joined(labelIn("", gap.width, plot), line))];
}
