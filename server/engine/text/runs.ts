import type { Unit } from "../../../protocol/schemas/markup.js";
import type { Budget } from "../budget.js";
import type { Pen } from "../style/pen.js";
import type { Transform } from "../style/rules.js";
import type { Ruler } from "./ruler.js";

/** Styled text before it is measured. Its only controls are newline and tab. */
export interface Run {
  readonly text: string;
  readonly pen: Pen;
}

/** In UTF-16 units of the runs' text; `end` is exclusive. */
export interface Interval {
  start: number;
  end: number;
}

export function addRun(runs: Run[], text: string, pen: Pen): void {
  if (text !== "") runs.push({ text, pen });
}

export function joinLines(lines: readonly Run[][], pen: Pen): Run[] {
  return lines.flatMap((line, row) => (row > 0 ? [{ text: "\n", pen }, ...line] : line));
}

export function plainText(runs: readonly Run[]): string {
  let text = "";
  for (const run of runs) text += run.text;
  return text;
}

/** Takes pieces off runs from left to right, in linear time over all of them. */
export class RunCursor {
  private index = 0;
  private runStart = 0;

  constructor(private readonly runs: readonly Run[]) {}

  penAt(offset: number): Pen | undefined {
    for (let run = this.runs[this.index]; run; run = this.runs[this.index]) {
      if (offset < this.runStart + run.text.length || this.index === this.runs.length - 1) return run.pen;
      this.runStart += run.text.length;
      this.index++;
    }
    return undefined;
  }

  copy(start: number, end: number, into: Run[], restyle?: (pen: Pen) => Pen): Run[] {
    for (let offset = start; offset < end; ) {
      const pen = this.penAt(offset);
      const text = this.runs[this.index]?.text.slice(offset - this.runStart, end - this.runStart);
      if (!pen || !text) break;
      into.push({ text, pen: restyle ? restyle(pen) : pen });
      offset += text.length;
    }
    return into;
  }
}

/** Restyles intervals, which are in order and do not overlap. */
export function restyled(
  runs: readonly Run[],
  intervals: readonly Interval[],
  restyle: (pen: Pen) => Pen,
  budget: Budget,
): Run[] {
  budget.work(runs.length);
  budget.claim(intervals.length * 2);
  const cursor = new RunCursor(runs);
  const result: Run[] = [];
  let offset = 0;
  for (const { start, end } of intervals) {
    cursor.copy(offset, start, result);
    cursor.copy(start, end, result, restyle);
    offset = Math.max(start, end);
  }
  return cursor.copy(offset, Number.POSITIVE_INFINITY, result);
}

/** A newline or tab counts as one, so that positions can name it. */
function stepOver(text: string, index: number, unit: Unit, ruler: Ruler): [end: number, size: number] {
  const end = ruler.next(text, index);
  return [end, unit === "grapheme" || text.charCodeAt(index) < 0x20 ? 1 : ruler.clusterWidth];
}

export function lengthIn(text: string, unit: Unit, ruler: Ruler): number {
  let length = 0;
  for (let index = 0; index < text.length; ) {
    const [end, size] = stepOver(text, index, unit, ruler);
    [index, length] = [end, length + size];
  }
  return length;
}

/** The first cluster boundary at or past a position, and how far past it is (half a wide character). */
export function locate(
  text: string,
  position: number,
  unit: Unit,
  ruler: Ruler,
): { offset: number; past: number; previous: number } {
  let [offset, previous, reached] = [0, 0, 0];
  while (offset < text.length && reached < position) {
    const [end, size] = stepOver(text, offset, unit, ruler);
    [previous, offset, reached] = [offset, end, reached + size];
  }
  return { offset, previous, past: Math.max(0, reached - position) };
}

/** `before` is the text that came just before, since a word may run on from it. */
function changeCase(text: string, transform: Transform, before = ""): string {
  if (transform !== "title") return transform === "upper" ? text.toUpperCase() : text.toLowerCase();
  const midWord = /[\p{L}\p{M}\p{N}]['’]?$/u.test(before.slice(-3));
  return text.toLowerCase().replace(/[\p{L}\p{N}][\p{L}\p{M}\p{N}'’]*/gu, (word, offset: number) => {
    const first = String.fromCodePoint(word.codePointAt(0) as number);
    return midWord && offset === 0 ? word : first.toUpperCase() + word.slice(first.length);
  });
}

export function withCase(runs: readonly Run[], transform: Transform, before = ""): Run[] {
  let tail = before;
  return runs.map(({ text, pen }) => {
    const changed = changeCase(text, transform, tail);
    tail = tail.slice(-3) + text.slice(-3);
    return { text: changed, pen };
  });
}

/** Takes attributes, such as underline, off the spaces. */
export function withBareSpaces(runs: readonly Run[], attributes: number): Run[] {
  return runs.flatMap((run) => {
    if (!(run.pen.attributes & attributes)) return run;
    const bare = run.pen.withAttributes(run.pen.attributes & ~attributes);
    return (run.text.match(/[ \t]+|[^ \t]+/g) ?? []).map((text) => ({
      text,
      pen: /^[ \t]/.test(text) ? bare : run.pen,
    }));
  });
}
