import type { Context } from "../context.js";
import { type Pen, PLAIN } from "../style/pen.js";
import { ansiLines } from "../text/ansi.js";
import { type Line, type Span, sliceLine } from "../text/line.js";
import { KEEP_TABS } from "../text/measure.js";
import type { Ruler } from "../text/ruler.js";
import { encodeLine } from "./ansi.js";

/** Unchanged cells up to this many are cheaper to write again than to step over. */
const SHORTEST_JUMP = 5;

export function move(count: number, letter: string): string {
  return count <= 0 ? "" : `\x1b[${count === 1 ? "" : count}${letter}`;
}

export function readLine(written: string, { ruler, budget }: Context): Line {
  return ansiLines(written, PLAIN, KEEP_TABS, ruler, budget)[0] as Line;
}

/** Steps along a line's clusters without making an object of each. */
class Walker {
  column = 0;
  width = 0;
  /** A cluster with no width has no cell of its own to compare. */
  hasMetEmpty = false;
  private text = "";
  private pen: Pen = PLAIN;
  private start = 0;
  private end = 0;
  private nextSpan = 0;

  constructor(
    private readonly spans: readonly Span[],
    private readonly ruler: Ruler,
  ) {}

  /** False at the end. */
  step(): boolean {
    this.column += this.width;
    this.width = 0;
    if (this.end === this.text.length) {
      const span = this.spans[this.nextSpan++];
      if (!span) return false;
      this.text = span.text;
      this.pen = span.pen;
      this.end = 0;
    }
    this.start = this.end;
    this.end = this.ruler.next(this.text, this.start);
    this.width = this.ruler.clusterWidth;
    this.hasMetEmpty ||= this.width === 0;
    return true;
  }

  isLike(other: Walker): boolean {
    const length = this.end - this.start;
    if (this.column !== other.column || this.width !== other.width || length !== other.end - other.start) return false;
    for (let index = 0; index < length; index++)
      if (this.text.charCodeAt(this.start + index) !== other.text.charCodeAt(other.start + index)) return false;
    return this.pen.equals(other.pen);
  }
}

/** The stretches of cells to write, as [from, to). Undefined if the cells cannot be compared. */
function changedCells(old: Line, fresh: Line, ruler: Ruler): [number, number][] | undefined {
  const [before, after] = [new Walker(old.spans, ruler), new Walker(fresh.spans, ruler)];
  const stretches: [number, number][] = [];
  let hasOld = before.step();
  while (after.step()) {
    while (hasOld && before.column < after.column) hasOld = before.step();
    if (hasOld && after.isLike(before)) continue;
    const last = stretches.at(-1);
    if (last && after.column - last[1] < SHORTEST_JUMP) last[1] = after.column + after.width;
    else stretches.push([after.column < SHORTEST_JUMP ? 0 : after.column, after.column + after.width]);
  }
  if (hasOld) before.step();
  return before.hasMetEmpty || after.hasMetEmpty ? undefined : stretches;
}

/** The bytes that turn one line into another, starting from its first column. */
export function lineUpdate(before: string, after: string, context: Context): string {
  if (before.includes("\t") || after.includes("\t")) return `\x1b[K${after}`;
  const { ruler, budget } = context;
  const [old, fresh] = [readLine(before, context), readLine(after, context)];
  budget.work((old.width + fresh.width) / 4);
  // Erasing after the last column would take its character too, so only a line that shrinks is erased.
  const erase = fresh.width < old.width ? "\x1b[K" : "";
  const stretches = changedCells(old, fresh, ruler);
  if (!stretches) return after + erase;
  let [output, cursor] = ["", 0];
  for (const [from, to] of stretches) {
    budget.work(to / 8);
    output += move(from - cursor, "C") + encodeLine(sliceLine(fresh, from, to, ruler).spans, undefined, budget);
    cursor = to;
    if (output.length >= after.length) break;
  }
  if (erase) output += move(fresh.width - cursor, "C");
  return output.length < after.length ? output + erase : after + erase;
}
