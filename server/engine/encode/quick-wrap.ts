import type { Context } from "../context.js";
import { type Pen, PLAIN } from "../style/pen.js";
import { Breaks } from "../text/breaks.js";
import { sgrEnd } from "../text/escapes.js";
import { INSIDE_CLUSTER } from "../text/ruler.js";
import { applySgr } from "../text/sgr.js";
import { reusable, textFrom, UnitWriter, unitsOf } from "../text/units.js";
import { eachRow } from "../text/wrap.js";
import { shownPen, transition } from "./ansi.js";

const [ESC, NEWLINE] = [0x1b, 0x0a];
const columnsFor = reusable(Int32Array);

/** A text without its sequences, and the offsets in it from which each pen holds. The last offset is never reached. */
interface Stripped {
  units: Uint16Array;
  offsets: number[];
  pens: Pen[];
}

function stripped(source: string, { budget }: Context): Stripped | undefined {
  const units = unitsOf(source);
  const [offsets, pens] = [[0], [PLAIN]];
  let length = 0;
  let pen = PLAIN;
  for (let index = 0; index < units.length; ) {
    while (index < units.length && units[index] !== ESC) units[length++] = units[index++] as number;
    if (index === units.length) break;
    const end = sgrEnd(source, index);
    if (end < 0) return undefined;
    budget.claim(2);
    pen = applySgr(pen, source, index + 2, end - 1, PLAIN);
    if (offsets[offsets.length - 1] !== length) offsets.push(length);
    pens[offsets.length - 1] = pen;
    index = end;
  }
  offsets.push(length + 1);
  return { units: units.subarray(0, length), offsets, pens };
}

/** Writes rows, from left to right, each with the sequences that its pens need. */
class RowWriter {
  readonly output: UnitWriter;
  private change = 0;
  private hasRows = false;

  constructor(
    private readonly text: Stripped,
    private readonly context: Context,
  ) {
    this.output = new UnitWriter(2 * text.units.length);
  }

  write(start: number, end: number): void {
    const { output, context } = this;
    const { units, offsets, pens } = this.text;
    if (this.hasRows) output.addText(context.newline);
    this.hasRows = true;
    let current = PLAIN;
    for (let from = start; from < end; ) {
      while ((offsets[this.change + 1] as number) <= from) this.change++;
      const to = Math.min(end, offsets[this.change + 1] as number);
      const shown = shownPen(pens[this.change] as Pen, context.look.terminalPainter, context.budget);
      if (shown !== current) output.addText(transition(current, shown));
      output.addUnits(units, from, to);
      current = shown;
      from = to;
    }
    if (current !== PLAIN) output.addText(transition(current, PLAIN));
    context.budget.checkOutput(output.length);
  }
}

/**
 * What reading, wrapping and encoding would give, without making a span: for long text whose only controls are
 * newlines and SGR. Undefined for any other, and where a style changes inside a cluster or a cluster is too wide.
 *
 *   one ␛[1mtwo three␛[0m   is kept as   one two three   with bold from 4 and plain from 13
 */
export function quickWrap(source: string, width: number, context: Context): string | undefined {
  const { ruler, budget } = context;
  budget.work(source.length / 8);
  const text = source.isWellFormed() ? stripped(source, context) : undefined;
  if (!text) return undefined;
  const { units, offsets } = text;
  const plain = textFrom(units);
  const columns = columnsFor(units.length + 2).fill(0, -1);
  const writer = new RowWriter(text, context);
  let isTooWide = false;
  for (let first = 0, last = 0; first <= units.length; first = last + 1) {
    budget.claim(4);
    last = ruler.fillColumns(plain, units, first, columns);
    if (last < units.length && units[last] !== NEWLINE) return undefined;
    if ((columns[last] as number) <= width) {
      writer.write(first, last);
      continue;
    }
    const breaks = new Breaks(plain.slice(first, last), columns.subarray(first, last + 1), budget);
    eachRow(breaks, width, "word", budget, false, (start, end) => {
      isTooWide ||= breaks.cells(start, end) > width;
      writer.write(first + start, first + end);
    });
  }
  return isTooWide || offsets.some((offset) => columns[offset] === INSIDE_CLUSTER) ? undefined : writer.output.text;
}
