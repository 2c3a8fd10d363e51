import { prefixOf } from "../../layout/hanging.js";
import { clamp, largest } from "../../math.js";
import { addSpan, joined, type Line, newLine, padded } from "../../text/line.js";
import { legendOf, type Plot } from "./plot.js";
import { axisOf, type Range, shareOf } from "./scale.js";

const BRAILLE = 0x2800;
/** A Braille pattern's bit for each of its four rows and two columns. */
const BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
const MARKS = "*+ox#@";

/** Cells of two by four dots, or of one mark. A cell has the colour of the last series that passed through it. */
class Canvas {
  private readonly dots: Uint8Array;
  private readonly owners: Uint8Array;
  private readonly across: number;
  private readonly down: number;

  constructor(
    private readonly columns: number,
    private readonly plot: Plot,
    private readonly isBraille: boolean,
  ) {
    [this.across, this.down] = isBraille ? [2, 4] : [1, 1];
    [this.dots, this.owners] = [new Uint8Array(columns * plot.height), new Uint8Array(columns * plot.height)];
  }

  /** The ends of the range are in the middle of the first and last row, beside their ticks. */
  draw(owner: number, range: Range): void {
    const { series, count, height, context } = this.plot;
    let last: [number, number] | undefined;
    for (const [index, value] of (series[owner]?.values ?? []).entries()) {
      const x = Math.round((count === 1 ? 0.5 : index / (count - 1)) * (this.columns * this.across - 1));
      const y = Math.round((1 - shareOf(value ?? 0, range)) * (height - 1) * this.down) + (this.isBraille ? 1 : 0);
      const [fromX, fromY] = last ?? [x, y];
      const steps = Math.max(1, Math.abs(x - fromX), Math.abs(y - fromY));
      context.budget.work(steps / 2);
      for (let step = 1; value !== null && step <= steps; step++)
        this.set(
          Math.round(fromX + ((x - fromX) * step) / steps),
          Math.round(fromY + ((y - fromY) * step) / steps),
          owner,
        );
      last = value === null ? undefined : [x, y];
    }
  }

  row(row: number): Line {
    const line = newLine();
    const { series, pens } = this.plot;
    const dots = this.dots.subarray(row * this.columns, (row + 1) * this.columns);
    for (const [column, bits] of dots.subarray(0, dots.findLastIndex(Boolean) + 1).entries()) {
      const owner = this.owners[row * this.columns + column] as number;
      const glyph = this.isBraille ? String.fromCharCode(BRAILLE + bits) : MARKS.charAt(owner % MARKS.length);
      addSpan(line, { text: bits ? glyph : " ", pen: (bits && series[owner]?.pen) || pens("chart.label"), width: 1 });
    }
    return line;
  }

  private set(x: number, y: number, owner: number): void {
    const cell = Math.floor(y / this.down) * this.columns + Math.floor(x / this.across);
    this.dots[cell] = (this.dots[cell] as number) | (BITS[(y % this.down) * 2 + (x % this.across)] as number);
    this.owners[cell] = owner;
  }
}

/** The first and last label, and those between that have room, each under its point. */
function labelRow({ labels, count, pens, context }: Plot, columns: number): Line {
  const pen = pens("chart.label");
  const placed = (index: number): { label: Line; start: number } => {
    const label = prefixOf(labels[index] ?? "", pen, context);
    const centre = (count === 1 ? 0.5 : index / (count - 1)) * (columns - 1);
    return { label, start: clamp(Math.round(centre - (label.width - 1) / 2), 0, Math.max(0, columns - label.width)) };
  };
  const widest = largest(labels, (label) => context.ruler.width(label));
  const stride = Math.max(1, Math.ceil(((count - 1) * (widest + 2)) / columns));
  const end = placed(count - 1);
  let line = newLine();
  const add = ({ label, start }: typeof end, limit: number): void => {
    if ((line.width === 0 || start >= line.width + 2) && start + label.width <= limit && label.width > 0)
      line = joined(padded(line, 0, start - line.width, pen), label);
  };
  for (let index = 0; index < count - 1; index += stride) add(placed(index), index === 0 ? columns : end.start - 2);
  add(end, columns);
  return line;
}

export function drawLines(plot: Plot, width: number): Line[] {
  const { series, extent, given, height, hasBlocks, needsMarks, pens, context } = plot;
  context.budget.checkArea(width, height);
  context.budget.claim(width * height);
  const { range, ticks } = axisOf(extent, given, height);
  const tickWidth = largest(ticks, (tick) => tick.length);
  const columns = Math.max(1, width - tickWidth - 2);
  const isBraille = context.profile.unicode && !needsMarks;
  const canvas = new Canvas(columns, plot, isBraille);
  for (const owner of series.keys()) canvas.draw(owner, range);

  const [tick, upright, corner, level] = hasBlocks ? "┤│└─" : "+|+-";
  const axisRow = (text: string | undefined, glyphs: string): Line =>
    joined(
      prefixOf(`${(text ?? "").padStart(tickWidth)} `, pens("chart.figure"), context),
      prefixOf(glyphs, pens("chart.axis"), context),
    );
  const rows = Array.from({ length: height }, (_, row) => {
    const text = ticks[((height - 1 - row) * (ticks.length - 1)) / (height - 1)];
    return joined(axisRow(text, (text === undefined ? upright : tick) as string), canvas.row(row));
  });
  const markOf = (index: number): string => (isBraille ? "⠶" : MARKS.charAt(index % MARKS.length));
  const below = [labelRow(plot, columns), ...legendOf(plot, markOf, columns)].filter((line) => line.width > 0);
  return [
    ...rows,
    axisRow(undefined, corner + (level as string).repeat(columns)),
    ...below.map((line) => padded(line, tickWidth + 2, 0, pens("chart.label"))),
  ];
}
