// A select that has an id. It has no pages: it scrolls, and builds only the items that are in sight.

import type { SelectNode } from "../../../../protocol/schemas/nodes/select.js";
import type { Block, Element } from "../../layout/element.js";
import { type Entry, hanging } from "../../layout/hanging.js";
import { taggedLine } from "../../layout/regions.js";
import type { Builder, Site } from "../../layout/scope.js";
import { clamp } from "../../math.js";
import { fillerOf } from "../../style/pen.js";
import { EMPTY_LINE, type Line, padded } from "../../text/line.js";
import { DEFAULT_PAGE_SIZE, entriesOf } from "./entries.js";

/** Its width is that of so many of its first items. A longer one after them wraps. */
const MEASURED = 200;

/** The first item of a window that ends with `last`, and holds as many as fit. */
function firstBefore(last: number, room: number, sizeOf: (place: number) => number): number {
  let first = last;
  let used = sizeOf(last);
  while (first > 0 && used + sizeOf(first - 1) <= room) used += sizeOf(--first);
  return first;
}

/** The items in sight. The window moves from `wanted` only to show the cursor, or to leave no room unused. */
function inSight(
  wanted: number,
  cursor: number,
  count: number,
  room: number,
  sizeOf: (place: number) => number,
): number[] {
  if (count === 0) return [];
  const lowest = Math.min(cursor, firstBefore(count - 1, room, sizeOf));
  const places: number[] = [];
  let place = clamp(wanted, firstBefore(cursor, room, sizeOf), lowest);
  for (let used = 0; place < count && used < room; place++) {
    places.push(place);
    used += sizeOf(place);
  }
  return places;
}

export function scrollingSelect(node: SelectNode, matches: number[], site: Site, builder: Builder): Element {
  const { context } = builder;
  const { scope, path, flow } = site;
  const { head, item, status } = entriesOf(node, matches, scope, path, builder);
  const id = node.id as string;
  const count = matches.length;
  const cursor = clamp(node.cursor ?? 0, 0, count - 1);
  const pageSize = (node.pageSize ?? (context.profile.rows || DEFAULT_PAGE_SIZE)) || count;
  const above = count === 0 ? [...head, status("No matches")] : head;
  const first = Array.from({ length: Math.min(count, MEASURED) }, (_, place) => item(place, place === cursor));
  const measured = hanging([...above, ...first], context);
  const fills = Boolean(flow.height);
  return {
    natural: measured.natural,
    floor: measured.floor,
    minWidth: measured.minWidth,
    fillsHeight: fills,
    isPane: true,
    layout(room) {
      const width = room.exact || room.isFixed ? room.width : Math.min(room.width, measured.natural);
      const laidOut = (entries: Entry[]): readonly Line[] => hanging(entries, context).layout({ width }).lines;
      const headLines = laidOut(above);
      const known = new Map<number, readonly Line[]>();
      const linesAt = (place: number): readonly Line[] => {
        const lines = known.get(place) ?? laidOut([first[place] ?? item(place, place === cursor)]);
        known.set(place, lines);
        return lines;
      };
      const atHeight = (height: number | undefined): Block => {
        const places =
          height === undefined
            ? inSight(node.top ?? 0, cursor, count, pageSize, () => 1)
            : inSight(
                node.top ?? 0,
                cursor,
                count,
                Math.max(1, height - headLines.length),
                (at) => linesAt(at).length || 1,
              );
        const window = { top: places[0] ?? 0, height: places.length, total: count };
        const shown: { line: Line; place?: number }[] = headLines.map((line) => ({ line }));
        for (const place of places) for (const line of linesAt(place)) shown.push({ line, place });
        context.budget.checkArea(width, height ?? shown.length);
        const lines = Array.from({ length: height ?? shown.length }, (_, row) => {
          const { line = EMPTY_LINE, place } = shown[row] ?? {};
          const filled = padded(line, 0, width - line.width, fillerOf(scope.pen));
          const tag = { id, row, item: place, cursor: place === cursor ? ("item" as const) : undefined, window };
          return context.input.regions ? taggedLine(filled, tag, context.budget) : filled;
        });
        return { lines, width, stretch: fills ? atHeight : undefined };
      };
      // One that fills starts small, and is stretched by whatever holds it.
      if (fills && room.height !== undefined) return atHeight(1);
      const whole = atHeight(undefined);
      return room.height !== undefined && whole.lines.length > room.height ? atHeight(Math.max(1, room.height)) : whole;
    },
  };
}
