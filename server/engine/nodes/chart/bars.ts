import { prefixOf } from "../../layout/hanging.js";
import { clamp, largest } from "../../math.js";
import { EMPTY_LINE, joined, type Line } from "../../text/line.js";
import { labelIn, legendOf, type Plot } from "./plot.js";
import { figure, shareOf } from "./scale.js";

const EIGHTHS = ["", ..."▏▎▍▌▋▊▉"];
const [SHADES, ASCII] = ["█▒░▓", "#=*+"];
const DIGITS = 7;

/** A value that is not zero always shows. */
function barOf(cells: number, mark: string, isNegative: boolean): string {
  if (cells === 0) return "";
  if (mark !== "█") return mark.repeat(Math.max(1, Math.round(cells)));
  // Only half blocks lean to the right.
  const parts = isNegative ? ["", "▐"] : EIGHTHS;
  const count = Math.max(1, Math.round(cells * parts.length));
  const [whole, end] = [mark.repeat(Math.floor(count / parts.length)), parts[count % parts.length] as string];
  return isNegative ? end + whole : whole + end;
}

/** A row for each value: its label, a bar from the axis at zero, and its figure. */
export function drawBars(plot: Plot, width: number): Line[] {
  const { series, count, labels, extent, given, hasBlocks, needsMarks, pens, context } = plot;
  context.budget.checkArea(width, count * series.length);
  context.budget.claim(count * series.length * 12);
  const range = { min: given.min ?? Math.min(0, extent.min), max: given.max ?? Math.max(0, extent.max) };
  const figures = series.map(({ values }) =>
    values.map((value) => (value === null ? "" : figure(value, Math.abs(value) < 10 ** DIGITS ? DIGITS : 4))),
  );
  const longest = largest(labels, (label) => context.ruler.width(label));
  const labelWidth = Math.min(longest && longest + 1, Math.floor(width / 3));
  const room = Math.max(1, width - labelWidth - 2 - largest(figures.flat(), (text) => text.length));
  const zero = range.max > range.min ? shareOf(0, range) : 0;
  const left = zero > 0 ? clamp(Math.round(zero * room), 1, room - Number(zero < 1)) : 0;
  const markOf = (index: number): string => (hasBlocks ? SHADES : ASCII).charAt(needsMarks ? index % 4 : 0);
  const axis = prefixOf(hasBlocks ? "│" : "|", pens("chart.axis"), context);

  const rows = Array.from({ length: count }, (_, row) =>
    series.map(({ values, pen }, index) => {
      const value = values[row] ?? null;
      const cells = value && range.max > range.min ? (shareOf(value, range) - zero) * room : 0;
      const isNegative = cells < 0;
      const bar = barOf(Math.min(Math.abs(cells), isNegative ? left : room - left), markOf(index), isNegative);
      const label = labelIn((index === 0 && labels[row]) || "", Math.max(0, labelWidth - 1), plot);
      const text = figures[index]?.[row];
      return joined(
        label,
        prefixOf((isNegative ? bar : "").padStart(left + Math.min(1, labelWidth)), pen, context),
        axis,
        isNegative ? EMPTY_LINE : prefixOf(bar, pen, context),
        text ? prefixOf(` ${text}`, pens("chart.figure"), context) : EMPTY_LINE,
      );
    }),
  );
  return [...rows.flat(), ...legendOf(plot, markOf, width)];
}
