// A node that is too much work for the main thread is laid out by a worker, and comes back as one packed text.

import { at, type Path, type PathKey } from "../../../protocol/errors.js";
import type { ThemeChoice } from "../../../protocol/schemas/context.js";
import type { ObjectNode } from "../../../protocol/schemas/nodes.js";
import type { Budget } from "../budget.js";
import { NodeBuilder } from "../build.js";
import type { Context } from "../context.js";
import { type Block, type Element, type Room, Undrawn } from "../layout/element.js";
import { type Region, regionsOf } from "../layout/regions.js";
import type { Scope } from "../layout/scope.js";
import { rootScope } from "../root.js";
import { penOf } from "../style/pen.js";
import type { Rules } from "../style/rules.js";
import { type Line, textOf } from "../text/line.js";
import { type PackedLines, type PackedPen, packedLines, unpacked } from "../text/packed-lines.js";

/** What a node takes from those round it. */
export interface Surroundings extends Pick<Scope, "markup" | "transform" | "bareSpaces"> {
  pen: PackedPen;
  flow: Rules;
  themes: ThemeChoice[];
  path: PathKey[];
}

export interface PieceRequest {
  node: ObjectNode;
  surroundings: Surroundings;
  /** A width of null has no limit. */
  room: Omit<Room, "width"> & { width: number | null };
  stretchTo?: number | undefined;
}

export interface Piece extends PackedLines {
  metrics: Omit<Element, "layout" | "minWidth"> & { minWidth: number };
  width: number;
  loose: boolean;
  stretches: boolean;
  letters: Uint32Array;
  regions: Region[];
}

/** However a text is wrapped or framed, it has the same letters and digits, so their count is a place in it. */
const lettersIn = (line: Line): number => textOf(line).replace(/[^\p{L}\p{N}]+/gu, "").length;

export function drawPiece({ node, surroundings, room, stretchTo }: PieceRequest, outer: Context): Piece {
  const { pen, flow, themes, path: keys, ...inherited } = surroundings;
  const path = keys.reduce<Path>(at, undefined);
  const context = themes.reduce((each, theme) => each.under(theme, path), outer);
  const scope = { ...rootScope(context, false), ...inherited, pen: penOf(...pen) };
  const element = new NodeBuilder(context).node(node, scope, path, flow);
  const laidOut = element.layout({ ...room, width: room.width ?? Number.POSITIVE_INFINITY });
  const block = (stretchTo !== undefined && laidOut.stretch?.(stretchTo)) || laidOut;
  const { lines } = block;
  context.budget.checkLines(lines);
  const { natural, floor, width, maxWidth, grow, align, fillsHeight = false, edges = 0 } = element;
  return {
    metrics: { natural, floor, width, maxWidth, grow, align, fillsHeight, edges, minWidth: element.minWidth() },
    width: block.width,
    loose: Boolean(block.loose),
    stretches: block.stretch !== undefined,
    ...packedLines(lines, context.budget),
    letters: Uint32Array.from(lines, lettersIn),
    regions: regionsOf(lines),
  };
}

/** Only the lines that are asked for are unpacked. */
export class PackedBlock extends Undrawn {
  readonly loose: boolean;

  constructor(
    readonly piece: Piece,
    stretch: (height: number) => Block,
    budget: Budget,
  ) {
    const { width, ends } = piece;
    const draw = (): Block => ({ lines: unpacked(piece, 0, ends.length, budget), width });
    super(width, ends.length, draw, piece.stretches ? stretch : undefined);
    this.loose = piece.loose;
  }
}

export function linesOf(block: Block, from: number, to: number, budget: Budget): readonly Line[] {
  return block instanceof PackedBlock ? unpacked(block.piece, from, to, budget) : block.lines.slice(from, to);
}

export function lettersOf(block: Block): ArrayLike<number> {
  return block instanceof PackedBlock ? block.piece.letters : block.lines.map(lettersIn);
}

/** The cells that have to be in sight for a node to be: those of its cursor, or else all. Undefined if it has none. */
export function focalRegion(block: Block, id: string): Region | undefined {
  const isOwn = (region: Region): boolean => region.id === id;
  if (block instanceof PackedBlock) return block.piece.regions.find(isOwn);
  const cursor = regionsOf(block.lines, (tag) => tag.cursor !== undefined).find(isOwn);
  // An input is tagged from its caret to its end.
  return cursor ? { ...cursor, width: 1 } : regionsOf(block.lines).find(isOwn);
}
