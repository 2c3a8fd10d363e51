import type { Size } from "../../../protocol/schemas/style.js";
import { floorOf, largest } from "../math.js";
import type { Pen } from "../style/pen.js";
import { cellsBefore } from "../style/rules.js";
import { addLine, type Line, lineOf, newLine, padded, sliceLine, spaces } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";

/** The space that a parent offers. */
export interface Room {
  /** The most cells across; may be infinite. */
  readonly width: number;
  /** The parent has settled the width, so an element that can stretch takes all of it. */
  readonly exact?: boolean;
  /** The parent is this wide whatever it holds, so what belongs at an edge may go there. */
  readonly isFixed?: boolean | undefined;
  /** What a percentage of the height is of. */
  readonly height?: number | undefined;
}

export interface Block {
  /** None is wider than `width`; any may be narrower. */
  readonly lines: readonly Line[];
  readonly width: number;
  /** Text: its lines are aligned one by one. Any other block moves as a whole. */
  readonly loose?: boolean;
  /** The same block made taller. It lays nothing out again, so nesting stays cheap. */
  readonly stretch?: ((height: number) => Block) | undefined;
}

/**
 * A block that its parent may stretch before it is shown. Were each level of a nest drawn at once, every level above
 * it would draw it again, and the time would grow with the fourth power of the depth.
 */
export class Undrawn implements Block {
  private drawn: readonly Line[] | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly draw: () => Block,
    readonly stretch: Block["stretch"],
  ) {}

  get lines(): readonly Line[] {
    this.drawn ??= this.draw().lines;
    return this.drawn;
  }
}

/** Does not draw it. */
export const heightOf = (block: Block): number => (block instanceof Undrawn ? block.height : block.lines.length);

/** The same block, in a wider space. */
export function widened(block: Block, width: number): Block {
  if (block.width >= width) return block;
  return block instanceof Undrawn ? new Undrawn(width, block.height, () => block, block.stretch) : { ...block, width };
}

export const EDGE = { top: 1, right: 2, bottom: 4, left: 8 } as const;

/** A node with its strings parsed and its styles resolved. Width goes down, lines come up, once each. */
export interface Element {
  /** Its width when nothing constrains it. */
  readonly natural: number;
  /** The narrowest at which no character is lost. */
  readonly floor: number;
  /** The narrowest at which no word is split. If that is under `least`, it may save work and give any width up to it. */
  minWidth(least?: number): number;
  /** The block is never wider than the room. */
  layout(room: Room): Block;

  /** What it asks of a row, a column or a table cell. */
  readonly width?: Size | undefined;
  readonly maxWidth?: number | undefined;
  readonly grow?: number | undefined;
  readonly align?: number | undefined;
  readonly fillsHeight?: boolean;
  /** It scrolls, or holds something that does, and so has no height of its own for a row to go by. */
  readonly isPane?: boolean;
  /** The sides that end in a border, as EDGE bits. */
  readonly edges?: number;
}

const EMPTY_BLOCK: Block = { lines: [], width: 0 };

export const NOTHING: Element = { natural: 0, floor: 0, minWidth: () => 0, layout: () => EMPTY_BLOCK };

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** A size in cells; undefined if it is natural, as 0 is, and as a share of no limit is. */
export function resolveSize(size: Size | null | undefined, whole: number | undefined): number | undefined {
  if (typeof size !== "string") return size || undefined;
  if (whole === undefined || whole === Number.POSITIVE_INFINITY) return undefined;
  return size === "fill" ? whole : floorOf((whole * Number.parseFloat(size)) / 100);
}

/** The width of an element that has a `width` of its own, and otherwise its natural one. */
export function widthIn(room: Room, size: Size | undefined, natural: number): number {
  return room.exact ? room.width : Math.min(room.width, resolveSize(size, room.width) ?? natural);
}

export const blockOf = (lines: readonly Line[]): Block => ({ lines, width: largest(lines, (line) => line.width) });

export function blankLines(count: number, width: number, pen: Pen): Line[] {
  return new Array(Math.max(0, count)).fill(lineOf(spaces(width, pen)));
}

/** Where a line of a block starts, when the block is aligned in `width` cells. */
export function indentOf(line: Line, block: Block, width: number, position: number): number {
  return position === 0 ? 0 : cellsBefore(width - (block.loose ? line.width : block.width), position);
}

/** A block's lines, each exactly `width` cells. */
export function alignedLines(block: Block, width: number, position: number, filler: Pen): Line[] {
  return block.lines.map((line) => {
    const indent = Math.max(0, indentOf(line, block, width, position));
    return padded(line, indent, width - line.width - indent, filler);
  });
}

export function cropped(block: Block, width: number, ruler: Ruler): Block {
  if (block.width <= width) return block;
  return { lines: block.lines.map((line) => sliceLine(line, 0, width, ruler)), width };
}

/** An element's lines run together, for a place that has only one. */
export function flattened(element: Element, separator: Line): Line {
  const line = newLine();
  for (const [index, part] of element.layout({ width: Number.POSITIVE_INFINITY }).lines.entries()) {
    if (index > 0) addLine(line, separator);
    addLine(line, part);
  }
  return line;
}

/** The same element, with its lines restyled once they are laid out. */
export function repainted(element: Element, paint: (lines: readonly Line[]) => readonly Line[]): Element {
  const { natural, floor, width, maxWidth, grow, align, fillsHeight = false, isPane = false, edges = 0 } = element;
  const painted = (block: Block): Block => ({
    ...block,
    lines: paint(block.lines),
    stretch: block.stretch && ((height) => painted(block.stretch?.(height) ?? block)),
  });
  const asks = { width, maxWidth, grow, align, fillsHeight, isPane, edges };
  return {
    natural,
    floor,
    ...asks,
    minWidth: () => element.minWidth(),
    layout: (room) => painted(element.layout(room)),
  };
}

/** The element, moved across a room that has a limit. Nothing is added after its lines. */
export function aligned(element: Element, position: number, pen: Pen): Element {
  const { natural, floor } = element;
  return {
    natural,
    floor,
    minWidth: () => element.minWidth(),
    layout(room) {
      const block = element.layout({ width: room.width });
      const width = Number.isFinite(room.width) && position > 0 ? room.width : block.width;
      return blockOf(block.lines.map((line) => padded(line, indentOf(line, block, width, position), 0, pen)));
    },
  };
}
