import type { Context } from "../../context.js";
import { prefixOf } from "../../layout/hanging.js";
import type { PartPens } from "../../part-styles.js";
import type { Pen } from "../../style/pen.js";
import { joined, type Line, padded, sliceLine } from "../../text/line.js";
import { elide } from "../../text/truncate.js";
import type { Range, Values } from "./scale.js";

export interface Series {
  name: string;
  values: Values;
  /** Where each value is. Without it they are evenly spaced. */
  x: readonly number[] | undefined;
  texts: readonly string[] | undefined;
  pen: Pen;
}

/** What every kind of chart is drawn from. */
export interface Plot {
  series: Series[];
  /** The length of the longest series. */
  count: number;
  labels: string[];
  /** Of the values, cut or widened to the bounds that were `given`. */
  extent: Range;
  given: Partial<Range>;
  isTime: boolean;
  unit: string;
  xUnit: string;
  xName: string;
  bins: number | undefined;
  height: number;
  /** Whether blocks and lines can be used, and are one cell wide. */
  hasBlocks: boolean;
  /** Whether series have to be told apart by their glyphs. */
  needsMarks: boolean;
  pens: PartPens;
  context: Context;
}

/** A label in exactly `width` cells. */
export function labelIn(text: string, width: number, { pens, context }: Plot): Line {
  const { ruler, ellipsis } = context;
  const whole = prefixOf(text, pens("chart.label"), context);
  const line = whole.width > width ? elide(whole, width, { ellipsis }, ruler) : whole;
  return padded(line, 0, width - line.width, pens("chart.label"));
}

/** As many entries on a line as fit. */
export function legendOf({ series, pens, context }: Plot, markOf: (index: number) => string, width: number): Line[] {
  const lines: Line[] = [];
  for (const [index, { name, pen }] of series.entries()) {
    if (name === "") continue;
    const entry = joined(prefixOf(markOf(index), pen, context), prefixOf(` ${name}`, pens("chart.label"), context));
    const last = lines.at(-1);
    if (last && last.width + 2 + entry.width <= width)
      lines[lines.length - 1] = joined(padded(last, 0, 2, pens("chart.label")), entry);
    else lines.push(sliceLine(entry, 0, width, context.ruler));
  }
  return lines;
}
