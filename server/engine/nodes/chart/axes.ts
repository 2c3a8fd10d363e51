/** Draws the two axes around a plot. */
import { prefixOf } from "../../layout/hanging.js";
import { clamp, largest } from "../../math.js";
import { joined, type Line, newLine, padded } from "../../text/line.js";
import type { Plot } from "./plot.js";
import type { YAxis } from "./y-axis.js";

/** A tick under the plot. Column -1 is the corner. */
export interface Mark {
  column: number;
  text: string;
}

const LINES = { tick: "┤", upright: "│", corner: "└", cross: "┼", level: "─", foot: "┬" };
const ASCII = { tick: "+", upright: "|", corner: "+", cross: "+", level: "-", foot: "+" };

/** The cells to the left of the plot: the figures, a space and the axis. */
export const marginOf = ({ ticks }: YAxis, { context }: Plot): number =>
  largest([...ticks.values()], (text) => context.ruler.width(text)) + 2;

export function besideAxis(text: string | undefined, body: Line, margin: number, plot: Plot, glyphs?: string): Line {
  const { pens, context } = plot;
  const { tick, upright } = plot.hasBlocks ? LINES : ASCII;
  const figure = prefixOf(`${text ?? ""} `, pens("chart.figure"), context);
  return joined(
    padded(figure, margin - 1 - figure.width, 0, pens("chart.figure")),
    prefixOf(glyphs ?? (text === undefined ? upright : tick), pens("chart.axis"), context),
    body,
  );
}

/** The x axis and its texts. A text that would touch the one before is left out, with its tick. */
export function xAxisRows(marks: Mark[], columns: number, margin: number, plot: Plot, cornerText?: string): Line[] {
  const { pens, context } = plot;
  const { corner, cross, level, foot } = plot.hasBlocks ? LINES : ASCII;
  const pen = pens("chart.label");
  const rule = [corner, ...level.repeat(columns)];
  let texts = newLine();
  for (const { column, text } of marks) {
    const label = prefixOf(text, pen, context);
    const centred = margin + column - Math.floor((label.width - 1) / 2);
    const start = clamp(centred, 0, margin + columns - label.width);
    if (texts.width > 0 && start <= texts.width) continue;
    texts = joined(padded(texts, 0, start - texts.width, pen), label);
    rule[column + 1] = column < 0 ? cross : foot;
  }
  const axis = besideAxis(cornerText, newLine(), margin, plot, rule.join(""));
  return texts.width > 0 ? [axis, texts] : [axis];
}
