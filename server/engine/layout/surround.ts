import type { Context } from "../context.js";
import type { Pen } from "../style/pen.js";
import { cellsBefore } from "../style/rules.js";
import { addLine, addSpaces, addSpan, type Line, lineOf, newLine, repeated } from "../text/line.js";
import { type Block, indentOf } from "./element.js";

export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export const NO_INSETS: Insets = { top: 0, right: 0, bottom: 0, left: 0 };

export function across({ left, right }: Insets): number {
  return left + right;
}

/** Gives up cells from the left and right, evenly, until they take no more than `most`. */
export function shed(insets: Insets, most: number): Insets {
  if (across(insets) <= most) return insets;
  const total = Math.max(0, most);
  const left = Math.min(insets.left, Math.max(total - insets.right, Math.ceil(total / 2)));
  return { ...insets, left, right: total - left };
}

export interface Placement {
  /** The space that the block is aligned in. */
  width: number;
  height: number;
  align: number;
  valign: number;
  /** Drawn round that space, with `pattern`. */
  insets: Insets;
  pattern: string;
  pen: Pen;
}

/** A block aligned in a space and surrounded by insets: the padding of a box, or its margin. */
export function surround(
  block: Block,
  { width, height, align, valign, insets, pattern, pen }: Placement,
  context: Context,
): Line[] {
  const { ruler, budget } = context;
  const whole = width + across(insets);
  budget.checkArea(whole, height + insets.top + insets.bottom);
  budget.claim(height + insets.top + insets.bottom);
  const [left, right] = [repeated(pattern, insets.left, pen, ruler), repeated(pattern, insets.right, pen, ruler)];
  const row = (content: Line | undefined): Line => {
    const line = newLine();
    addSpan(line, left);
    if (content) {
      budget.claim(2 + content.spans.length / 4);
      addSpaces(line, indentOf(content, block, width, align), pen);
      addLine(line, content);
    }
    addSpaces(line, insets.left + width - line.width, pen);
    addSpan(line, right);
    return line;
  };
  const lines: Line[] = [];
  const add = (count: number, make: () => Line): void => {
    const line = count > 0 ? make() : undefined;
    for (let added = 0; line && added < count; added++) lines.push(line);
  };
  const spare = height - block.lines.length;
  const above = cellsBefore(spare, valign);
  const inset = (): Line => lineOf(repeated(pattern, whole, pen, ruler));
  add(insets.top, inset);
  add(above, () => row(undefined));
  for (const line of block.lines) lines.push(line.width === whole ? line : row(line));
  add(spare - above, () => row(undefined));
  add(insets.bottom, inset);
  return lines;
}
