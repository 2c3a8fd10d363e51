// The emulator decides only where text goes. Styles are read here, as in any ANSI text, and reach it as numbers:
//   ESC[1;31m hi   is sent as   ESC[48;2;0;0;1m hi   and a cell whose background is 1 has pens[1], bold red.
// So every attribute and link is kept, and a cell that is erased takes the background of the pen in force.
import type { IBufferCell, IBufferLine } from "@xterm/headless";
import type { Context } from "../../context.js";
import type { Pen } from "../../style/pen.js";
import { applySequence } from "../../text/ansi.js";
import { carriesString, introducerAt, nextControl, sequenceEnd } from "../../text/escapes.js";
import type { Run } from "../../text/runs.js";
import { openEmulator } from "./emulator.js";

const IS_STYLE = /^(?:\x1b\[|\x9b)[\d;:]*m$/;
const SAVES = /^\x1b(?:7|\[s|\[\?104[89]h)$/;
const RESTORES = /^\x1b(?:8|\[u|\[\?104[89]l)$/;
const RESETS = /^\x1b(?:c|\[!p)$/;
const PIECE = 64 * 1024;

class Pens {
  private readonly all: Pen[];
  private readonly numbers = new Map<Pen, number>();

  constructor(readonly base: Pen) {
    this.all = [base];
  }

  sequenceOf(pen: Pen): string {
    if (pen === this.base) return "\x1b[m";
    const number = this.numbers.get(pen) ?? this.all.push(pen) - 1;
    this.numbers.set(pen, number);
    return `\x1b[48;2;${number >> 16};${(number >> 8) & 255};${number & 255}m`;
  }

  of(cell: IBufferCell): Pen {
    const pen = (cell.isBgRGB() && this.all[cell.getBgColor()]) || this.base;
    return cell.getCode() !== 0 || pen === this.base ? pen : this.base.withBg(pen.bg);
  }
}

/** The input with its styles as numbers, and without titles, images and other strings. */
function* translated(source: string, pens: Pens, { budget }: Context): Generator<string> {
  const { base } = pens;
  let [pen, saved, piece] = [base, base, ""];
  for (let index = 0; index < source.length; ) {
    const control = nextControl(source, index);
    // Not the emulator's own setting for this, which the input could switch off.
    piece += source.slice(index, control).replaceAll("\n", "\r\n");
    if (control === source.length) break;
    budget.claim(1);
    index = sequenceEnd(source, control);
    const sequence = source.slice(control, index);
    if (IS_STYLE.test(sequence) || carriesString(introducerAt(source, control))) {
      pen = applySequence(pen, source, control, index, base);
      piece += pens.sequenceOf(pen);
    } else if (RESTORES.test(sequence) || RESETS.test(sequence)) {
      pen = RESETS.test(sequence) ? base : saved;
      piece += sequence + pens.sequenceOf(pen);
    } else if (source.charCodeAt(control) < 0xa0) piece += sequence;
    if (SAVES.test(sequence)) saved = pen;
    if (piece.length < PIECE) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

function runsOf(line: IBufferLine | undefined, cell: IBufferCell, pens: Pens): Run[] {
  const runs: { text: string; pen: Pen }[] = [];
  let end = line?.length ?? 0;
  const isBlank = (): boolean => cell.getCode() <= 0x20 && pens.of(cell).equals(pens.base);
  while (end > 0 && line?.getCell(end - 1, cell) && isBlank()) end--;
  for (let column = 0; column < end; column++) {
    line?.getCell(column, cell);
    // The second half of a wide character.
    if (cell.getWidth() === 0 && cell.getCode() === 0) continue;
    const [text, pen, last] = [cell.getChars() || " ", pens.of(cell), runs.at(-1)];
    if (last?.pen === pen) last.text += text;
    else runs.push({ text, pen });
  }
  return runs;
}

/** The lines that a terminal holds after this input, scrollback first, with no blank ones at the end. */
export function replay(source: string, cols: number, rows: number, base: Pen, context: Context): Run[][] {
  const pens = new Pens(base);
  const lines: Run[][] = [];
  const keep = (count: number): void => {
    const { active } = terminal.buffer;
    const cell = active.getNullCell();
    for (let row = 0; row < count; row++) {
      const runs = runsOf(active.getLine(row), cell, pens);
      context.budget.claim(5 + runs.length + cols / 64);
      lines.push(runs);
    }
  };
  const listener = { onScroll: keep, onScrollbackErased: () => lines.splice(0) };
  const { terminal, write } = openEmulator({ cols, rows }, context, listener);
  try {
    for (const piece of translated(source.toWellFormed(), pens, context)) write(piece);
    keep(rows);
  } finally {
    terminal.dispose();
  }
  return lines.slice(0, lines.findLastIndex((runs) => runs.length > 0) + 1);
}
