import type { Budget } from "../budget.js";
import { type Line, textOf } from "./line.js";
import { INSIDE_CLUSTER, type Ruler } from "./ruler.js";
import { isBoundSpace, Rank, rankWord } from "./word-breaks.js";

const SPACE = 0x20;
/** How much of each side decides whether a space is bound. */
const CONTEXT = 4;

/** Latin, Greek and Cyrillic. */
const isLetter = (code: number): boolean =>
  ((code | 0x20) - 0x61) >>> 0 < 26 || (code >= 0xc0 && code <= 0x24f) || (code >= 0x391 && code <= 0x481);
const isIdeograph = (code: number): boolean => code >= 0x4e00 && code <= 0x9fff;
/** Ideographs, Hangul syllables and emoji: none binds a space. */
const isWide = (code: number): boolean => isIdeograph(code) || (code >= 0xac00 && code <= 0xdfff);
const isStop = (code: number): boolean => code === 0x2c || code === 0x2e;

/** The one rank that `rankWord` would give all of a word, for the two commonest kinds; 0 for any other. */
function plainRank(text: string, start: number, end: number): number {
  let offset = start;
  while (offset < end && isLetter(text.charCodeAt(offset))) offset++;
  if (offset === end || (offset === end - 1 && isStop(text.charCodeAt(offset)))) return Rank.none;
  for (offset = start; offset < end && isIdeograph(text.charCodeAt(offset)); ) offset++;
  return offset === end ? Rank.good : 0;
}

/** Making a typed array costs as much as wrapping a short line, so those share these. */
const SHARED_LENGTH = 4096;
const [sharedColumns, sharedRanks] = [new Int32Array(SHARED_LENGTH + 1), new Uint8Array(SHARED_LENGTH)];

/** In printable ASCII, each offset is its own column. */
const ASCII_COLUMNS = sharedColumns.map((_, offset) => offset);
const NOT_ASCII = /[^ -~]/;

function fillColumns(columns: Int32Array, { spans }: Line, ruler: Ruler): void {
  let offset = 0;
  let column = 0;
  for (const { text } of spans) {
    const { length } = text;
    for (let index = 0; index < length; ) {
      const asciiFrom = index;
      for (; index < length && (text.charCodeAt(index) - SPACE) >>> 0 < 0x5f; index++) columns[offset++] = column++;
      if (index === length) break;
      // A mark makes the letter before it part of a cluster after all.
      const back = index > asciiFrom && ruler.joinsAt(text, index) ? 1 : 0;
      index -= back;
      offset -= back;
      column -= back;
      const end = ruler.next(text, index);
      columns[offset++] = column;
      column += ruler.clusterWidth;
      while (++index < end) columns[offset++] = INSIDE_CLUSTER;
    }
  }
  columns[offset] = column;
}

/**
 * The places in a line, by their offsets in its text. A word is ranked only when it is asked about, and few are.
 * Making one spoils the one before.
 */
export class Breaks {
  /** 0 is "not yet ranked". */
  private readonly ranks: Uint8Array;
  /** Of the text. V8 has many kinds of string, and is slow to read the length where it has met most of them. */
  readonly length: number;

  /** `columns` has the column of each offset, and of the end. */
  constructor(
    readonly text: string,
    private readonly columns: Int32Array,
    private readonly budget: Budget,
  ) {
    const { length } = text;
    this.length = length;
    this.ranks = length > SHARED_LENGTH ? new Uint8Array(length) : sharedRanks.fill(0, 0, length);
  }

  static of(line: Line, ruler: Ruler, budget: Budget): Breaks {
    const text = textOf(line);
    const { length } = text;
    const isShortAscii = length <= SHARED_LENGTH && length === line.width && !NOT_ASCII.test(text);
    if (isShortAscii) return new Breaks(text, ASCII_COLUMNS, budget);
    const columns = length > SHARED_LENGTH ? new Int32Array(length + 1) : sharedColumns;
    fillColumns(columns, line, ruler);
    return new Breaks(text, columns, budget);
  }

  cells(from: number, to: number): number {
    return (this.columns[to] as number) - (this.columns[from] as number);
  }

  /** The end of the most whole clusters from `start` that fit in `width`. */
  fitting(start: number, width: number): number {
    const { columns, length } = this;
    const most = (columns[start] as number) + width;
    // For most text this guess is right.
    let end = Math.min(start + width, length);
    while (end < length && (columns[end + 1] as number) <= most) end++;
    while (columns[end] === INSIDE_CLUSTER || (columns[end] as number) > most) end--;
    return end;
  }

  clusterEnd(start: number): number {
    let end = start + 1;
    while (this.columns[end] === INSIDE_CLUSTER) end++;
    return end;
  }

  /** A space that carries a mark is a letter. */
  isSpace(offset: number): boolean {
    return (
      this.text.charCodeAt(offset) === SPACE &&
      this.columns[offset] !== INSIDE_CLUSTER &&
      this.columns[offset + 1] !== INSIDE_CLUSTER
    );
  }

  afterSpaces(offset: number): number {
    let end = offset;
    while (end < this.length && this.isSpace(end)) end++;
    return end;
  }

  beforeSpaces(offset: number): number {
    let start = offset;
    while (start > 0 && this.isSpace(start - 1)) start--;
    return start;
  }

  wordEnd(offset: number): number {
    let end = this.text.indexOf(" ", offset);
    while (end >= 0 && !this.isSpace(end)) end = this.text.indexOf(" ", end + 1);
    return end < 0 ? this.length : end;
  }

  /** How good it is for a line to start at `offset`. */
  rankAt(offset: number): number {
    if (this.columns[offset] === INSIDE_CLUSTER || this.isSpace(offset)) return Rank.none;
    if (this.isSpace(offset - 1)) return this.rankAfterSpace(offset);
    if (this.ranks[offset] === 0) this.rankWordAround(offset);
    return this.ranks[offset] as number;
  }

  private rankAfterSpace(offset: number): number {
    const { text } = this;
    const end = this.beforeSpaces(offset);
    if (end === 0) return Rank.good;
    const last = text.charCodeAt(end - 1);
    const first = text.charCodeAt(offset);
    if ((isLetter(last) || isStop(last) || isWide(last)) && (isLetter(first) || isWide(first))) return Rank.good;
    this.budget.work(4 * CONTEXT);
    const isBound = isBoundSpace(text.slice(Math.max(0, end - CONTEXT), end), text.slice(offset, offset + CONTEXT));
    return isBound ? Rank.boundSpace : Rank.good;
  }

  private rankWordAround(offset: number): void {
    const { text, ranks } = this;
    let start = offset;
    while (start > 0 && !this.isSpace(start - 1)) start--;
    const end = this.wordEnd(offset);
    const rank = plainRank(text, start, end);
    if (rank > 0) for (let each = start; each < end; each++) ranks[each] = rank;
    else rankWord(text.slice(start, end), ranks.subarray(start, end), this.budget);
  }
}
