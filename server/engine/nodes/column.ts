import type { ColumnNode } from "../../../protocol/schemas/nodes/column.js";
import { overlap } from "../layout/collapse.js";
import {
  alignedLines,
  type Block,
  blankLines,
  EDGE,
  type Element,
  heightOf,
  once,
  type Room,
} from "../layout/element.js";
import type { BuildKind } from "../layout/scope.js";
import { type Stack, stackEdges, stackOf } from "../layout/stack.js";
import { shares } from "../layout/tracks.js";
import { largest, sum } from "../math.js";
import type { Line } from "../text/line.js";

type LayOut = (child: Element, index: number, height: number) => Block;

/** Panes scroll, so they share the height that the other children leave. One that needs less than its share has that. */
function sharingHeight(children: Element[], height: number, gaps: number, layOut: LayOut): Block[] {
  const others = children.map((child, index) => (child.isPane ? undefined : layOut(child, index, height)));
  let left = height - gaps - sum(others, (block) => (block ? heightOf(block) : 0));
  const blocks = children.map((child, index) => others[index] ?? layOut(child, index, Math.max(1, left)));
  const needs = children.map((child, index) => (child.fillsHeight ? height : heightOf(blocks[index] as Block)));
  const panes = [...children.keys()].filter((index) => !others[index]);
  panes.sort((a, b) => (needs[a] as number) - (needs[b] as number));
  for (const [done, index] of panes.entries()) {
    const share = Math.max(1, Math.floor(left / (panes.length - done)));
    if (heightOf(blocks[index] as Block) > share) blocks[index] = layOut(children[index] as Element, index, share);
    left -= heightOf(blocks[index] as Block);
  }
  return blocks;
}

class ColumnElement implements Element {
  readonly natural: number;
  readonly floor: number;
  readonly fillsHeight: boolean;
  readonly isPane: boolean;
  readonly edges: number;
  readonly minWidth: () => number;

  constructor(private readonly stack: Stack) {
    const { children } = stack;
    this.natural = largest(children, (child) => child.natural);
    this.floor = largest(children, (child) => child.floor);
    this.minWidth = once(() => largest(children, (child) => child.minWidth()));
    this.fillsHeight = children.some((child) => child.fillsHeight);
    this.isPane = children.some((child) => child.isPane);
    this.edges = stackEdges(stack, EDGE.top, EDGE.bottom);
  }

  layout(room: Room): Block {
    const { children, shared, context } = this.stack;
    const bounded = Number.isFinite(room.width);
    const fills = room.exact || children.some((child) => child.width === "fill");
    // With no limit, a child that fills is as wide as the column's widest.
    const full = bounded && fills ? room.width : Math.min(room.width, this.natural);
    const layOut = (child: Element, index: number, height: number | undefined): Block => {
      const joins = (shared[index] || shared[index + 1]) && typeof child.width !== "number";
      const exact = joins || child.width === "fill";
      return child.layout({
        width: exact ? full : room.width,
        exact,
        isFixed: room.exact || room.isFixed,
        height,
      });
    };
    const gaps = this.stack.gap * (children.length - 1);
    const blocks =
      this.isPane && room.height !== undefined
        ? sharingHeight(children, room.height, gaps, layOut)
        : children.map((child, index) => layOut(child, index, room.height));
    const width = room.exact ? room.width : largest(blocks, (block) => block.width);
    const natural = this.join(blocks, width);
    const stretch = (height: number): Block => {
      const weights = children.map((child, index) => {
        const weight = child.grow ?? (child.fillsHeight ? 1 : 0);
        return weight || (index === children.length - 1 && shared[index] ? Number.EPSILON : 0);
      });
      const extras = shares(weights, Math.max(0, height - natural.length));
      if (sum(extras, Number) === 0) return { lines: natural, width };
      context.budget.checkArea(width, height);
      const taller = blocks.map((block, index): Block => {
        const extra = extras[index] ?? 0;
        if (extra === 0) return block;
        const { lines } = block.stretch?.(block.lines.length + extra) ?? block;
        return {
          ...block,
          lines: [...lines, ...blankLines(block.lines.length + extra - lines.length, 0, this.stack.filler)],
        };
      });
      return { lines: this.join(taller, width), width, stretch };
    };
    return { lines: natural, width, stretch };
  }

  private join(blocks: Block[], width: number): Line[] {
    const { gap, align, filler, shared, context } = this.stack;
    const height = sum(blocks, (block) => block.lines.length) + gap * Math.max(0, blocks.length - 1);
    context.budget.checkArea(width, height);
    context.budget.claim(height * 2);
    const lines: Line[] = [];
    for (const [index, block] of blocks.entries()) {
      if (index > 0) for (const line of blankLines(gap, width, filler)) lines.push(line);
      for (const [row, line] of alignedLines(block, width, align, filler).entries()) {
        const above = row === 0 && shared[index] ? lines.pop() : undefined;
        context.budget.claim(above ? width : line.spans.length / 4);
        lines.push(above ? overlap(above, line, context.ruler) : line);
      }
    }
    return lines;
  }
}

export const buildColumn: BuildKind<ColumnNode> = (node, scope, path, builder) =>
  new ColumnElement(stackOf(node, scope, path, builder));
