import type { ResolvedProfile } from "../../../protocol/schemas/context.js";
import type { Budget } from "../budget.js";
import { stringWidth } from "../libraries.js";
import { CONTROL_RANGES, sgrEnd } from "./escapes.js";

let segmenter: Intl.Segmenter | undefined;

function segmentsOf(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter("en");
  return segmenter.segment(text);
}

/** Latin letters, punctuation, arrows and borders. string-width takes 40 ms to load, and a box should not wait for it. */
export const NARROW_RANGES = [
  [0xa0, 0xac],
  [0xae, 0x2ff],
  [0x2010, 0x2027],
  [0x2190, 0x21ff],
  [0x2500, 0x25fc],
] as const;

/** A code point's entry holds its width when it stands alone, and these flags. 0 is "not yet asked". */
const WIDTH = 3;
const KNOWN = 4;
/** It can join the code point before it (a mark, a joiner, a skin tone), or one of its own kind (jamo, flags). */
const JOINS = 8;
/** It joins whatever follows it. */
const PREPENDS = 16;
/** The whole entry of a newline, a tab, or anything that `nextControl` finds. */
const CONTROL = 32;

/** In place of a column. */
export const INSIDE_CLUSTER = -1;

/** Nothing below this joins a neighbour. */
const FIRST_JOINER = 0x300;
const WINDOW = 32;
const SLOTS = 8192;
/** Asking the segmenter and string-width, in the budget's pieces. */
const ASKING_EFFORT = 150;

/** By cluster; or by code point, in a terminal that joins nothing, what follows a joiner, or whole emoji too. */
type Counting = "grapheme" | NonNullable<ResolvedProfile["joins"]>;

const JOINER = "\u200d";
/** The vowel AM of Thai and Lao takes a cell. string-width misses it, because it is a letter and not a mark. */
const TRAILING_AM = /(?<=[\p{L}\p{M}])[\u0e33\u0eb3]/gu;
const EMOJI_SEQUENCE = /^\p{Emoji}(\ufe0f|\p{Emoji_Modifier})/u;

interface Cluster {
  length: number;
  width: number;
}

function clusterCount(text: string): number {
  let count = 0;
  for (const _cluster of segmentsOf(text)) count++;
  return count;
}

/**
 * Measures text in cells. string-width is the authority, but it is slow, and quadratic on Node 20. So it is asked
 * once for each code point, and once for each cluster of several; only short runs that can form one are segmented.
 */
export class Ruler {
  /** The width of the cluster that `next` last stepped over. */
  clusterWidth = 0;
  scannedWidth = 0;
  /** The current call's, which pays for whatever has to be asked of string-width. */
  budget: Pick<Budget, "work"> | undefined;
  /** The widest cluster that `scan` has met since this was last cleared. */
  widest = 0;
  /** Untouched pages of this cost no memory. */
  private readonly entries = new Uint8Array(0x110000);
  /** One slot a hash, which is worked out as a run is found: to look in a map, the run would have to be cut out. */
  private readonly clusters: ({ run: string; cluster: Cluster } | undefined)[] = new Array(SLOTS).fill(undefined);
  private metHalfPair = false;

