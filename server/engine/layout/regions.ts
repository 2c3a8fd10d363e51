// Tags the cells of nodes that have an id, and finds them again in finished lines.

import type { Budget } from "../budget.js";
import type { Tag } from "../style/tag.js";
import { type Line, sliceLine } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import type { Run } from "../text/runs.js";

export interface Region {
  id: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The tag goes round any that the text has. */
export function taggedRuns<T extends Run>(runs: readonly T[], tag: Tag, budget: Budget): T[] {
  budget.claim(runs.length * 2);
  return runs.map((run) => ({ ...run, pen: run.pen.withTag(run.pen.tag ? { ...tag, inner: run.pen.tag } : tag) }));
}

export function taggedLine({ spans, width }: Line, tag: Tag, budget: Budget): Line {
  return { spans: taggedRuns(spans, tag, budget), width };
}

/** A slice whose first tags remember what was cut from them, so that a click still counts from a node's own edge. */
export function croppedLine(line: Line, from: number, to: number, ruler: Ruler): Line {
  const slice = sliceLine(line, from, to, ruler);
  const [first] = slice.spans;
  if (from <= 0 || !first?.pen.tag) return slice;
  let inner: Tag | undefined;
  for (const { tag, x } of tagsAt(line, from).reverse()) inner = { ...tag, cut: x, inner };
  return { spans: slice.spans.with(0, { ...first, pen: first.pen.withTag(inner) }), width: slice.width };
}

/** Calls `visit` for each tag of each span, the outermost first. */
export function eachTag(lines: readonly Line[], visit: (tag: Tag, x: number, y: number, width: number) => void): void {
  for (const [y, { spans }] of lines.entries()) {
    let x = 0;
    for (const { pen, width } of spans) {
      for (let { tag } = pen; tag; tag = tag.inner) visit(tag, x, y, width);
      x += width;
    }
  }
}

/** For each id, the smallest rectangle round its cells. */
export function regionsOf(lines: readonly Line[], counts?: (tag: Tag) => boolean): Region[] {
  const regions = new Map<string, Region>();
  eachTag(lines, (tag, x, y, width) => {
    if (counts && !counts(tag)) return;
    const { id } = tag;
    const region = regions.get(id) ?? { id, x, y, width, height: 1 };
    const right = Math.max(region.x + region.width, x + width);
    region.x = Math.min(region.x, x);
    region.width = right - region.x;
    region.height = y + 1 - region.y;
    regions.set(id, region);
  });
  return [...regions.values()];
}

/** The tags of one cell, the outermost first, each with the cell's distance from the first cell that has its like. */
export function tagsAt({ spans }: Line, column: number): { tag: Tag; x: number }[] {
  const starts = new Map<string, number>();
  let x = 0;
  for (const { pen, width } of spans) {
    const found: { tag: Tag; x: number }[] = [];
    // A control has two tags: one from its border, and one from its content.
    let chain = "";
    for (let { tag } = pen; tag; tag = tag.inner) {
      chain += `\0${tag.row} ${tag.id}`;
      const start = starts.get(chain) ?? x - (tag.cut ?? 0);
      starts.set(chain, start);
      found.push({ tag, x: column - start });
    }
    x += width;
    if (column < x) return column < 0 ? [] : found;
  }
  return [];
}
