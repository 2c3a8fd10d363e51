// The children of a viewport's column. Each is laid out once to learn its height, and again only when it is in sight.

import { at } from "../../../protocol/errors.js";
import type { ViewportNode } from "../../../protocol/schemas/nodes/viewport.js";
import type { ColumnNode, Node } from "../../../protocol/schemas/nodes.js";
import { type Block, heightOf, indentOf, type Room, Undrawn } from "../layout/element.js";
import { taggedLine } from "../layout/regions.js";
import { type Builder, isShown, type Site } from "../layout/scope.js";
import { optionsOf } from "../markup/parse.js";
import { largest } from "../math.js";
import { paneRoom } from "../nodes/viewport.js";
import { fillerOf } from "../style/pen.js";
import { positionOf } from "../style/rules.js";
import { EMPTY_LINE, type Line, padded } from "../text/line.js";
import { bytesOf, type Cache, keyOf } from "./cache.js";
import { linesOf, PackedBlock } from "./piece.js";
import { listIn, type Tree } from "./tree.js";

const UNMEASURED = -1;
/** More than a screen's worth. */
const MOST_BLOCKS = 256;
/** What measuring an entry costs beyond what its nodes claim. */
const ENTRY_EFFORT = 80;

/** Only its lines. The functions that draw and stretch a block hold all of its elements, which is several times more. */
const flattened = (block: Block): Block =>
  block instanceof PackedBlock ? block : { lines: block.lines, width: block.width, loose: Boolean(block.loose) };

/** A line of an entry. */
export interface Spot {
  index: number;
  offset: number;
}

/** Any other content is one entry. */
export class Entries {
  readonly column: ColumnNode | undefined;
  /** Each with the gap after it. */
  private heights: number[] = [];
  /** By index plus `dropped`, so that dropping the first changes no key. */
  private readonly blocks = new Map<number, Block>();
  private dropped = 0;
  private blockBytes = 0;
  private laidOutFor: { site: Site; key: string; builder: Builder; width: number } | undefined;

  constructor(
    readonly viewport: ViewportNode,
    private readonly cache: Cache,
    private readonly treeOf: () => Tree,
    readonly content = viewport.content,
  ) {
    this.column = listIn(viewport);
  }

  get nodes(): readonly Node[] {
    return this.column?.children ?? [this.content];
  }

  get bytes(): number {
    return this.blockBytes + 8 * this.heights.length;
  }

  get total(): number {
    return Math.max(0, this.topOf({ index: this.heights.length, offset: 0 }) - this.gap);
  }

  /** Where there is no limit, as in a title, it is that of the widest. */
  get width(): number {
    const { width } = this.laidOutFor as NonNullable<Entries["laidOutFor"]>;
    if (!this.column) return this.block(0).width;
    if (Number.isFinite(width)) return width;
    return largest([...this.nodes.keys()], (index) => this.block(index).width);
  }

  private get gap(): number {
    return this.column?.gap ?? 0;
  }

  /** The block that it was last laid out as, if that is still kept. */
  keptBlock(index: number): Block | undefined {
    return this.blocks.get(index + this.dropped);
  }

  /** Whether laying them out again at this width would wrap them anew. */
  isStale(width: number): boolean {
    return this.laidOutFor !== undefined && this.laidOutFor.width !== width;
  }

  forget(index: number): void {
    if (index < this.heights.length) this.heights[index] = UNMEASURED;
    this.dropBlock(index + this.dropped);
  }

  forgetAll(): void {
    this.heights = [];
    this.blocks.clear();
    this.blockBytes = 0;
    this.laidOutFor = undefined;
  }

  /** The column has lost its first children. */
  drop(count: number): void {
    for (let index = 0; index < count; index++) this.dropBlock(index + this.dropped);
    this.heights.splice(0, count);
    this.dropped += count;
  }

