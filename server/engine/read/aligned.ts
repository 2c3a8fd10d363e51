import type { RowReader } from "./delimited.js";

/** The blank stretch between two headers, and the place in it where the rows are cut. */
interface Gap {
  start: number;
  end: number;
  cut: number;
}

/** As under the header of sqlite's and pip's tables. */
const RULE = /^[-=─ ]+$/;

const isBlankAt = (line: string, index: number): boolean => index >= line.length || line[index] === " ";

/** The end of the longest stretch of the gap in which the most rows are blank. */
function bestCut(start: number, end: number, rows: string[]): number {
  let [cut, best, stretch, previous] = [start, { blanks: -1, stretch: 0 }, 0, -1];
  for (let index = start; index < end; index++) {
    const blanks = rows.filter((row) => isBlankAt(row, index)).length;
    stretch = blanks === previous ? stretch + 1 : 1;
    previous = blanks;
    if (blanks > best.blanks || (blanks === best.blanks && stretch >= best.stretch))
      [cut, best] = [index, { blanks, stretch }];
  }
  return cut;
}

/**
 * Two spaces between the header's words always part columns. One does only if the rows show it, by being blank there
 * and having something under the next word; and never in a phrase such as "Mounted on".
 */
function gapsOf(header: string, rows: string[]): Gap[] {
  const gaps: Gap[] = [];
  const words = [...header.matchAll(/\S+/g)].map(({ index, 0: word }) => ({ start: index, end: index + word.length }));
  const isCommon = (test: (row: string) => boolean, share: number): boolean =>
    rows.filter(test).length > rows.length * share;
  for (const [index, word] of words.entries()) {
    const start = words[index - 1]?.end ?? 0;
    const isPhrase = /\p{Lu}\p{Ll}+ \p{Ll}$/u.test(header.slice(words[index - 1]?.start, word.start + 1));
    // The first column may have no header, as in what free prints.
    const isApart =
      !isPhrase &&
      (index === 0
        ? isCommon((row) => /^\S+ /.test(row.slice(0, word.start)), 0.5)
        : word.start - start > 1 ||
          isCommon((row) => isBlankAt(row, start) && row.slice(word.start, word.end).trim() !== "", 0.25));
    if (isApart) gaps.push({ start, end: word.start, cut: bestCut(start, word.start, rows) });
  }
  return gaps;
}

/** Columns that are lined up with spaces, as ps, df, docker and kubectl print them. */
export class AlignedReader implements RowReader {
  private readonly gaps: Gap[];
  /** Whether two spaces part all the columns, so that one space never does. */
  private readonly isRoomy: boolean;
  private rest = "";
  private rows = 0;

  /** `lines` are the file's first, without the blank ones. */
  constructor([header = "", ...lines]: string[]) {
    this.gaps = gapsOf(
      header,
      lines.filter((line) => !RULE.test(line)),
    );
    this.isRoomy = this.gaps.every(({ start, end }) => end - start > 1);
  }

  /** How many of the lines keep to the columns, from 0 to 1. */
  agreement(lines: string[]): number {
    const count = this.gaps.length + 1;
    const keeps = (line: string): boolean => {
      const words = line.trim().split(/ +/).length;
      // Under a header of several columns, more words are a command line at the end.
      return this.gaps.every(({ cut }) => isBlankAt(line, cut)) || words === count || (words > count && count > 3);
    };
    return this.gaps.length === 0 ? 0 : lines.filter(keeps).length / lines.length;
  }

  read(piece: string, isLast: boolean): string[][] {
    const lines = piece.split("\n");
    lines[0] = this.rest + lines[0];
    this.rest = isLast ? "" : (lines.pop() as string);
    return lines
      .filter((line) => line.trim() !== "" && !(this.rows++ === 1 && RULE.test(line)))
      .map((line) => this.cellsOf(line));
  }

  private cutsBefore(end: number): number[] {
    const count = this.gaps.findIndex(({ cut }) => cut >= end);
    return (count < 0 ? this.gaps : this.gaps.slice(0, count)).map(({ cut }) => cut);
  }

  /** Places are the last thing trusted, since a wide character or a long value moves all that comes after it. */
  private cellsOf(line: string): string[] {
    const count = this.gaps.length + 1;
    const words = line.trim().split(this.isRoomy ? / {2,}/ : / +/);
    if (words.length === count) return words;
    const cuts = this.cutsBefore(line.length);
    const isMoved = !cuts.every((cut) => isBlankAt(line, cut));
    // A value that runs over a cut stays whole.
    const ends = cuts.map((cut) => cut + Math.max(0, line.slice(cut).search(/ |$/)));
    const cells = [0, ...ends].map((start, index) => line.slice(start, ends[index]).trim());
    if (this.isRoomy || words.length < count || !(isMoved || cells.slice(1).includes(""))) return cells;
    const last = new RegExp(`^(?: *[^ ]+(?= )){${count - 1}}`).exec(line)?.[0].length;
    return [...words.slice(0, count - 1), line.slice(last).trim()];
  }
}
