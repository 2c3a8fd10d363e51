import type { Context } from "../context.js";
import { largest } from "../math.js";
import type { Pen } from "../style/pen.js";
import { EMPTY_LINE, joined, type Line, lineOf, sliceLine } from "../text/line.js";
import { type Element, once } from "./element.js";

/** An item of a list, tree or menu: its first line comes after `first`, and its others after `rest`, as wide. */
export interface Entry {
  first: Line;
  rest: Line;
  element: Element;
}

export function prefixOf(text: string, pen: Pen, { ruler }: Context): Line {
  return lineOf({ text, pen, width: ruler.width(text) });
}

export function bare(element: Element): Entry {
  return { first: EMPTY_LINE, rest: EMPTY_LINE, element };
}

/** Entries one under another, with no padding at the ends of their lines. */
export function hanging(entries: readonly Entry[], { ruler, budget }: Context): Element {
  const natural = largest(entries, ({ first, element }) => first.width + element.natural);
  return {
    natural,
    floor: largest(entries, ({ first, element }) => first.width + element.floor),
    minWidth: once(() => largest(entries, ({ first, element }) => first.width + element.minWidth())),
    layout(room) {
      const lines: Line[] = [];
      let width = 0;
      for (const { first, rest, element } of entries) {
        // The prefix gives way before the item loses a character.
        const indent = Math.min(first.width, Math.max(0, room.width - Math.min(element.floor, 2)));
        const available = Number.isFinite(room.width) || element.width !== "fill" ? room.width : natural;
        const block = element.layout({ width: available - indent });
        const blockLines = block.lines;
        for (let row = 0; row < blockLines.length; row++) {
          const line = blockLines[row] as Line;
          budget.claim(2 + line.spans.length / 4);
          lines.push(indent === 0 ? line : joined(sliceLine(row === 0 ? first : rest, 0, indent, ruler), line));
        }
        if (blockLines.length > 0) width = Math.max(width, indent + block.width);
      }
      budget.checkLines(lines);
      return { lines, width };
    },
  };
}
