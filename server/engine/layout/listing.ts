import type { Context } from "../context.js";
import { largest } from "../math.js";
import { fillerOf, type Pen } from "../style/pen.js";
import type { Rules } from "../style/rules.js";
import { visualLines } from "../text/bidi.js";
import { joined, type Line, padded, sliceLine } from "../text/line.js";
import { elide } from "../text/truncate.js";
import { wrapLine } from "../text/wrap.js";
import { blockOf, type Element } from "./element.js";

/** A line of code, after its gutter. */
export interface Listed {
  gutter: Line;
  /** The gutter of the rows that the line wraps on to. It is as wide. */
  rest: Line;
  text: Line;
  pen: Pen;
  /** Whether the pen's background runs on to the right edge. */
  isFilled?: boolean;
}

export type Overflow = "wrap" | "crop";

export const overflowOf = (node: { wrap?: string | undefined }, flow: Rules): Overflow =>
  (node.wrap ?? flow.wrap) === "none" ? "crop" : "wrap";

/** With less room than this beside it, a gutter gives way. */
const LEAST_TEXT = 4;

function indentOf({ spans }: Line): number {
  let indent = 0;
  for (const { text } of spans) {
    const inked = text.search(/[^ ]/);
    if (inked >= 0) return indent + inked;
    indent += text.length;
  }
  return indent;
}

/** Every character stays, spaces too, and later rows start under the first one's indentation. */
function wrapped({ text, pen }: Listed, width: number, { ruler, budget }: Context): Line[] {
  const indent = Math.min(indentOf(text), Math.floor(width / 2));
  const rows: Line[] = [];
  wrapLine(sliceLine(text, indent, text.width, ruler), width - indent, "word", ruler, budget, rows, true);
  return rows.map((row) => sliceLine(padded(row, indent, 0, fillerOf(pen)), 0, width, ruler));
}

/** The rows that one line takes in `width` cells, gutter included. */
export function listedRows(listed: Listed, width: number, overflow: Overflow, context: Context): Line[] {
  const { ruler, budget, ellipsis } = context;
  const { text, gutter, rest } = listed;
  const hasGutter = gutter.width > 0 && width - gutter.width >= Math.min(text.width, LEAST_TEXT);
  const room = hasGutter ? width - gutter.width : width;
  budget.claim(2 + text.spans.length / 4);
  let rows = [text];
  if (text.width > room)
    rows = overflow === "wrap" && room > 0 ? wrapped(listed, room, context) : [elide(text, room, { ellipsis }, ruler)];
  if (context.isVisual) rows = visualLines(rows, ruler, budget, "ltr");
  return hasGutter ? rows.map((row, index) => joined(index === 0 ? gutter : rest, row)) : rows;
}

export const filledTo = (width: number, row: Line, pen: Pen): Line => padded(row, 0, width - row.width, fillerOf(pen));

export function listing(lines: readonly Listed[], overflow: Overflow, context: Context): Element {
  const natural = largest(lines, ({ gutter, text }) => gutter.width + text.width);
  const least = Math.min(natural, largest(lines, ({ gutter }) => gutter.width) + LEAST_TEXT);
  return {
    natural,
    floor: Math.min(natural, 2),
    minWidth: () => least,
    layout(room) {
      const width = room.exact ? room.width : Math.min(room.width, natural);
      const rows: Line[] = [];
      for (const listed of lines)
        for (const row of listedRows(listed, width, overflow, context))
          rows.push(listed.isFilled ? filledTo(width, row, listed.pen) : row);
      context.budget.checkLines(rows);
      return blockOf(rows);
    },
  };
}
