// Keeps each node's element and lines from frame to frame, so that a change lays out only the nodes that hold it.
//
// An attempt at a frame has a small budget. If it outgrows that, what it finished is kept here, and the next attempt
// goes on from there. A node that is too much by itself is marked as heavy, and from then on a worker lays it out.

import { pathKeys } from "../../../protocol/errors.js";
import type { ThemeChoice } from "../../../protocol/schemas/context.js";
import { type Budget, Outgrown } from "../budget.js";
import { type Block, type Element, heightOf, type Room, Undrawn } from "../layout/element.js";
import type { Site } from "../layout/scope.js";
import { sum } from "../math.js";
import type { Rules } from "../style/rules.js";
import { packedPen } from "../text/packed-lines.js";
import { PackedBlock, type Piece, type PieceRequest } from "./piece.js";
import type { Place } from "./tree.js";

const ELEMENT_BYTES = 600;
const LINE_BYTES = 200;
/** A parent may try a few sizes before it settles on one. */
const MOST_PIECES = 8;

/** Thrown by an attempt that cannot go on without a worker. */
export class PieceNeeded extends Error {
  constructor(
    readonly request: PieceRequest,
    readonly supply: (piece: Piece) => void,
  ) {
    super();
  }
}

interface Kept {
  /** Of its surroundings. */
  readonly key: string;
  bytes: number;
}

/** How a node was built and laid out. */
export interface Footprint {
  site: Site;
  element: Element;
  room: Room;
  block: Block;
}

interface Built extends Kept {
  readonly site: Site;
  element: Element;
  last?: { key: string; room: Room; block: Block };
  /** How many times it has been laid out or stretched. */
  layouts: number;
}

interface Remote extends Kept {
  pieces: Map<string, Piece>;
}

/** The rules that reach a node from the box round it. */
const flowOf = ({ wrap, overflow, inline, tabWidth, tabStops, height }: Rules): Rules =>
  JSON.parse(JSON.stringify({ wrap, overflow, inline, tabWidth, tabStops, height }));

export function keyOf({ scope: { pen, transform, bareSpaces }, flow }: Site): string {
  const { wrap, overflow, inline, tabWidth, tabStops, height } = flow;
  const look = `${pen.fg} ${pen.bg} ${pen.attributes} ${pen.underlineColor} ${transform} ${bareSpaces}`;
  return `${look} ${wrap} ${overflow} ${inline} ${tabWidth} ${tabStops} ${height} ${pen.link}`;
}

const roomKey = ({ width, exact, isFixed, height }: Room): string => `${width} ${!exact} ${!isFixed} ${height}`;

export const bytesOf = (block: Block): number =>
  block instanceof PackedBlock ? 0 : heightOf(block) * (LINE_BYTES + 2 * block.width);

export class Cache {
  /** Roughly how much memory it holds. */
  bytes = 0;
  /** Counts work that the next attempt will not have to do again. */
  progress = 0;
  /** The room that a heavy node is likely to be given. A right guess saves a second call to the worker. */
  likelyRoom: Room = { width: 0 };
  private readonly built = new Map<Place, Built>();
  private readonly remote = new Map<Place, Remote>();
  private readonly heavy = new WeakSet<Place>();
  private isKeeping = true;
  /** Of the nodes that an attempt was in when it outgrew its budget, the innermost that a worker could take. */
  private innermost: Place | undefined;
  /** The innermost of those that had used most of it. */
  private culprit: Place | undefined;

  constructor(private readonly budget: Budget) {}

  element(place: Place, site: Site, themes: ThemeChoice[], build: () => Element): Element {
    const key = keyOf(site);
    if (this.heavy.has(place) && place.controls === 0) return this.remoteElement(place, key, site, themes);
    const known = this.built.get(place);
    if (known?.key === key) return known.element;
    const built: Built = { key, site, bytes: 0, layouts: 0, element: this.watched(place, build) };
    built.element = this.remembering(place, built);
    if (!this.isKeeping) return built.element;
    this.forget(place);
    this.built.set(place, built);
    this.charge(place, built, ELEMENT_BYTES);
    this.progress++;
    return built.element;
  }

  /** Undefined unless it has been laid out just once. A parent that reads a child's text lays it out a second time. */
  footprintOf(place: Place): Footprint | undefined {
    const { site, element, last, layouts } = this.built.get(place) ?? {};
    return site && element && last && layouts === 1 ? { site, element, room: last.room, block: last.block } : undefined;
  }

  /** For nodes whose lines the caller keeps, or does not need. */
  withoutKeeping<T>(work: () => T): T {
    const { isKeeping } = this;
    this.isKeeping = false;
    try {
      return work();
    } finally {
      this.isKeeping = isKeeping;
    }
  }

