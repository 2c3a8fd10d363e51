// A menu's matches as they are listed, each under its heading.

import { type Details, USUAL } from "./item-details.js";
import { type Items, SLICE } from "./items.js";

const NO_HEADING = -1;

/**
 * Sections come in the order of their best matches, and one with no match is left out. Items that have no heading stay
 * on top, where they cannot seem to have another's:
 *
 *   items    a  FRUIT  b  c  NUTS  d  HERBS  e
 *   matches  d  c  a  b
 *   listed   a  NUTS  d  FRUIT  c  b
 */
export class Listing {
  /** Indexes. Undefined while there are no headings, and the matches are listed as they are. */
  private order: number[] | undefined;
  private readonly headingOf: number[] = [];
  private listed: { matcher: unknown; length: number } | undefined;
  /** The place of the best match that can be chosen. */
  best = 0;
  /** It goes up whenever the list changes. */
  version = 0;

  /** `isUpward` is for a list that is drawn from the bottom, where a heading has to follow its items. */
  constructor(
    private readonly items: Items,
    private readonly isUpward = false,
  ) {}

  get count(): number {
    return this.order?.length ?? this.items.count;
  }

  /** How many match, and how many there are. Headings do not count. */
  get tally(): string {
    const { items } = this;
    const total = items.labels.length - items.headingCount;
    return `${items.matcher ? items.count : total}/${total}`;
  }

  at(place: number): number | undefined {
    return this.order ? this.order[place] : this.items.at(place);
  }

  placeOf(index: number): number {
    return this.order ? this.order.indexOf(index) : this.items.placeOf(index);
  }

  detailsAt(place: number): Details {
    const index = this.at(place);
    return index === undefined ? USUAL : this.items.detailsOf(index);
  }

  *work(): Generator<void> {
    const { items, listed } = this;
    yield* items.work();
    if (listed && listed.matcher === items.matcher && listed.length === items.labels.length) return;
    if (items.headingCount > 0) yield* this.arrange();
    this.listed = { matcher: items.matcher, length: items.labels.length };
    this.version++;
  }

  private *arrange(): Generator<void> {
    const { items, headingOf, isUpward } = this;
    for (let index = headingOf.length; index < items.labels.length; index++) {
      if (index % SLICE === SLICE - 1) yield;
      headingOf.push(items.detailsOf(index).role === "heading" ? index : (headingOf.at(-1) ?? NO_HEADING));
    }
    const sections = new Map<number, number[]>(isUpward ? [] : [[NO_HEADING, []]]);
    let best: number | undefined;
    for (let place = 0; place < items.count; place++) {
      if (place % SLICE === SLICE - 1) yield;
      const index = items.at(place) as number;
      const heading = headingOf[index] as number;
      const section = sections.get(heading) ?? [];
      sections.set(heading, section);
      if (index !== heading) section.push(index);
      if (items.detailsOf(index).role === "option") best ??= index;
    }
    if (isUpward) {
      const loose = sections.get(NO_HEADING) ?? [];
      sections.delete(NO_HEADING);
      sections.set(NO_HEADING, loose);
    }
    const order: number[] = [];
    for (const [heading, section] of sections) {
      if (heading !== NO_HEADING && !isUpward) order.push(heading);
      for (const index of section) if (order.push(index) % SLICE === 0) yield;
      if (heading !== NO_HEADING && isUpward) order.push(heading);
    }
    this.order = order;
    this.best = best === undefined ? 0 : order.indexOf(best);
  }
}
