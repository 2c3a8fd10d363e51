import type { WrapMode } from "../../../protocol/schemas/style.js";
import type { Budget } from "../budget.js";
import { Breaks } from "./breaks.js";
import { addSpan, type Line, newLine, type Span, sliceLine, textOf } from "./line.js";
import type { Ruler } from "./ruler.js";
import { Rank } from "./word-breaks.js";

export const SOFT_HYPHEN = "\u00ad";

/** Under word-only, a URL is a word: of its punctuation, only a hyphen is a place to break. */
const NAME_PUNCTUATION = /[!-,./:-@[-`{-~]/;

/** Takes stretches off a line from left to right. Their widths are known, so nothing is measured again. */
class Cutter {
  private index = 0;
  private spanStart = 0;

  constructor(
    private readonly spans: readonly Span[],
    private readonly breaks: Breaks,
  ) {}

  cut(from: number, to: number): Line {
    const line = newLine();
    for (let span = this.spans[this.index]; span && this.spanStart < to; span = this.spans[++this.index]) {
      const { spanStart } = this;
      const spanEnd = spanStart + span.text.length;
      const start = Math.max(from, spanStart);
      const end = Math.min(to, spanEnd);
      if (end - start === span.text.length) addSpan(line, span);
      else if (end > start) {
        const text = span.text.slice(start - spanStart, end - spanStart);
        addSpan(line, { text, pen: span.pen, width: this.breaks.cells(start, end) });
      }
      if (spanEnd > to) break;
      this.spanStart = spanEnd;
    }
    return line;
  }
}

const isHyphenated = ({ text }: Breaks, offset: number): boolean => text.charCodeAt(offset - 1) === 0xad;

function rankIn(breaks: Breaks, offset: number, mode: WrapMode): number {
  const rank = breaks.rankAt(offset);
  const isInName =
    mode === "word-only" && rank === Rank.lastResort && NAME_PUNCTUATION.test(breaks.text.charAt(offset - 1));
  return isInName ? Rank.none : rank;
}

/** The last of the best places up to `limit`, or 0 if there is none. */
function bestBreak(breaks: Breaks, start: number, limit: number, width: number, mode: WrapMode): number {
  let best = 0;
  let bestRank: number = Rank.none;
  for (let offset = limit; offset > start && bestRank < Rank.good; offset--) {
    const rank = rankIn(breaks, offset, mode);
    if (rank <= bestRank || (isHyphenated(breaks, offset) && breaks.cells(start, offset) >= width)) continue;
    best = offset;
    bestRank = rank;
  }
  return best;
}

/** Where the line after the one that begins at `start` begins, given that only up to `fitting` fits. */
function nextStart(breaks: Breaks, start: number, fitting: number, width: number, mode: WrapMode): number {
  const { length } = breaks;
  if (mode === "char") return fitting > start ? fitting : breaks.clusterEnd(start);
  const limit = breaks.afterSpaces(fitting);
  const best = limit === length ? length : bestBreak(breaks, start, limit, width, mode);
  if (best > 0) return best;
  if (mode === "word") return breaks.afterSpaces(fitting > start ? fitting : breaks.clusterEnd(start));
  let offset = limit + 1;
  while (offset < length && rankIn(breaks, offset, mode) === Rank.none) offset++;
  return offset;
}

/**
 * Gives `take` the offsets of each row, and of the next. Each takes all that fits, and then gives back to its best break. At width 11:
 *
 *   on 2024-01-15 at noon    "on 2024-01-" fits, and the space is a better break than the hyphen:    on
 *      2024-01-15 at noon    "2024-01-15 " fits:                                                     2024-01-15
 *
 * A row is too wide only for a cluster, or under word-only a word, that is.
 */
export function eachRow(
  breaks: Breaks,
  width: number,
  mode: WrapMode,
  budget: Budget,
  keepsSpaces: boolean,
  take: (start: number, end: number, next: number) => void,
): void {
  const { length } = breaks;
  for (let start = 0, next = 0; start < length; start = next) {
    budget.claim(3);
    const fitting = breaks.fitting(start, width);
    next = fitting === length ? length : nextStart(breaks, start, fitting, width, mode);
    const inkEnd = mode === "char" ? next : breaks.beforeSpaces(next);
    // The spaces at a break go; those at the very end stay, as far as they fit. If all are kept, the rest go on.
    const end = keepsSpaces || next === length ? Math.max(inkEnd, Math.min(next, fitting)) : inkEnd;
    if (keepsSpaces) next = end;
    if ((end > start && breaks.cells(start, end) > 0) || next === length) take(start, Math.max(start, end), next);
  }
}

/** Adds the wrapped lines to `into`. */
export function wrapLine(
  line: Line,
  width: number,
  mode: WrapMode,
  ruler: Ruler,
  budget: Budget,
  into: Line[],
  keepsSpaces = false,
): void {
  if (line.width <= width || mode === "none") {
    into.push(line);
    return;
  }
  const breaks = Breaks.of(line, ruler, budget);
  const cutter = new Cutter(line.spans, breaks);
  eachRow(breaks, width, mode, budget, keepsSpaces, (start, end, next) => {
    const part = cutter.cut(start, end);
    if (isHyphenated(breaks, next) && next < breaks.length && part.width > 0 && part.width < width)
      addSpan(part, { text: "-", pen: (part.spans.at(-1) as Span).pen, width: 1 });
    into.push(part);
  });
}

export function trimmed(line: Line, ruler: Ruler): Line {
  const text = textOf(line);
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return sliceLine(line, text.search(/[^ ]|$/), line.width - (text.length - end), ruler);
}

/** Terminals draw a soft hyphen wherever it is, so none may reach them. */
export function withoutSoftHyphens({ spans }: Line): Line {
  const line = newLine();
  for (const span of spans) addSpan(line, { ...span, text: span.text.replaceAll(SOFT_HYPHEN, "") });
  return line;
}

/** The widest stretch that has no space or good break in it; or `least`, which spares a look at narrower words. */
export function longestWord(line: Line, ruler: Ruler, budget: Budget, least = 0): number {
  const breaks = Breaks.of(line, ruler, budget);
  let longest = least;
  for (let word = breaks.afterSpaces(0), end = 0; word < breaks.length; word = breaks.afterSpaces(end)) {
    end = breaks.wordEnd(word);
    if (breaks.cells(word, end) <= longest) continue;
    for (let start = word, offset = word + 1; offset <= end; offset++) {
      if (offset < end && breaks.rankAt(offset) !== Rank.good) continue;
      longest = Math.max(longest, breaks.cells(start, offset) + Number(offset < end && isHyphenated(breaks, offset)));
      start = offset;
    }
  }
  return longest;
}
