import { addSpan, type Line, newLine } from "../../text/line.js";
import type { Plot } from "./plot.js";

const BRAILLE = 0x2800;
/** A Braille pattern's bit for each of its four rows and two columns. */
const BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
const MARKS = "*+ox#@";

/**
 * Cells of two by four dots, or of one mark. A cell has the colour of the last series that passed through it.
 * Places are shares from 0 to 1, across and up. The ends of the range are in the middle of their rows, beside the ticks.
 */
export class Canvas {
  private readonly dots: Uint8Array;
  private readonly owners: Uint8Array;
  private readonly across: number;
  private readonly down: number;

  constructor(
    private readonly columns: number,
    private readonly plot: Plot,
    private readonly isBraille: boolean,
  ) {
    this.across = isBraille ? 2 : 1;
    this.down = isBraille ? 4 : 1;
    this.dots = new Uint8Array(columns * plot.height);
    this.owners = new Uint8Array(columns * plot.height);
  }

  markOf(owner: number): string {
    return this.isBraille ? "⠶" : MARKS.charAt(owner % MARKS.length);
  }

  columnOf(share: number): number {
    return Math.floor(this.xOf(share) / this.across);
  }

  /** A bold point is two dots by two, since one alone is easy to miss. */
  point(across: number, up: number, owner: number, isBold: boolean): void {
    const x = this.xOf(across);
    const y = this.yOf(up);
    this.set(x, y, owner);
    if (!isBold || !this.isBraille) return;
    const beside = x === 0 ? 1 : x - 1;
    this.set(beside, y, owner);
    this.set(x, y + 1, owner);
    this.set(beside, y + 1, owner);
  }

  line(fromAcross: number, fromUp: number, toAcross: number, toUp: number, owner: number): void {
    const x = this.xOf(fromAcross);
    const y = this.yOf(fromUp);
    const run = this.xOf(toAcross) - x;
    const rise = this.yOf(toUp) - y;
    const steps = Math.max(1, Math.abs(run), Math.abs(rise));
    this.plot.context.budget.work(steps / 2);
    for (let step = 0; step <= steps; step++)
      this.set(Math.round(x + (run * step) / steps), Math.round(y + (rise * step) / steps), owner);
  }

  row(row: number): Line {
    const line = newLine();
    const { series, pens } = this.plot;
    const dots = this.dots.subarray(row * this.columns, (row + 1) * this.columns);
    for (const [column, bits] of dots.subarray(0, dots.findLastIndex(Boolean) + 1).entries()) {
      const owner = this.owners[row * this.columns + column] as number;
      const glyph = this.isBraille ? String.fromCharCode(BRAILLE + bits) : this.markOf(owner);
      addSpan(line, { text: bits ? glyph : " ", pen: (bits && series[owner]?.pen) || pens("chart.label"), width: 1 });
    }
    return line;
  }

  private xOf(share: number): number {
    return Math.round(share * (this.columns * this.across - 1));
  }

  private yOf(share: number): number {
    return Math.round((1 - share) * (this.plot.height - 1) * this.down) + (this.isBraille ? 1 : 0);
  }

  private set(x: number, y: number, owner: number): void {
    const cell = Math.floor(y / this.down) * this.columns + Math.floor(x / this.across);
    this.dots[cell] = (this.dots[cell] as number) | (BITS[(y % this.down) * 2 + (x % this.across)] as number);
    this.owners[cell] = owner;
  }
}
