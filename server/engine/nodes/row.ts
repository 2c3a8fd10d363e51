import type { RowNode } from "../../../protocol/schemas/nodes/row.js";
import { overlap } from "../layout/collapse.js";
import {
  type Block,
  cropped,
  EDGE,
  type Element,
  heightOf,
  once,
  type Room,
  resolveSize,
  Undrawn,
  widened,
} from "../layout/element.js";
import type { BuildKind } from "../layout/scope.js";
import { type Stack, stackEdges, stackOf } from "../layout/stack.js";
import { fillTracks, growTracks, shrinkTracks, type Track } from "../layout/tracks.js";
import { largest, sum } from "../math.js";
import { cellsBefore } from "../style/rules.js";
import { addLine, addSpaces, EMPTY_LINE, joined, type Line, newLine, padded, sliceLine } from "../text/line.js";

class RowElement implements Element {
  readonly natural: number;
  readonly floor: number;
  readonly width: "fill" | undefined;
  readonly fillsHeight: boolean;
  readonly isPane: boolean;
  readonly edges: number;
  readonly minWidth: () => number;
  private readonly overlapWidth: number;

  constructor(private readonly stack: Stack) {
    const { children, context } = stack;
    this.overlapWidth = context.profile.unicode ? context.ruler.width("│") : 1;
    this.natural = sum(children, (child) => child.natural) + this.between(stack.gap);
    this.floor = Math.max(0, sum(children, (child) => child.floor) + this.between(0));
    this.minWidth = once(() => sum(children, (child) => child.minWidth()) + this.between(stack.gap));
    this.width = children.some((child) => child.grow || child.width === "fill") ? "fill" : undefined;
    this.fillsHeight = children.some((child) => child.isPane && child.fillsHeight);
    this.isPane = children.some((child) => child.isPane);
    this.edges = stackEdges(stack, EDGE.left, EDGE.right);
  }

  /** The cells between all the children; negative where they overlap. */
  private between(gap: number): number {
    const { children, shared } = this.stack;
    return gap * Math.max(0, children.length - 1) - this.overlapWidth * sum(shared, Number);
  }

  private tracksIn(total: number, exact: boolean): Track[] {
    const bounded = Number.isFinite(total);
    const tracks = this.stack.children.map((child): Track => {
      const fills = bounded && child.width === "fill";
      const share = typeof child.width === "string" && !fills ? resolveSize(child.width, total) : undefined;
      const fixed = share !== undefined || typeof child.width === "number";
      const size = fills ? 0 : (share ?? child.natural);
      const grow = child.grow ?? (fills ? 1 : 0);
      return {
        size,
        fixed,
        grow,
        floor: child.floor,
        minWidth: () => child.minWidth(),
        most: child.maxWidth ?? Number.POSITIVE_INFINITY,
      };
    });
    if (!bounded) return tracks;
    growTracks(tracks, total);
    // A child that fills starts from nothing, so that equal ones come out equal; but it needs room for its words.
    for (const [index, track] of tracks.entries()) {
      if (this.stack.children[index]?.width === "fill") track.size = Math.max(track.size, track.minWidth());
    }
    shrinkTracks(tracks, total);
    if (exact) fillTracks(tracks, total);
    return tracks;
  }

  layout(room: Room): Block {
    const { children, context, shared } = this.stack;
    const gap = Math.min(
      this.stack.gap,
      Math.max(0, Math.floor((room.width - this.floor) / Math.max(1, children.length - 1))),
    );
    // Boxes that share their borders are one shape, which stretches as a whole.
    const isOneShape = Boolean(room.exact) && shared.includes(true);
    const tracks = this.tracksIn(room.width - this.between(gap), isOneShape);
    const blocks = children.map((child, index): Block => {
      const { size, fixed, grow } = tracks[index] as Track;
      const exact = fixed || grow > 0 || isOneShape;
      const block = child.layout({ width: size, exact, height: room.height });
      // In a row that fills, what a wrapped child leaves unused is still its own.
      return exact || this.width ? widened(block, size) : block;
    });
    const starts = this.startsOf(blocks, gap);
    const width = (starts.at(-1) ?? 0) + (blocks.at(-1)?.width ?? 0);
    const atHeight = (least: number): Block => {
      const height = Math.max(least, largest(blocks, heightOf));
      const draw = (): Block => {
        const even = blocks.map((block, index) => {
          const stretches =
            heightOf(block) < height && (children[index]?.fillsHeight || shared[index] || shared[index + 1]);
          return { lines: ((stretches && block.stretch?.(height)) || block).lines, width: block.width };
        });
        return cropped({ lines: this.join(even, starts, width, height), width }, room.width, context.ruler);
      };
      return new Undrawn(Math.min(width, room.width), height, draw, atHeight);
    };
    return atHeight(0);
  }

  /** The column at which each block starts. One that shares a border starts on the end of the one before. */
  private startsOf(blocks: Block[], gap: number): number[] {
    let end = 0;
    return blocks.map(({ width }, index) => {
      const overlaps = this.stack.shared[index] && Math.min(end, width) >= this.overlapWidth;
      const start = index === 0 ? 0 : end + gap - (overlaps ? this.overlapWidth : 0);
      end = start + width;
      return start;
    });
  }

  private join(blocks: Block[], starts: number[], width: number, height: number): Line[] {
    const { align, filler, context } = this.stack;
    const { budget, ruler } = context;
    budget.checkArea(width, height);
    const lines = Array.from({ length: height }, newLine);
    let end = 0;
    for (const [index, block] of blocks.entries()) {
      const above = cellsBefore(height - block.lines.length, align);
      const depth = Math.max(0, end - (starts[index] as number));
      const start = (starts[index] as number) + depth;
      budget.claim(height * 2);
      for (let row = 0; row < height; row++) {
        const line = lines[row] as Line;
        const part = block.lines[row - above] ?? EMPTY_LINE;
        budget.claim(part.spans.length / 4);
        addSpaces(line, start - line.width, filler);
        if (depth === 0) addLine(line, part);
        else {
          budget.claim(line.spans.length);
          const next = padded(part, 0, depth - part.width, filler);
          const seam = overlap(sliceLine(line, start - depth, start, ruler), sliceLine(next, 0, depth, ruler), ruler);
          lines[row] = joined(
            sliceLine(line, 0, start - depth, ruler),
            seam,
            sliceLine(next, depth, next.width, ruler),
          );
        }
      }
      end = start - depth + block.width;
    }
    for (const line of lines) addSpaces(line, width - line.width, filler);
    return lines;
  }
}

export const buildRow: BuildKind<RowNode> = (node, scope, path, builder) =>
  new RowElement(stackOf(node, scope, path, builder));
