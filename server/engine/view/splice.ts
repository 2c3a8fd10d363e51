// A node that is replaced by one of just the same size moves nothing round it, so only its own spans have to change:
//
//   │ api │ 412 │   becomes   │ api │ 398 │   with no need to lay out the table again.
//
// That holds only if nothing round it has read its text or repainted it. What repaints a span makes a new one, so the
// screen must still have the very spans that the node gave.

import { BLENDED } from "../color/ink.js";
import type { Block, Element } from "../layout/element.js";
import type { Builder } from "../layout/scope.js";
import type { Line, Span } from "../text/line.js";
import type { Footprint } from "./cache.js";
import type { Place } from "./tree.js";

/** These learn of a child only through its element. */
const BLIND_PARENTS = new Set(["box", "row", "column", "place", "layers", "table", "list", "tree"]);
const ASKS = ["natural", "floor", "width", "maxWidth", "grow", "align", "fillsHeight", "isPane", "edges"] as const;

export function canSplice(place: Place): boolean {
  for (let above = place.parent; above; above = above.parent) if (!BLIND_PARENTS.has(above.node.type)) return false;
  return place.controls === 0;
}

const asksTheSame = (a: Element, b: Element): boolean =>
  ASKS.every((ask) => a[ask] === b[ask]) && a.minWidth() === b.minWidth();

/** Whether all its cells have its own tag and no other, as a margin's do not, and wait for no gradient from outside. */
const isSelfContained = ({ lines }: Block): boolean =>
  lines.every(({ spans }) =>
    spans.every(({ pen }) => pen.tag && !pen.tag.inner && pen.fg !== BLENDED && pen.bg !== BLENDED),
  );

function hasSameShape(a: Block, b: Block): boolean {
  if (a.width !== b.width || a.loose !== b.loose || a.lines.length !== b.lines.length) return false;
  return a.lines.every(({ width }, row) => width === b.lines[row]?.width) && isSelfContained(a) && isSelfContained(b);
}

function belongsTo({ pen }: Span, id: string): boolean {
  for (let { tag } = pen; tag; tag = tag.inner) if (tag.id === id) return true;
  return false;
}

/** Undefined if any of the node's cells on this line are not as it gave them. */
function splicedLine(line: Line, id: string, old: Block, fresh: Block): Line | undefined {
  const spans: Span[] = [];
  for (let index = 0; index < line.spans.length; ) {
    const span = line.spans[index] as Span;
    if (!belongsTo(span, id)) {
      spans.push(span);
      index++;
      continue;
    }
    const row = span.pen.tag?.row ?? 0;
    const own = old.lines[row]?.spans ?? [];
    if (own[0] !== span || !own.every((each, offset) => each === line.spans[index + offset])) return undefined;
    spans.push(...(fresh.lines[row] as Line).spans);
    index += own.length;
  }
  return { spans, width: line.width };
}

/** Puts the node that is now at `place` in the screen's `lines`, of which it was on `rows`. False if it cannot. */
export function splice(place: Place, old: Footprint, lines: Line[], rows: number[], builder: Builder): boolean {
  const { scope, path, flow } = old.site;
  if (!canSplice(place) || place.node.hidden) return false;
  const element = builder.node(place.node, scope, path, flow);
  if (!asksTheSame(element, old.element)) return false;
  const block = element.layout(old.room);
  if (!hasSameShape(block, old.block)) return false;
  for (const row of rows) {
    const line = splicedLine(lines[row] as Line, place.node.id as string, old.block, block);
    if (!line) return false;
    lines[row] = line;
  }
  return true;
}
