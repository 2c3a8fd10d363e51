import stringWidth from "string-width";
import type { ResolvedProfile } from "../../../protocol/schemas/context.js";
import { BoundedCache } from "../cache.js";

const segmenter = new Intl.Segmenter("en");

/** A code point's entry holds its width when it stands alone, and these flags. 0 is "not yet asked". */
const WIDTH = 3;
const KNOWN = 4;
/** It can join the code point before it (a mark, a joiner, a skin tone), or one of its own kind (jamo, flags). */
const JOINS = 8;
/** It joins whatever follows it. */
const PREPENDS = 16;

/** Nothing below this joins a neighbour. */
const FIRST_JOINER = 0x300;
const WINDOW = 32;

interface Cluster {
  length: number;
  width: number;
}

function clusterCount(text: string): number {
  let count = 0;
  for (const _cluster of segmenter.segment(text)) count++;
  return count;
}

/**
 * Measures text in cells. string-width is the authority, but it is slow, and quadratic on Node 20. So it is asked
 * once for each code point, and once for each cluster of several; only short runs that can form one are segmented.
 */
export class Ruler {
  /** The width of the cluster that `next` last stepped over. */
  clusterWidth = 0;
  /** The widest cluster that `width` has met since this was last cleared. */
  widest = 0;
  /** Untouched pages of this cost no memory. */
  private readonly entries = new Uint8Array(0x110000);
  private readonly clusters = new BoundedCache<Cluster>(4096);

  constructor(
    private readonly byCodePoint: boolean,
    private readonly ambiguousIsNarrow: boolean,
  ) {
    this.entries.fill(KNOWN, 0, 0x20).fill(KNOWN | 1, 0x20, 0x7f);
  }

  /** Steps over the cluster that starts at `index`, and returns where it ends. */
  next(text: string, index: number): number {
    const point = text.codePointAt(index) as number;
    const entry = this.entryOf(point);
    const end = index + (point > 0xffff ? 2 : 1);
    if ((entry & JOINS) === 0 && !this.joinsAt(text, end)) {
      this.clusterWidth = entry & WIDTH;
      return end;
    }
    const cluster = this.clusterAt(text, index, WINDOW);
    this.clusterWidth = cluster.width;
    return index + cluster.length;
  }

  width(text: string, start = 0, end = text.length): number {
    const { entries } = this;
    let width = 0;
    let seen = 0;
    // Each code unit is taken as a cluster until one proves otherwise; then the last is taken back.
    let last = 0;
    let lastStart = start;
    for (let index = start; index < end; ) {
      const entry = entries[text.charCodeAt(index)] as number;
      if ((entry & ~WIDTH) === KNOWN) {
        seen |= last;
        last = entry & WIDTH;
        lastStart = index++;
      } else {
        if (lastStart < index && this.joinsAt(text, index)) {
          width -= last;
          index = lastStart;
        } else seen |= last;
        index = this.next(text, index);
        lastStart = index;
        width += this.clusterWidth;
        this.widest = Math.max(this.widest, this.clusterWidth);
        last = 0;
      }
      width += last;
    }
    this.widest = Math.max(this.widest, Math.min(seen | last, 2));
    return width;
  }

  /** Whether the code point at `index` may belong to the cluster before it. */
  joinsAt(text: string, index: number): boolean {
    if (index >= text.length || text.charCodeAt(index) < FIRST_JOINER) return false;
    return (this.entryOf(text.codePointAt(index) as number) & JOINS) !== 0;
  }

  /** Whether a cluster may run on from the end of one text into the next. */
  mayJoin(before: string, after: string): boolean {
    if (this.joinsAt(after, 0)) return true;
    const last = before.length - 1;
    const isPair = last > 0 && (before.codePointAt(last - 1) as number) > 0xffff;
    return last >= 0 && this.joinsAt(before, isPair ? last - 1 : last);
  }

  private entryOf(point: number): number {
    return this.entries[point] || this.learn(point);
  }

  private learn(point: number): number {
    const character = String.fromCodePoint(point);
    const width = stringWidth(character, { ambiguousIsNarrow: this.ambiguousIsNarrow });
    let entry = KNOWN | width;
    const isIdeograph = point >= 0x3400 && point <= 0x9fff;
    if (point >= FIRST_JOINER && !isIdeograph && clusterCount(`a${character}${character}a`) < 4) {
      entry |= clusterCount(`${character}a`) === 1 ? JOINS | PREPENDS : JOINS;
    }
    // A surrogate stays unknown, which sends `width` to the slow path at every pair.
    if (point < 0xd800 || point > 0xdfff) this.entries[point] = entry;
    return entry;
  }

  /** Two code points that cannot join never share a cluster, so the run to segment ends at the first such pair. */
  private clusterAt(text: string, start: number, window: number): Cluster {
    const limit = Math.min(text.length, start + window);
    let end = start;
    for (let previous = PREPENDS | JOINS; end < limit; ) {
      const point = text.codePointAt(end) as number;
      const entry = this.entryOf(point);
      if (!(entry & JOINS) && !(previous & (point < 0x80 ? PREPENDS : JOINS))) break;
      end += point > 0xffff ? 2 : 1;
      previous = entry;
    }
    const run = text.slice(start, end);
    const cluster = this.clusters.get(run) ?? this.clusters.set(run, this.firstCluster(run));
    const cutShort = cluster.length === run.length && end >= start + window && end < text.length;
    return cutShort ? this.clusterAt(text, start, window * 4) : cluster;
  }

  private firstCluster(run: string): Cluster {
    const cluster = segmenter.segment(run).containing(0)?.segment ?? run;
    if (!this.byCodePoint) {
      return { length: cluster.length, width: stringWidth(cluster, { ambiguousIsNarrow: this.ambiguousIsNarrow }) };
    }
    let width = 0;
    for (const character of cluster) {
      const point = character.codePointAt(0) as number;
      // As in wcwidth, Hangul vowels and finals add nothing to the consonant before them.
      const isHangulTail = (point >= 0x1160 && point <= 0x11ff) || (point >= 0xd7b0 && point <= 0xd7ff);
      if (!isHangulTail) width += this.entryOf(point) & WIDTH;
    }
    return { length: cluster.length, width };
  }
}

const rulers: Ruler[] = [];

export function rulerFor({ widthMode, ambiguousWidth }: Pick<ResolvedProfile, "widthMode" | "ambiguousWidth">): Ruler {
  const byCodePoint = widthMode === "codepoint";
  const slot = (byCodePoint ? 2 : 0) + ambiguousWidth - 1;
  rulers[slot] ??= new Ruler(byCodePoint, ambiguousWidth === 1);
  return rulers[slot];
}
