import type { Context } from "../../context.js";
import { blockOf, type Element } from "../../layout/element.js";
import { prefixOf } from "../../layout/hanging.js";
import { filledTo, type Listed, listedRows, listing, type Overflow } from "../../layout/listing.js";
import { largest } from "../../math.js";
import { EMPTY_LINE, joined, type Line } from "../../text/line.js";
import type { Drawing } from "./drawing.js";
import type { Change, Side } from "./pairs.js";

/** With less than this for each side's text, the sides go one under the other. */
const LEAST_SIDE = 16;

function listedOf(side: Side, numbers: (number | undefined)[], digits: number, { pens, context }: Drawing): Listed {
  const { signs, text, pen } = side;
  const figures = digits === 0 ? "" : numbers.map((number) => `${String(number ?? "").padStart(digits)} `).join("");
  const marks = prefixOf(`${signs} `, pen, context);
  const gutterOf = (shown: string): Line => joined(prefixOf(shown, pens("code.lineNumber"), context), marks);
  // Every row of a wrapped line has its sign, which may be all that tells it apart.
  const rest = gutterOf(" ".repeat(figures.length));
  return { gutter: gutterOf(figures), rest, text, pen, isFilled: pen.bg !== pens("code.text").bg };
}

export function unified(changes: Change[], digits: number, overflow: Overflow, drawing: Drawing): Element {
  const sides = changes.flatMap(({ old, fresh }) => (old[0] === fresh[0] ? fresh : [...old, ...fresh]));
  const lines = sides.map((side) => listedOf(side, side.numbers, digits, drawing));
  return listing(lines, overflow, drawing.context);
}

/** A line is level with the line that it became. Those in between fill the rows from the top. */
function sideBySide({ old, fresh, partners }: Change): (Side | undefined)[][] {
  const rows: (Side | undefined)[][] = [];
  let left = 0;
  let right = 0;
  for (const [oldIndex, freshIndex] of [...partners, [old.length, fresh.length] as const]) {
    while (left < oldIndex || right < freshIndex)
      rows.push([left < oldIndex ? old[left++] : undefined, right < freshIndex ? fresh[right++] : undefined]);
    if (left < old.length) rows.push([old[left++], fresh[right++]]);
  }
  return rows;
}

function rowsOf(listed: Listed | undefined, width: number, overflow: Overflow, context: Context): Line[] {
  const rows = listed ? listedRows(listed, width, overflow, context) : [];
  return listed?.isFilled ? rows.map((row) => filledTo(width, row, listed.pen)) : rows;
}

export function split(changes: Change[], digits: number, overflow: Overflow, drawing: Drawing): Element {
  const { pens, context } = drawing;
  const pairs = changes
    .flatMap(sideBySide)
    .map((row) => row.map((side, index) => side && listedOf(side, [side.numbers[index]], digits, drawing)));
  const bar = prefixOf(context.profile.unicode ? "│" : "|", pens("code.lineNumber"), context);
  const widest = largest(pairs.flat(), (listed) => (listed ? listed.gutter.width + listed.text.width : 0));
  const natural = 2 * widest + bar.width;
  const least = Math.min(natural, 2 * (digits + 3 + LEAST_SIDE) + bar.width);
  return {
    natural,
    floor: Math.min(natural, 2),
    minWidth: () => least,
    layout(room) {
      if (room.width < least) return unified(changes, digits, overflow, drawing).layout(room);
      const width = room.exact ? room.width : Math.min(room.width, natural);
      const half = Math.floor((width - bar.width) / 2);
      context.budget.checkArea(width, pairs.length);
      const lines = pairs.flatMap(([old, fresh]) => {
        const [left, right] = [
          rowsOf(old, half, overflow, context),
          rowsOf(fresh, width - bar.width - half, overflow, context),
        ];
        return (left.length > right.length ? left : right).map((_line, row) =>
          joined(filledTo(half, left[row] ?? EMPTY_LINE, pens("code.text")), bar, right[row] ?? EMPTY_LINE),
        );
      });
      return blockOf(lines);
    },
  };
}