  forget(place: Place): void {
    this.bytes -= (this.built.get(place)?.bytes ?? 0) + (this.remote.get(place)?.bytes ?? 0);
    this.built.delete(place);
    this.remote.delete(place);
  }

  clear(): void {
    this.built.clear();
    this.remote.clear();
    this.bytes = 0;
  }

  /** Call when an attempt has outgrown its budget. False if another would get no further. */
  recover(progressBefore: number): boolean {
    const hasProgressed = this.progress > progressBefore;
    const place = this.culprit ?? (hasProgressed ? undefined : this.innermost);
    this.culprit = undefined;
    this.innermost = undefined;
    if (!place) return hasProgressed;
    this.heavy.add(place);
    // Those round it have the element that it had.
    for (let each: Place | undefined = place; each; each = each.parent) this.forget(each);
    return true;
  }

  private watched<T>(place: Place, work: () => T): T {
    const { budget } = this;
    const before = budget.share;
    try {
      return work();
    } catch (error) {
      if (error instanceof Outgrown && place.controls === 0) {
        this.innermost ??= place;
        // Some work refuses to start on the main thread, and has used none of the budget.
        if (budget.share <= 1 || budget.share - before > 0.5) this.culprit ??= place;
      }
      throw error;
    }
  }

  private charge(place: Place, kept: Kept, bytes: number): void {
    if (this.built.get(place) !== kept && this.remote.get(place) !== kept) return;
    this.bytes += bytes - kept.bytes;
    kept.bytes = bytes;
  }

  /** The same element, which keeps its last block. */
  private remembering(place: Place, built: Built): Element {
    const { element } = built;
    const { natural, floor, width, maxWidth, grow, align, fillsHeight = false, isPane = false, edges = 0 } = element;
    const layout = (room: Room): Block => {
      const key = roomKey(room);
      if (built.last?.key !== key)
        built.last = { key, room, block: this.kept(place, built, () => element.layout(room)) };
      return built.last.block;
    };
    const minWidth = (): number => this.watched(place, () => element.minWidth());
    return { natural, floor, width, maxWidth, grow, align, fillsHeight, isPane, edges, minWidth, layout };
  }

  /** A block, which keeps the last that it was stretched to. */
  private kept(place: Place, built: Built, layOut: () => Block): Block {
    const block = this.watched(place, layOut);
    built.layouts++;
    this.charge(place, built, ELEMENT_BYTES + bytesOf(block));
    let last: { height: number; block: Block } | undefined;
    const { stretch: own } = block;
    const stretch = (height: number): Block => {
      if (last?.height !== height) last = { height, block: this.kept(place, built, () => own?.(height) ?? block) };
      return last.block;
    };
    if (!(block instanceof Undrawn)) return own ? { ...block, stretch } : block;
    const draw = (): Block => this.watched(place, () => ({ lines: block.lines, width: block.width }));
    return new Undrawn(block.width, block.height, draw, own && stretch);
  }

  private remoteElement(place: Place, key: string, site: Site, themes: ThemeChoice[]): Element {
    if (this.remote.get(place)?.key !== key) {
      this.forget(place);
      this.remote.set(place, { key, bytes: 0, pieces: new Map() });
    }
    const remote = this.remote.get(place) as Remote;
    const pieceFor = (room: Room, stretchTo?: number): Piece => {
      const name = `${roomKey(room)} ${stretchTo}`;
      const known = remote.pieces.get(name);
      if (known) return known;
      const { pen, markup, transform, bareSpaces } = site.scope;
      const inherited = { pen: packedPen(pen), markup, transform, bareSpaces };
      const surroundings = { ...inherited, flow: flowOf(site.flow), themes, path: pathKeys(site.path) };
      throw new PieceNeeded({ node: place.node, surroundings, room, stretchTo }, (piece) => {
        const { pieces } = remote;
        if (pieces.size >= MOST_PIECES) pieces.delete(pieces.keys().next().value as string);
        pieces.set(name, piece);
        this.charge(
          place,
          remote,
          sum([...pieces.values()], ({ text }) => ELEMENT_BYTES + 2 * text.length),
        );
      });
    };
    const blockFor = (room: Room, stretchTo?: number): Block =>
      new PackedBlock(pieceFor(room, stretchTo), (height) => blockFor(room, height), this.budget);
    const [any = pieceFor(this.likelyRoom)] = remote.pieces.values();
    return { ...any.metrics, minWidth: () => any.metrics.minWidth, layout: (room) => blockFor(room) };
  }
}