  constructor(
    private readonly counting: Counting,
    private readonly ambiguousIsNarrow: boolean,
  ) {
    // ASCII, the common ideographs and Hangul syllables are too many, and too plain, to ask about one by one.
    this.entries
      .fill(KNOWN | 1, 0x20, 0x7f)
      .fill(KNOWN | 2, 0x4e00, 0xa000)
      .fill(KNOWN | 2, 0xac00, 0xd7a4);
    for (const [first, last] of ambiguousIsNarrow ? NARROW_RANGES : []) this.entries.fill(KNOWN | 1, first, last + 1);
    for (const [first, last] of CONTROL_RANGES) this.entries.fill(CONTROL, first, last + 1);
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

  /** Measures from `start` up to the first control, and returns where that is. The width is left in `scannedWidth`. */
  scan(text: string, start: number): number {
    const { entries } = this;
    const end = text.length;
    let width = 0;
    let seen = 0;
    let index = start;
    while (index < end) {
      // Each code unit is taken as a cluster until one proves otherwise; then the last is taken back.
      const simpleFrom = index;
      let entry = 0;
      let last = 0;
      for (; index < end; index++) {
        entry = entries[text.charCodeAt(index)] as number;
        if ((entry & ~WIDTH) !== KNOWN) break;
        seen |= last;
        last = entry & WIDTH;
        width += last;
      }
      if (index > simpleFrom && entry !== CONTROL && this.joinsAt(text, index)) {
        width -= last;
        index--;
      } else seen |= last;
      if (index === end || entry === CONTROL) break;
      index = this.next(text, index);
      width += this.clusterWidth;
      if (this.clusterWidth > this.widest) this.widest = this.clusterWidth;
    }
    if (seen > 0 && this.widest < 2) this.widest = seen > 1 ? 2 : 1;
    this.scannedWidth = width;
    return index;
  }

  /** Notes the column of each offset, from 0 at `start` up to the first control, and returns where that is. */
  fillColumns(text: string, units: Uint16Array, start: number, columns: Int32Array): number {
    const { entries } = this;
    let column = 0;
    let index = start;
    for (let simpleFrom = index; index < units.length; ) {
      const entry = entries[units[index] as number] as number;
      if ((entry & ~WIDTH) === KNOWN) {
        columns[index++] = column;
        column += entry & WIDTH;
        continue;
      }
      if (entry === CONTROL) break;
      if (index > simpleFrom && this.joinsAt(text, index)) column = columns[--index] as number;
      const end = this.next(text, index);
      columns[index] = column;
      column += this.clusterWidth;
      while (++index < end) columns[index] = INSIDE_CLUSTER;
      simpleFrom = index;
    }
    columns[index] = column;
    return index;
  }

  /** The width of text whose only controls are SGR sequences, none inside a cluster; -1 for any other. */
  styledWidth(text: string): number {
    const { entries } = this;
    const { length } = text;
    this.metHalfPair = false;
    let width = 0;
    for (let index = 0; index < length; ) {
      const simpleFrom = index;
      let entry = 0;
      for (; index < length; index++) {
        entry = entries[text.charCodeAt(index)] as number;
        if ((entry & ~WIDTH) !== KNOWN) break;
        width += entry & WIDTH;
      }
      if (index === length) break;
      if (entry === CONTROL) {
        const start = index;
        index = sgrEnd(text, index);
        while (index > 0 && index < length && text.charCodeAt(index) === 0x1b) index = sgrEnd(text, index);
        if (index < 0) return -1;
        const mayJoin = start === simpleFrom ? this.mayJoin(text, start, text, index) : this.joinsAt(text, index);
        if (start > 0 && mayJoin) return -1;
        continue;
      }
      if (index > simpleFrom && this.joinsAt(text, index))
        width -= (entries[text.charCodeAt(--index)] as number) & WIDTH;
      index = this.next(text, index);
      width += this.clusterWidth;
    }
    return this.metHalfPair ? -1 : width;
  }

  /** A control has no width. */
  width(text: string): number {
    let width = 0;
    for (let index = 0; index < text.length; index++) {
      index = this.scan(text, index);
      width += this.scannedWidth;
    }
    return width;
  }

  /** Whether the code point at `index` may belong to the cluster before it. */
  joinsAt(text: string, index: number): boolean {
    if (index >= text.length || text.charCodeAt(index) < FIRST_JOINER) return false;
    return (this.entryOf(text.codePointAt(index) as number) & JOINS) !== 0;
  }

  /** Whether a cluster may run on from the text that ends at `end` into the text that starts at `start`. */
  mayJoin(before: string, end: number, after: string, start: number): boolean {
    if (this.joinsAt(after, start)) return true;
    if (end === 0 || before.charCodeAt(end - 1) < FIRST_JOINER) return false;
    const isPair = end > 1 && (before.codePointAt(end - 2) as number) > 0xffff;
    const entry = this.entryOf(before.codePointAt(end - (isPair ? 2 : 1)) as number);
    return (entry & (after.charCodeAt(start) < 0x80 ? PREPENDS : JOINS)) !== 0;
  }

  private entryOf(point: number): number {
    return this.entries[point] || this.learn(point);
  }

  private learn(point: number): number {
    this.budget?.work(ASKING_EFFORT);
    const character = String.fromCodePoint(point);
    const width = stringWidth()(character, { ambiguousIsNarrow: this.ambiguousIsNarrow });
    let entry = KNOWN | width;
    if (point >= FIRST_JOINER && clusterCount(`a${character}${character}a`) < 4) {
      entry |= clusterCount(`${character}a`) === 1 ? JOINS | PREPENDS : JOINS;
    }
    // A surrogate stays unknown, which sends `width` to the slow path at every pair.
    if (point < 0xd800 || point > 0xdfff) this.entries[point] = entry;
    else this.metHalfPair = true;
    return entry;
  }

  /** Two code points that cannot join never share a cluster, so the run to segment ends at the first such pair. */
  private clusterAt(text: string, start: number, window: number): Cluster {
    const limit = Math.min(text.length, start + window);
    let end = start;
    let hash = 0;
    for (let previous = PREPENDS | JOINS; end < limit; ) {
      const point = text.codePointAt(end) as number;
      const entry = this.entryOf(point);
      if (!(entry & JOINS) && !(previous & (point < 0x80 ? PREPENDS : JOINS))) break;
      end += point > 0xffff ? 2 : 1;
      hash = Math.imul(hash ^ point, 0x9e3779b1);
      previous = entry;
    }
    this.budget?.work((end - start) / 8);
    const slot = (hash >>> 16) % SLOTS;
    let known = this.clusters[slot];
    if (known?.run.length !== end - start || !text.startsWith(known.run, start)) {
      // A slice keeps the whole string that it came from alive; this makes a copy.
      const run = ` ${text.slice(start, end)}`.slice(1);
      known = { run, cluster: this.firstCluster(run) };
      if (window === WINDOW) this.clusters[slot] = known;
    }
    const { cluster } = known;
    const cutShort = cluster.length === end - start && end >= start + window && end < text.length;
    return cutShort ? this.clusterAt(text, start, window * 4) : cluster;
  }

  private firstCluster(run: string): Cluster {
    this.budget?.work(ASKING_EFFORT + run.length * 2);
    const { counting, ambiguousIsNarrow } = this;
    const segments = segmentsOf(run);
    let cluster = segments.containing(0)?.segment ?? run;
    if (counting === "grapheme") {
      const width = stringWidth()(cluster, { ambiguousIsNarrow }) + (cluster.match(TRAILING_AM)?.length ?? 0);
      return { length: cluster.length, width };
    }
    while (counting !== "none" && cluster.endsWith(JOINER) && run.charCodeAt(cluster.length) > 0x7f)
      cluster += segments.containing(cluster.length)?.segment;
    return {
      length: cluster.length,
      width: counting === "emoji" && EMOJI_SEQUENCE.test(cluster) ? 2 : this.sumOf(cluster),
    };
  }

  private sumOf(cluster: string): number {
    let [width, isJoined] = [0, false];
    for (const character of cluster) {
      const point = character.codePointAt(0) as number;
      // As in wcwidth, Hangul vowels and finals add nothing to the consonant before them.
      const isHangulTail = (point >= 0x1160 && point <= 0x11ff) || (point >= 0xd7b0 && point <= 0xd7ff);
      if (!isHangulTail && !isJoined) width += this.entryOf(point) & WIDTH;
      isJoined = character === JOINER && this.counting !== "none";
    }
    return width;
  }
}

const rulers: Partial<Record<Counting, Ruler>>[] = [{}, {}];

export function rulerFor({
  widthMode,
  joins = "none",
  ambiguousWidth,
}: Pick<ResolvedProfile, "widthMode" | "joins" | "ambiguousWidth">): Ruler {
  const counting = widthMode === "grapheme" ? widthMode : joins;
  const known = rulers[ambiguousWidth - 1] as (typeof rulers)[number];
  known[counting] ??= new Ruler(counting, ambiguousWidth === 1);
  return known[counting];
}
