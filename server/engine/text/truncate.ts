import { PLAIN } from "../style/pen.js";
import { eachCluster, joined, type Line, lineOf, sliceLine } from "./line.js";
import type { Ruler } from "./ruler.js";

export interface Truncation {
  ellipsis: string;
  position?: "start" | "middle" | "end" | undefined;
  preferSpace?: boolean | undefined;
}

/** How far from the cut a space may be and still be preferred. */
const SPACE_REACH = 3;

function spaceColumns(line: Line, ruler: Ruler): number[] {
  const columns: number[] = [];
  eachCluster(line, ruler, ({ text }, column) => {
    if (text === " ") columns.push(column);
  });
  return columns;
}

/** What stays of a line, before and after the ellipsis. With no room for that, `head` is all. */
export function keptEnds(
  line: Line,
  width: number,
  { ellipsis, position = "end", preferSpace }: Truncation,
  ruler: Ruler,
): { head: Line; tail?: Line } {
  const markWidth = ruler.width(ellipsis);
  const first = position === "start" ? Math.max(0, line.width - width) : 0;
  if (markWidth > width) return { head: sliceLine(line, first, first + width, ruler, false) };
  const kept = Math.min(width - markWidth, line.width);
  let headEnd = { start: 0, middle: Math.ceil(kept / 2), end: kept }[position];
  let tailStart = line.width - (kept - headEnd);
  if (preferSpace && kept < line.width) {
    const headSpace = spaceColumns(sliceLine(line, 0, headEnd + 1, ruler), ruler).at(-1);
    if (headSpace && headEnd - headSpace <= SPACE_REACH) headEnd = headSpace;
    const [tailSpace] = spaceColumns(sliceLine(line, tailStart - 1, line.width - 1, ruler), ruler);
    if (tailSpace !== undefined && tailSpace <= SPACE_REACH) tailStart += tailSpace;
  }
  const head = sliceLine(line, 0, headEnd, ruler, false);
  // What a wide character leaves unused on one side goes to the other.
  if (position === "middle" && !preferSpace) tailStart -= headEnd - head.width;
  return { head, tail: sliceLine(line, tailStart, line.width, ruler, false) };
}

/** Marks a line as cut, whether or not it is too wide. The result is never wider than `width`. */
export function elide(line: Line, width: number, truncation: Truncation, ruler: Ruler): Line {
  const { head, tail } = keptEnds(line, width, truncation, ruler);
  if (!tail) return head;
  const pen = (head.spans.at(-1) ?? tail.spans[0] ?? line.spans[0])?.pen ?? PLAIN;
  return joined(head, lineOf({ text: truncation.ellipsis, pen, width: ruler.width(truncation.ellipsis) }), tail);
}
