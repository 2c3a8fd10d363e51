// A menu's items, which are read and searched in slices so that other clients get their turn.

import { sum } from "../math.js";
import { singleLine } from "../text/escapes.js";
import { folded, type Matcher, matcherFor } from "./fuzzy.js";

/** How many items are dealt with between two chances for other clients. */
const SLICE = 2048;
/** Only so much of an item is searched and shown. */
export const LONGEST_ITEM = 1024;
const ITEM_BYTES = 96;

export const packedItems = (items: readonly string[]): string =>
  items.map((item) => `${item.replaceAll("\0", "")}\0`).join("");

/** A list, and those of its items that match a query. */
export class Items {
  readonly labels: string[] = [];
  /** Indexes, the best first; undefined stands for them all. */
  private matches: number[] | undefined;
  /** The same in their own order, from which a longer query starts. */
  private candidates: number[] | undefined;
  private readonly searched: string[] = [];
  private unread: string;
  private wanted = "";
  private applied = "";
  matcher: Matcher | undefined;
  readonly bytes: number;

  constructor(
    given: string[] | string,
    private readonly options: { isFuzzy: boolean; isSorted: boolean },
  ) {
    this.unread = typeof given === "string" ? given : "";
    if (typeof given !== "string") this.labels = given;
    this.bytes = typeof given === "string" ? given.length * 6 : sum(given, ({ length }) => ITEM_BYTES + length * 4);
  }

  get count(): number {
    return (this.matches ?? this.labels).length;
  }

  /** The item at a place among the matches. */
  at(place: number): number | undefined {
    if (this.matches) return this.matches[place];
    return place < this.labels.length ? place : undefined;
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
    if (wanted === this.applied) return;
    const from = wanted.startsWith(this.applied) ? this.candidates : undefined;
    const matcher = matcherFor(wanted, options.isFuzzy);
    const [candidates, ranks] = [[] as number[], new Map<number, number[]>()];
    for (let place = 0; wanted !== "" && place < (from ?? labels).length; place++) {
      if (place % SLICE === SLICE - 1) yield;
      const index = from ? (from[place] as number) : place;
      searched[index] ??= folded(singleLine((labels[index] as string).slice(0, LONGEST_ITEM)));
      const text = searched[index];
      const score = matcher(text);
      if (score === undefined) continue;
      candidates.push(index);
      // Of two that match as well, the shorter is likelier. There are few ranks, so this sorts in linear time.
      const rank = options.isSorted ? score * 128 - Math.min(text.length, 127) : 0;
      (ranks.get(rank) ?? ranks.set(rank, []).get(rank))?.push(index);
    }
    const matches: number[] = [];
    for (const rank of [...ranks.keys()].sort((a, b) => b - a))
      for (const index of ranks.get(rank) ?? []) matches.push(index);
    [this.matches, this.candidates, this.matcher] = wanted === "" ? [] : [matches, candidates, matcher];
    this.applied = wanted;
  }
}
