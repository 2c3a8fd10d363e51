// The cursor, ticks and rows that choose and filter share.

import type { Sheet } from "../layout/sheet.js";
import type { Line } from "../text/line.js";
import { Cursor } from "./cursor.js";
import { Items } from "./items.js";
import { Listing } from "./listing.js";
import { drawEntries, type Entry } from "./menu-rows.js";
import { type Answer, type CheckedFields, type Fields, invalidField } from "./prompt.js";

/** What choose and filter share: a cursor among the matches, and the items that are ticked. */
export class Menu {
  readonly items: Items;
  readonly listing: Listing;
  readonly cursor: Cursor;
  /** In the order in which they were ticked. */
  readonly ticked = new Set<number>();
  /** The `selected` field, until the items have been read. */
  private selected: number[];
  private isNewSearch = true;
  /** The place that each row showed when it was last drawn. */
  private drawn: number[] = [];

  constructor(
    private readonly fields: Fields,
    isFuzzy: boolean,
    private readonly isUpward = false,
  ) {
    const { items = [], selected = [], sort = true } = fields;
    this.selected = [selected].flat();
    this.items = new Items(items, { isFuzzy, isSorted: isFuzzy && sort });
    this.listing = new Listing(this.items, isUpward);
    this.cursor = new Cursor(
      () => this.listing.count,
      0,
      (place) => this.listing.detailsAt(place).role === "option",
    );
  }

  /** The item under the cursor. Undefined if none can be chosen. */
  get current(): number | undefined {
    const index = this.listing.at(this.cursor.place);
    return this.isOption(index) ? index : undefined;
  }

  private isOption(index: number | undefined): index is number {
    return index !== undefined && this.items.detailsOf(index).role === "option";
  }

  search(query: string): void {
    this.items.search(query);
    this.isNewSearch = true;
  }

  *work(): Generator<void> {
    const { listing, cursor, selected } = this;
    const { version } = listing;
    yield* listing.work();
    if (this.isNewSearch) cursor.goTo(listing.best, 1);
    else if (listing.version !== version) cursor.goTo(cursor.place);
    this.isNewSearch = false;
    this.selected = [];
    if (this.fields.multiple) for (const index of new Set(selected)) this.tick(index);
    else if (selected[0] !== undefined && !this.items.matcher) cursor.goTo(listing.placeOf(selected[0]), 1);
  }

  tick(index = this.current): void {
    const { limit, multiple } = this.fields;
    if (!this.isOption(index) || !multiple || this.ticked.delete(index)) return;
    if (!limit || this.ticked.size < limit) this.ticked.add(index);
  }

  /** Ticks all the matches; or if they are, none. */
  tickAll(): void {
    const unticked = Array.from({ length: this.items.count }, (_, place) => this.items.at(place) as number).filter(
      (index) => this.isOption(index) && !this.ticked.has(index),
    );
    if (unticked.length === 0) this.ticked.clear();
    for (const index of unticked) this.tick(index);
  }

  /** Goes to the item on a row of the list as it was drawn, and chooses or ticks it. */
  click(row: number): Answer | undefined {
    const place = this.drawn[row];
    if (place === undefined || !this.isOption(this.listing.at(place))) return undefined;
    this.cursor.goTo(place);
    this.tick();
    return this.fields.multiple ? undefined : this.answer(false);
  }

  /** Undefined if there is nothing to take. */
  answer(takesCursor: boolean): Answer | undefined {
    const { current } = this;
    if (!this.fields.multiple) return current === undefined ? undefined : { value: current };
    if (this.ticked.size === 0 && takesCursor) return current === undefined ? undefined : { value: [current] };
    return { value: this.fields.ordered ? [...this.ticked] : Array.from(Uint32Array.from(this.ticked).sort()) };
  }

  /** The whole items that fit in `height` rows, from the place `first` up to `end`. One that is taller is cut. */
  rows(first: number, height: number, sheet: Sheet, end = this.listing.count): Line[] {
    const { items, listing, current } = this;
    const entries: Entry[] = [];
    for (let place = first, room = height; place < end && room > 0; place++) {
      const index = listing.at(place) as number;
      const details = items.detailsOf(index);
      if (details.height > room && place > first) break;
      room -= details.height;
      const label = items.labels[index] as string;
      entries.push({ ...details, index, label, isCurrent: index === current, isTicked: this.ticked.has(index) });
    }
    const blocks = drawEntries(entries, height, items.matcher, this.fields, sheet);
    // An upward list is turned over as a whole, and each item's lines must then read downward.
    if (this.isUpward) for (const block of blocks) block.reverse();
    this.drawn = blocks.flatMap((block, offset) => block.map(() => first + offset));
    return listing.count === 0 ? [sheet.fit(sheet.text("No matches", "select.status"))] : blocks.flat();
  }
}

export function needsItems({ kind, itemCount }: CheckedFields): void {
  if (itemCount === undefined) throw invalidField("items", `${kind} needs items`);
}
