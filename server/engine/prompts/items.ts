// A menu's items, which are read and searched in slices so that other clients get their turn.

import { sum } from "../math.js";
import { singleLine } from "../text/escapes.js";
import { folded, type Matcher, matcherFor } from "./fuzzy.js";

/** How many items are dealt with between two chances for other clients. */
const SLICE = 2048;
/** Only so much of an item is searched and shown. */
export const LONGEST_ITEM = 1024;
const ITEM_BYTES = 96;

export const bytesOfItem = ({ length }: string): number => ITEM_BYTES + length * 4;

export const packedItems = (items: readonly string[]): string =>
  items.map((item) => `${item.replaceAll("\0", "")}\0`).join("");

/** A list, and those of its items that match a query. */
export class Items {
  readonly labels: string[] = [];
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
    given: string[] | string,
    private readonly options: { isFuzzy: boolean; isSorted: boolean },
  ) {
    this.unread = typeof given === "string" ? given : "";
    if (typeof given !== "string") this.labels = given;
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
  add(items: readonly string[]): void {
    for (const item of items) this.labels.push(item);
    this.bytes += sum(items, bytesOfItem);
  }

  /** It takes effect in `work`. */
  search(query: string): void {
    this.wanted = folded(query);
  }

  *work(): Generator<void> {
    const { unread, labels, searched, wanted, options } = this;
    for (let start = 0, end = unread.indexOf("\0"); end >= 0; start = end + 1, end = unread.indexOf("\0", start))
      if (labels.push(unread.slice(start, end)) % SLICE === 0) yield;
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
      searched[index] ??= folded(singleLine((labels[index] as string).slice(0, LONGEST_ITEM)));
      const text = searched[index];
      const score = matcher(text);
      if (score === undefined) continue;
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
