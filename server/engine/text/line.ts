import { type Pen, PLAIN } from "../style/pen.js";
import type { Ruler } from "./ruler.js";

/** Text with no controls or escape sequences, its style, and its width in cells. */
export interface Span {
  readonly text: string;
  readonly pen: Pen;
  readonly width: number;
}

/** Lines are shared between blocks, so one is changed only by the code that is making it. */
export interface Line {
  spans: Span[];
  width: number;
}

export const EMPTY_LINE: Line = { spans: [], width: 0 };
const NO_SPAN: Span = { text: "", pen: PLAIN, width: 0 };

/** The last blank span of each small width. Padding is half of a table's spans, and nearly all of one pen. */
const blanks: Span[] = Array.from({ length: 129 }, (_, width) => ({ text: " ".repeat(width), pen: PLAIN, width }));

export function spaces(width: number, pen: Pen): Span {
  const known = blanks[width];
  if (known?.pen === pen) return known;
  const span = { text: known?.text ?? " ".repeat(width), pen, width };
  if (known && pen.link === "" && !pen.tag) blanks[width] = span;
  return span;
}

export function newLine(): Line {
  return { spans: [], width: 0 };
}

export function lineOf(span: Span): Line {
  return span.text === "" ? EMPTY_LINE : { spans: [span], width: span.width };
}

export function addSpan(line: Line, span: Span): void {
  if (span.text === "") return;
  // A first push would make room for seventeen, and most lines of a table or list have one.
  if (line.spans.length === 0) line.spans = [span];
  else line.spans.push(span);
  line.width += span.width;
}

export function addSpaces(line: Line, width: number, pen: Pen): void {
  if (width > 0) addSpan(line, spaces(width, pen));
}

export function addLine(line: Line, other: Line): void {
  for (const span of other.spans) line.spans.push(span);
  line.width += other.width;
}

export function joined(...parts: Line[]): Line {
  let count = 0;
  for (const part of parts) count += part.spans.length;
  const spans = new Array<Span>(count);
  let index = 0;
  let width = 0;
  for (const part of parts) {
    for (const span of part.spans) spans[index++] = span;
    width += part.width;
  }
  return { spans, width };
}

/** Its array has no room to spare, as one that has been pushed to would: a large document keeps very many. */
export function flanked(left: Span, { spans: inner, width }: Line, right: Span): Line {
  const start = left.text === "" ? 0 : 1;
  const spans = new Array<Span>(start + inner.length + (right.text === "" ? 0 : 1));
  if (start > 0) spans[0] = left;
  for (let index = 0; index < inner.length; index++) spans[start + index] = inner[index] as Span;
  if (right.text !== "") spans[spans.length - 1] = right;
  return { spans, width: left.width + width + right.width };
}

export function padded(line: Line, before: number, after: number, pen: Pen): Line {
  if (before <= 0 && after <= 0) return line;
  return flanked(before > 0 ? spaces(before, pen) : NO_SPAN, line, after > 0 ? spaces(after, pen) : NO_SPAN);
}

export function textOf(line: Line): string {
  let text = "";
  for (const span of line.spans) text += span.text;
  return text;
}

/** Calls `visit` with each cluster as a span of its own, and the column where it starts. */
export function eachCluster(line: Line, ruler: Ruler, visit: (cluster: Span, column: number) => void): void {
  let column = 0;
  for (const { text, pen } of line.spans) {
    for (let index = 0; index < text.length; ) {
      const end = ruler.next(text, index);
      const width = ruler.clusterWidth;
      visit({ text: text.slice(index, end), pen, width }, column);
      column += width;
      index = end;
    }
  }
}

function addPart(line: Line, { text, pen }: Span, from: number, to: number, ruler: Ruler, keepHalves: boolean): void {
  let index = 0;
  let column = 0;
  while (index < text.length && column < from) {
    index = ruler.next(text, index);
    column += ruler.clusterWidth;
  }
  if (keepHalves) addSpaces(line, Math.min(column, to) - Math.max(from, 0), pen);
  const [start, startColumn] = [index, column];
  let halved = false;
  while (index < text.length && !halved) {
    const end = ruler.next(text, index);
    halved = column + ruler.clusterWidth > to;
    if (!halved) [index, column] = [end, column + ruler.clusterWidth];
  }
  addSpan(line, { text: text.slice(start, index), pen, width: column - startColumn });
  if (halved && keepHalves) addSpaces(line, to - column, pen);
}

/** The cells from `from` up to `to`. Half a wide character becomes a space, unless `keepHalves` is off. */
export function sliceLine(line: Line, from: number, to: number, ruler: Ruler, keepHalves = true): Line {
  if (from <= 0 && to >= line.width) return line;
  const result = newLine();
  let column = 0;
  for (const span of line.spans) {
    if (column >= to || from >= to) break;
    const end = column + span.width;
    if (column >= from && end <= to) addSpan(result, span);
    else if (end > from) addPart(result, span, from - column, to - column, ruler, keepHalves);
    column = end;
  }
  return result;
}

/** Repeats clean text to exactly `width` cells. */
export function repeated(pattern: string, width: number, pen: Pen, ruler: Ruler): Span {
  const patternWidth = pattern === " " ? 0 : ruler.width(pattern);
  if (patternWidth === 0 || width <= 0) return spaces(Math.max(0, width), pen);
  const rest = width % patternWidth;
  const end = rest === 0 ? "" : textOf(sliceLine(lineOf({ text: pattern, pen, width: patternWidth }), 0, rest, ruler));
  return { text: pattern.repeat((width - rest) / patternWidth) + end, pen, width };
}
