// Lines as one text, which is how they cross from a worker.

import type { Budget } from "../budget.js";
import { sum } from "../math.js";
import { type Pen, penOf } from "../style/pen.js";
import type { Line } from "./line.js";

export type PackedPen = Parameters<typeof penOf>;
type PackedSpan = [text: string, width: number, ...PackedPen];

export interface PackedLines {
  /** The JSON of each line's spans, run together, and where each ends. */
  text: string;
  ends: Uint32Array;
}

export const packedPen = ({ fg, bg, attributes, underlineColor, link, tag }: Pen): PackedPen =>
  tag ? [fg, bg, attributes, underlineColor, link, tag] : [fg, bg, attributes, underlineColor, link];

export function packedLines(lines: readonly Line[], budget: Budget): PackedLines {
  const ends = new Uint32Array(lines.length);
  let end = 0;
  const texts = lines.map(({ spans }, row) => {
    const text = JSON.stringify(spans.map((span): PackedSpan => [span.text, span.width, ...packedPen(span.pen)]));
    end += text.length;
    budget.checkOutput(end);
    ends[row] = end;
    return text;
  });
  return { text: texts.join(""), ends };
}

export function unpacked({ text, ends }: PackedLines, from: number, to: number, budget: Budget): Line[] {
  const last = Math.min(to, ends.length);
  budget.claim(Math.max(0, (ends[last - 1] ?? 0) - (ends[from - 1] ?? 0)) / 4);
  return Array.from({ length: Math.max(0, last - from) }, (_, row) => {
    const packed = JSON.parse(text.slice(ends[from + row - 1] ?? 0, ends[from + row])) as PackedSpan[];
    const spans = packed.map(([text, width, ...pen]) => ({ text, width, pen: penOf(...pen) }));
    return { spans, width: sum(spans, (span) => span.width) };
  });
}
