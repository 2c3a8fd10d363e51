// A viewport's scroll position. It is a line of an entry, so the reader's place stays as lines come and go above it.

import type { ViewEvent } from "../../../protocol/schemas/events.js";
import type { ViewportNode } from "../../../protocol/schemas/nodes/viewport.js";
import type { Node, ObjectNode } from "../../../protocol/schemas/nodes.js";
import type { Element } from "../layout/element.js";
import type { Region } from "../layout/regions.js";
import type { Builder, Site } from "../layout/scope.js";
import { clamp } from "../math.js";
import { type Scroll, viewportElement } from "../nodes/viewport.js";
import type { Key } from "../prompts/keys.js";
import type { Window } from "../style/tag.js";
import type { Cache } from "./cache.js";
import type { Control } from "./control.js";
import { Entries, type Spot } from "./entries.js";
import { focalRegion, lettersOf } from "./piece.js";
import type { Tree } from "./tree.js";

const LINES = new Map(
  Object.entries({ up: -1, down: 1, "wheel-up": -3, "wheel-down": 3, home: -Infinity, end: Infinity }),
);
const PAGES = new Map(Object.entries({ pageup: -1, pagedown: 1 }));
const COLUMNS = new Map(Object.entries({ left: -8, right: 8, "wheel-left": -8, "wheel-right": 8 }));

const idOf = (node: Node | undefined): string | undefined => (typeof node === "object" ? node.id : undefined);

/** The least move of a window that brings `size` cells from `start` into it. Of more than fit, it shows the first. */
export function revealing(from: number, room: number, start: number, size: number): number {
  return Math.min(Math.max(from, start + size - room), start);
}

export class ViewportControl implements Control {
  private entries: Entries;
  private spot: Spot = { index: 0, offset: 0 };
  /** A line to go to, once the entries have been measured. */
  private wanted: number | undefined;
  /** The letters of its entry before the spot. It outlasts several resizes, so that the place does not creep. */
  private letters: number | undefined;
  private wasWrappedAnew = false;
  private isFollowing: boolean;
  private left: number;
  private window: Window = { top: 0, height: 1, total: 0 };
  /** A node to bring into sight, and the entry that holds it. */
  private revealed: { id: string; entry: Node } | undefined;

  constructor(
    public node: ViewportNode,
    private readonly cache: Cache,
    private readonly treeOf: () => Tree,
  ) {
    this.entries = new Entries(node, cache, treeOf);
    this.wanted = node.top;
    this.isFollowing = Boolean(node.follow) && node.top === undefined;
    this.left = node.left ?? 0;
  }

  get bytes(): number {
    return this.entries.bytes;
  }

  get state(): Pick<ViewportNode, "top" | "left"> {
    const top = this.isFollowing ? undefined : (this.wanted ?? this.window.top);
    return { top, left: this.node.left === undefined ? undefined : this.left };
  }

  adopt(node: ViewportNode, isNamed: boolean): void {
    this.isFollowing = Boolean(node.follow) && (this.isFollowing || !this.node.follow);
    this.node = node;
    this.renew();
    if (isNamed) this.left = node.left ?? 0;
    if (!isNamed || node.top === undefined) return;
    this.wanted = node.top;
    this.isFollowing = false;
  }

  changed(child: ObjectNode, grandchild: ObjectNode | undefined): void {
    const { entries } = this;
    if (this.node.content !== entries.content) this.renew();
    else if (child === entries.content && !entries.column) entries.forget(0);
    else if (child === entries.content && grandchild) entries.forget(entries.nodes.lastIndexOf(grandchild));
  }

  /** The terminal or the theme has changed. */
  restyle(): void {
    this.noteLetters();
    this.entries.forgetAll();
  }

  drop(count: number): void {
    this.entries.drop(count);
    const index = this.spot.index - count;
    this.spot = index < 0 ? { index: 0, offset: 0 } : { ...this.spot, index };
    if (index < 0) this.letters = undefined;
  }

  /** Whether its node says where it starts. */
  get isPlaced(): boolean {
    return this.node.top !== undefined || Boolean(this.node.follow);
  }

  /** `child` and `grandchild` are the nodes under this one that hold it. */
  reveal(id: string, child: ObjectNode, grandchild: ObjectNode | undefined): void {
    this.revealed = { id, entry: (this.entries.column && grandchild) || child };
  }

