// A menu's items, which are read and searched in slices so that other clients get their turn.

import type { MenuItem } from "../../../protocol/schemas/prompt-fields.js";
import { sum } from "../math.js";
import { singleLine } from "../text/escapes.js";
import { unaccented } from "./accents.js";
import { type Matcher, matcherFor } from "./fuzzy.js";
import { type Details, detailsOf, LONGEST_ITEM, labelOf, USUAL, unpackedItem } from "./item-details.js";

/** How many items are dealt with between two chances for other clients. */
export const SLICE = 2048;
const ITEM_BYTES = 96;

const NOT_PLAIN = /[^ -~]/;

function searchable(label: string): string {
  const text = label.slice(0, LONGEST_ITEM);
  return NOT_PLAIN.test(text) ? unaccented(singleLine(text)) : text.toLowerCase();
}

export function bytesOfItem(item: MenuItem): number {
  if (typeof item === "string") return ITEM_BYTES + item.length * 4;
  return 2 * ITEM_BYTES + (labelOf(item).length + detailsOf(item).hint.length) * 4;
}

/** A list, and those of its items that match a query. */
export class Items {
  readonly labels: string[] = [];
  private readonly details = new Map<number, Details>();
  headingCount = 0;
  /** The lines of all the labels. */
  lineCount = 0;
  /** Indexes, the best first; undefined stands for them all. */
  private matches: number[] | undefined;
  /** The same in their own order, from which a longer query starts. */
  private candidates: number[] | undefined;
  /** The same by their rank. */
  private ranks = new Map<number, number[]>();
  /** How many items the query has been applied to. */
  private covered = 0;
  private readonly searched: string[] = [];
  private unread: string;
  private wanted = "";
  private applied = "";
  matcher: Matcher | undefined;
  bytes: number;

  constructor(
    given: MenuItem[] | string,
    private readonly options: { isFuzzy: boolean; isSorted: boolean },
  ) {
    this.unread = typeof given === "string" ? given : "";
    if (typeof given !== "string") for (const item of given) this.push(item);
    this.bytes = typeof given === "string" ? given.length * 6 : sum(given, bytesOfItem);
  }

  get count(): number {
    return (this.matches ?? this.labels).length;
  }

  /** The item at a place among the matches. */
  at(place: number): number | undefined {
    if (this.matches) return this.matches[place];
    return place < this.labels.length ? place : undefined;
  }

  /** Where an item is among the matches; -1 if it is not. */
  placeOf(index: number): number {
    return this.matches ? this.matches.indexOf(index) : index;
  }

  /** They are searched in `work`. */
  *add(items: readonly MenuItem[]): Generator<void> {
    for (const item of items) {
      this.bytes += bytesOfItem(item);
      if (this.push(item) % SLICE === 0) yield;
    }
  }

  detailsOf(index: number): Details {
    return this.details.get(index) ?? USUAL;
  }

  /** Gives the new number of items. */
  private push(item: MenuItem): number {
    const details = detailsOf(item);
    if (details !== USUAL) this.details.set(this.labels.length, details);
    if (details.role === "heading") this.headingCount++;
    this.lineCount += details.height;
    return this.labels.push(labelOf(item));
  }

  /** It takes effect in `work`. */
  search(query: string): void {
    this.wanted = unaccented(query);
  }

  *work(): Generator<void> {
    const { unread, labels, searched, wanted, options } = this;
    for (let start = 0, end = unread.indexOf("\0"); end >= 0; start = end + 1, end = unread.indexOf("\0", start))
      if (this.push(unpackedItem(unread.slice(start, end))) % SLICE === 0) yield;
    this.unread = "";
    const isSame = wanted === this.applied;
    if (isSame && (wanted === "" || this.covered === labels.length)) return;
    // A longer query looks again at what matched, and the same query only at the items that have come since.
    const narrowed = wanted.startsWith(this.applied) ? this.candidates : undefined;
    const again = isSame ? [] : (narrowed ?? []);
    const firstNew = narrowed ? this.covered : 0;
    const total = wanted === "" ? 0 : again.length + labels.length - firstNew;
    const matcher = matcherFor(wanted, options.isFuzzy);
    const candidates = isSame ? (this.candidates ?? []) : [];
    const ranks = isSame ? this.ranks : new Map<number, number[]>();
    for (let place = 0; place < total; place++) {
      if (place % SLICE === SLICE - 1) yield;
      const index = place < again.length ? (again[place] as number) : firstNew + place - again.length;
      searched[index] ??= searchable(labels[index] as string);
      const text = searched[index];
      const score = matcher(text);
      if (score === undefined || (this.headingCount > 0 && this.detailsOf(index).role === "heading")) continue;
      candidates.push(index);
      // Of two that match as well, the shorter is likelier. There are few ranks, so this sorts in linear time.
      const rank = options.isSorted ? score * 128 - Math.min(text.length, 127) : 0;
      (ranks.get(rank) ?? ranks.set(rank, []).get(rank))?.push(index);
    }
    const bestFirst = [...ranks].sort(([a], [b]) => b - a).map(([, indexes]) => indexes);
    const matches = ([] as number[]).concat(...bestFirst);
    this.ranks = ranks;
    this.covered = labels.length;
    [this.matches, this.candidates, this.matcher] = wanted === "" ? [] : [matches, candidates, matcher];
    this.applied = wanted;
  }
}