  /** Finds the heights that are not known. If that outgrows the budget, the next call goes on from there. */
  measure(width: number, site: Site, builder: Builder): void {
    const key = keyOf({ ...site, flow: {} });
    const last = this.laidOutFor;
    if (last && (last.width !== width || last.site.scope.transform !== site.scope.transform)) this.forgetAll();
    else if (last && last.key !== key) for (const serial of this.blocks.keys()) this.dropBlock(serial);
    this.laidOutFor = { site, key, builder, width };
    const { nodes, heights, gap } = this;
    builder.context.budget.checkSize(gap);
    while (heights.length < nodes.length) heights.push(UNMEASURED);
    for (let index = heights.indexOf(UNMEASURED); index >= 0; index = heights.indexOf(UNMEASURED, index)) {
      heights[index] = isShown(nodes[index] as Node) ? this.heightAt(index) + gap : 0;
      this.cache.progress++;
      builder.context.budget.work(ENTRY_EFFORT);
    }
  }

  topOf({ index, offset }: Spot): number {
    const { heights } = this;
    const end = Math.min(index, heights.length);
    let top = 0;
    for (let each = 0; each < end; each++) top += heights[each] as number;
    return top + Math.min(offset, Math.max(0, (heights[index] ?? 0) - 1));
  }

  spotAt(top: number): Spot {
    const { heights } = this;
    let index = 0;
    let offset = top;
    while (index < heights.length - 1 && offset >= (heights[index] as number)) offset -= heights[index++] as number;
    return { index, offset };
  }

  lines(top: number, count: number): Line[] {
    const { column, heights, width } = this;
    const { site, builder } = this.laidOutFor as NonNullable<Entries["laidOutFor"]>;
    const { budget } = builder.context;
    const filler = fillerOf(site.scope.pen);
    const wanted = Math.min(count, this.total - top);
    const lines: Line[] = [];
    for (let { index, offset } = this.spotAt(top); lines.length < wanted; index++, offset = 0) {
      const rows = Math.min((heights[index] as number) - offset, wanted - lines.length);
      if (rows === 0) continue;
      const block = this.block(index);
      const own = linesOf(block, offset, offset + rows, budget);
      for (let row = 0; row < rows; row++) {
        const line = own[row] ?? EMPTY_LINE;
        const indent = Math.max(0, indentOf(line, block, width, positionOf(column?.align)));
        const whole = column ? padded(line, indent, width - line.width - indent, filler) : line;
        const id = column?.id;
        lines.push(id === undefined ? whole : taggedLine(whole, { id, row: top + lines.length }, budget));
      }
    }
    return lines;
  }

  block(index: number): Block {
    return this.keptBlock(index) ?? this.keep(index, this.newBlock(index));
  }

  /** One that can tell its height without being drawn is left until it is in sight. */
  private heightAt(index: number): number {
    const block = this.newBlock(index);
    if (!(block instanceof Undrawn)) this.keep(index, block);
    return heightOf(block);
  }

  private newBlock(index: number): Block {
    const node = this.nodes[index] as Node;
    const keepsParts = !this.column || this.treeOf().placeOf(node)?.controls;
    return keepsParts ? this.laidOut(node, index) : this.cache.withoutKeeping(() => this.laidOut(node, index));
  }

  private keep(index: number, whole: Block): Block {
    const block = flattened(whole);
    this.dropBlock(index + this.dropped);
    if (this.blocks.size >= MOST_BLOCKS) this.dropBlock(this.blocks.keys().next().value as number);
    this.blocks.set(index + this.dropped, block);
    this.blockBytes += bytesOf(block);
    this.cache.progress++;
    return block;
  }

  /** As a column or a viewport would do it. */
  private laidOut(node: Node, index: number): Block {
    const { column, cache, viewport } = this;
    const { site, builder, width } = this.laidOutFor as NonNullable<Entries["laidOutFor"]>;
    const path = at(site.path, "content");
    const isFixed = Number.isFinite(width);
    const roomFor = (exact: boolean): Room => ({ width, exact: exact && isFixed, isFixed });
    cache.likelyRoom = roomFor(false);
    if (column) {
      const scope = column.markup ? { ...site.scope, markup: optionsOf(column.markup) } : site.scope;
      const element = builder.node(node, scope, at(at(path, "children"), index));
      return element.layout(roomFor(element.width === "fill"));
    }
    const element = builder.node(node, site.scope, path);
    // Content that can be scrolled sideways is not wrapped.
    const room = viewport.left === undefined ? width : Math.max(width, element.natural);
    return element.layout(paneRoom(viewport, element, room));
  }

  private dropBlock(serial: number): void {
    const block = this.blocks.get(serial);
    if (block) this.blockBytes -= bytesOf(block);
    this.blocks.delete(serial);
  }
}
