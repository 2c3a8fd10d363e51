// The emulator decides only where text goes. Styles are read as in any ANSI text, and reach it as numbers:
//   ESC[1;31m hi   is sent as   ESC[48;2;0;0;1m hi   and a cell whose background is 1 has pens[1], bold red.
// So every attribute and link is kept, and a cell that is erased takes the background of the pen in force.
// In the same way, a cell's foreground is the line of the input that wrote it.
import type { IBufferCell, IBufferLine } from "@xterm/headless";
import type { Pen } from "../../style/pen.js";
import type { Run } from "../../text/runs.js";
import { usedCells } from "./emulator.js";

const COLORS = 2 ** 24;

const asColor = (number: number): string => `2;${number >> 16};${(number >> 8) & 255};${number & 255}m`;

export class Pens {
  private readonly all: Pen[];
  private readonly numbers = new Map<Pen, number>();

  constructor(readonly base: Pen) {
    this.all = [base];
  }

  sequenceOf(pen: Pen): string {
    if (pen === this.base) return "\x1b[49m";
    const number = this.numbers.get(pen) ?? this.all.push(pen) - 1;
    this.numbers.set(pen, number);
    return `\x1b[48;${asColor(number)}`;
  }

  of(cell: IBufferCell): Pen {
    const pen = (cell.isBgRGB() && this.all[cell.getBgColor()]) || this.base;
    return cell.getCode() !== 0 || pen === this.base ? pen : this.base.withBg(pen.bg);
  }
}

export const sequenceOfSource = (line: number): string => `\x1b[38;${asColor(line % COLORS)}`;

/** The line that wrote the first of a row's text. `latest` is the last line that has been written. */
export function sourceOf(row: IBufferLine, cell: IBufferCell, latest: number): number | undefined {
  for (let column = 0, end = usedCells(row); column < end; column++) {
    row.getCell(column, cell);
    if (cell.getCode() > 0x20 && cell.isFgRGB()) return latest - ((latest - cell.getFgColor()) % COLORS);
  }
  return undefined;
}

/** A row that `goesOn` in the next keeps the spaces at its end. */
export function runsOf(row: IBufferLine, cell: IBufferCell, pens: Pens, goesOn: boolean): Run[] {
  const runs: { text: string; pen: Pen }[] = [];
  let end = usedCells(row);
  const isBlank = (): boolean => cell.getCode() <= (goesOn ? 0 : 0x20) && pens.of(cell).equals(pens.base);
  while (end > 0 && row.getCell(end - 1, cell) && isBlank()) end--;
  for (let column = 0; column < end; column++) {
    row.getCell(column, cell);
    // The second half of a wide character.
    if (cell.getWidth() === 0 && cell.getCode() === 0) continue;
    const text = cell.getChars() || " ";
    const pen = pens.of(cell);
    const last = runs.at(-1);
    if (last?.pen === pen) last.text += text;
    else runs.push({ text, pen });
  }
  return runs;
}