  element(site: Site, builder: Builder): Element {
    const layout = (width: number): Scroll => {
      const { entries } = this;
      if (entries.isStale(width)) this.noteLetters();
      entries.measure(width, site, builder);
      const { total } = entries;
      const inSight = (height: number): ReturnType<Scroll["inSight"]> => {
        const top = this.topFor(height, total);
        return { top, lines: entries.lines(top, height) };
      };
      const region = this.revealedRegion();
      const left = region ? revealing(this.left, width, region.x, region.width) : this.left;
      return { width: entries.width, total, left, inSight };
    };
    return viewportElement(this.node, { natural: 0, floor: 0, minWidth: () => 0, layout }, site, builder.context);
  }

  drawn(window: Window): void {
    const { top, height, total, left = 0 } = window;
    if (this.wanted !== undefined || this.revealed || this.isFollowing) this.letters = undefined;
    this.window = window;
    this.left = left;
    this.spot = this.entries.spotAt(top);
    this.wanted = undefined;
    this.revealed = undefined;
    this.wasWrappedAnew = false;
    this.isFollowing = Boolean(this.node.follow) && top >= total - height;
  }

  press({ name }: Key): ViewEvent[] | undefined {
    const { height, total } = this.window;
    const across = this.node.left === undefined ? undefined : COLUMNS.get(name);
    if (across) {
      const left = clamp(this.left + across, 0, this.window.mostLeft ?? 0);
      if (left === this.left) return [];
      this.left = left;
      return this.scrolled(this.window.top);
    }
    const pages = PAGES.get(name);
    // A page leaves one line of the last in sight.
    const lines = pages ? pages * Math.max(1, height - 1) : LINES.get(name);
    if (lines === undefined) return undefined;
    const last = Math.max(0, total - height);
    const top = clamp(this.window.top + lines, 0, last);
    if (top === this.window.top) return [];
    this.wanted = top;
    this.isFollowing = false;
    return this.scrolled(top);
  }

  private scrolled(top: number): ViewEvent[] {
    return [{ type: "scroll", id: this.node.id as string, top, total: this.window.total, left: this.state.left }];
  }

  /** For new content. The reader's entry is found again by its id, or else by its position. */
  private renew(): void {
    const id = idOf(this.entries.nodes[this.spot.index]);
    this.entries = new Entries(this.node, this.cache, this.treeOf);
    const index = id === undefined ? -1 : this.entries.nodes.findIndex((node) => idOf(node) === id);
    if (index >= 0) this.spot = { ...this.spot, index };
    this.letters = undefined;
  }

  private noteLetters(): void {
    const { index, offset } = this.spot;
    const block = this.entries.keptBlock(index);
    this.wasWrappedAnew = true;
    if (!block || offset === 0 || this.letters !== undefined) return;
    const letters = lettersOf(block);
    this.letters = 0;
    for (let row = 0; row < offset; row++) this.letters += letters[row] ?? 0;
  }

  private revealedRegion(): Region | undefined {
    const { entries, revealed } = this;
    const index = revealed ? entries.nodes.lastIndexOf(revealed.entry) : -1;
    const region = revealed && index >= 0 ? focalRegion(entries.block(index), revealed.id) : undefined;
    return region && { ...region, y: region.y + entries.topOf({ index, offset: 0 }) };
  }

  private topFor(height: number, total: number): number {
    const { entries } = this;
    const last = Math.max(0, total - height);
    let top = Math.min(last, this.isFollowing ? last : (this.wanted ?? entries.topOf(this.currentSpot())));
    const region = this.revealedRegion();
    if (region) top = revealing(top, height, region.y, region.height);
    return clamp(top, 0, last);
  }

  /** After a resize, the line that has the letter which began the reader's line. */
  private currentSpot(): Spot {
    const { spot, entries, letters: before } = this;
    if (!this.wasWrappedAnew || before === undefined || spot.index >= entries.nodes.length) return spot;
    const letters = lettersOf(entries.block(spot.index));
    let seen = 0;
    for (let offset = 0; offset < letters.length; offset++) {
      seen += letters[offset] as number;
      if (seen > before) return { ...spot, offset };
    }
    return spot;
  }
}
