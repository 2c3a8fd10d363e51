import type { WrapMode } from "../../../protocol/schemas/style.js";
import type { Budget } from "../budget.js";
import { addSpan, type Line, newLine, type Span, sliceLine } from "./line.js";
import type { Ruler } from "./ruler.js";

const SPACE = 0x20;
const HYPHEN = 0x2d;
const ZERO_WIDTH_SPACE = 0x200b;

const codes = (characters: string): Set<number> => new Set([...characters].map((each) => each.charCodeAt(0)));
const NEVER_FIRST = codes(`、。，．・：；？！）〕］｝〉》」』】〙〗々ゝゞヽヾー…’”,.:;?!)]}%`);
const NEVER_LAST = codes(`（〔［｛〈《「『【〘〖‘“([{`);

/** By a cluster's first code unit: Hangul, kana, ideographs (those past U+FFFF by their surrogate), full-width forms. */
function isCjk(code: number): boolean {
  if (code < 0x2e80) return code >= 0x1100 && code <= 0x11ff;
  if (code <= 0xd7ff) return code <= 0xa4cf || code >= 0xac00;
  return (code >= 0xd840 && code <= 0xd8bf) || (code >= 0xf900 && code <= 0xfaff) || (code >= 0xff00 && code <= 0xff9f);
}

const isWordCode = (code: number): boolean => code > HYPHEN && code < 0x7f;

/** Whether a line may break, other than at a space, before the cluster that starts with `code`. */
function canBreak(twoBack: number, previous: number, code: number): boolean {
  // A hyphen that starts a word is a sign or a flag.
  if (previous === HYPHEN) return twoBack !== SPACE && twoBack !== HYPHEN && code !== HYPHEN;
  if ((previous | code) < 0x1000) return false;
  if (previous === ZERO_WIDTH_SPACE) return true;
  return (isCjk(previous) || isCjk(code)) && !NEVER_FIRST.has(code) && !NEVER_LAST.has(previous);
}

/** A place between clusters: a span, an offset in its text, and the cells before it in that span and in the line. */
class Mark {
  span = 0;
  offset = 0;
  inSpan = 0;
  column = 0;

  set(span: number, offset: number, inSpan: number, column: number): void {
    this.span = span;
    this.offset = offset;
    this.inSpan = inSpan;
    this.column = column;
  }

  copy(other: Mark): void {
    this.set(other.span, other.offset, other.inSpan, other.column);
  }
}

/** Marks carry their columns, so nothing is measured again. */
function between(spans: readonly Span[], from: Mark, to: Mark): Line {
  const line = newLine();
  for (let index = from.span; index <= to.span && index < spans.length; index++) {
    const span = spans[index] as Span;
    const isFirst = index === from.span && from.offset > 0;
    if (!isFirst && index < to.span) {
      addSpan(line, span);
      continue;
    }
    const text = span.text.slice(isFirst ? from.offset : 0, index === to.span ? to.offset : undefined);
    const width = (index === to.span ? to.inSpan : span.width) - (isFirst ? from.inSpan : 0);
    addSpan(line, { text, pen: span.pen, width });
  }
  return line;
}

/** Adds the wrapped lines to `into`. One is too wide only for a cluster, or under word-only a word, that is. */
export function wrapLine(line: Line, width: number, mode: WrapMode, ruler: Ruler, budget: Budget, into: Line[]): void {
  if (line.width <= width || mode === "none") {
    into.push(line);
    return;
  }
  const { spans } = line;
  const byWord = mode !== "char";
  const start = new Mark();
  // The latest chance to break: where this line would end, and where the next would start.
  const end = new Mark();
  const resume = new Mark();
  const emit = (to: Mark): void => {
    budget.claim(3);
    if (to.column > start.column) into.push(between(spans, start, to));
  };
  let column = 0;
  let previous = 0;
  let twoBack = SPACE;
  for (let index = 0; index < spans.length; index++) {
    const { text } = spans[index] as Span;
    const spanStart = column;
    for (let offset = 0, next = 0; offset < text.length; offset = next) {
      const code = text.charCodeAt(offset);
      // Inside an ASCII word there is nothing to decide, short of its last letter or the end of the line.
      if (isWordCode(code) && isWordCode(previous)) {
        const limit = Math.min(text.length - 1, offset + width - (column - start.column));
        for (next = offset; next < limit && isWordCode(text.charCodeAt(next + 1)); ) next++;
        column += next - offset;
        if (next > offset) continue;
      }
      let cells = 1;
      next = offset + 1;
      if (code > 0x7e || code < SPACE || (next < text.length && text.charCodeAt(next) >= 0x300)) {
        next = ruler.next(text, offset);
        cells = ruler.clusterWidth;
      }
      const isSpace = byWord && code === SPACE && next === offset + 1;
      if (isSpace) {
        if (previous !== SPACE) end.set(index, offset, column - spanStart, column);
      } else {
        if (previous === SPACE) resume.set(index, offset, column - spanStart, column);
        else if (byWord && cells > 0 && previous !== 0 && canBreak(twoBack, previous, code)) {
          end.set(index, offset, column - spanStart, column);
          resume.copy(end);
        }
        if (column + cells - start.column > width) {
          if (resume.column > start.column) {
            emit(end);
            start.copy(resume);
          }
          if (column + cells - start.column > width && column > start.column && cells > 0 && mode !== "word-only") {
            end.set(index, offset, column - spanStart, column);
            emit(end);
            start.copy(end);
          }
        }
      }
      twoBack = previous || SPACE;
      // Only a space that is a chance to break counts as one.
      previous = code === SPACE && !isSpace ? 0xa0 : code;
      column += cells;
    }
  }
  const inked = previous === SPACE ? end.column - start.column : line.width;
  end.set(spans.length, 0, 0, column);
  into.push(sliceLine(between(spans, start, end), 0, Math.max(width, inked), ruler));
}

/** The widest stretch that has no chance to break in it. */
export function longestWord(line: Line, ruler: Ruler): number {
  let [longest, current, previous, twoBack] = [0, 0, SPACE, SPACE];
  for (const { text } of line.spans) {
    for (let offset = 0, next = 0; offset < text.length; offset = next) {
      const code = text.charCodeAt(offset);
      next = ruler.next(text, offset);
      const isSpace = code === SPACE && next === offset + 1;
      if (isSpace || (ruler.clusterWidth > 0 && canBreak(twoBack, previous, code))) current = 0;
      if (!isSpace) current += ruler.clusterWidth;
      longest = Math.max(longest, current);
      twoBack = previous;
      previous = code;
    }
  }
  return longest;
}
