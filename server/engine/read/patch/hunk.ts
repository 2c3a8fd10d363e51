/**
 * A hunk's lines. Nothing in its header says whether it is a word diff, so it is first read as an ordinary hunk, and
 * taken for a word diff only if its lines do not add up.
 */
import { splitColor, uncolored } from "./colors.js";
import type { Cursor } from "./cursor.js";
import { isAtNames } from "./header.js";
import { type Hunk, isIn, type PatchLine, type Range, type Segment, type Sign, type WordDiff } from "./types.js";
import { coloredSegments, hasColoredMarks, hasColoredWords, hasMarks, markedSegments } from "./words.js";

const HEADER = /^@{2,} ((?:-\d{1,15}(?:,\d{1,20})? )+\+\d{1,15}(?:,\d{1,20})?) @{2,} ?(.*)/s;
const NEXT_PART = /^(@@+ -\d|diff --(git|cc|combined) |(commit |From )?[\da-f]{7,64}( |$)|Submodule )/;

export interface HunkOptions {
  /** Undefined to work it out. */
  wordDiff: WordDiff | undefined;
  /** Whether the input goes on, so that the last hunk may lack lines. */
  more: boolean;
  /** Whether git wrote it, so that its counts are right. */
  isTrusted: boolean;
}

export const isAtHunk = (cursor: Cursor): boolean => HEADER.test(cursor.plain());

export function headerOf(ranges: Range[]): string {
  const ats = "@".repeat(ranges.length);
  const written = ranges.map(({ start, count }, index) => `${index < ranges.length - 1 ? "-" : "+"}${start},${count}`);
  return `${ats} ${written.join(" ")} ${ats}`;
}

function signOf(signs: string): Sign {
  if (signs.includes("-")) return "-";
  return signs.includes("+") ? "+" : " ";
}

class HunkReader {
  private readonly isColored: boolean;
  /** A patch that was itself saved with CRLF has one CR too many on each line. */
  private readonly hasExtraCr: boolean;

  constructor(
    private readonly cursor: Cursor,
    private readonly hunk: Hunk,
    private readonly options: HunkOptions,
  ) {
    const header = cursor.raw() ?? "";
    this.isColored = header.includes("\x1b[") && /^\x1b|@@\x1b/.test(header.slice(0, header.indexOf(" @@") + 4));
    this.hasExtraCr = header.endsWith("\r");
  }

  read(): Hunk {
    const { cursor, hunk, options } = this;
    const first = ++cursor.index;
    const addsUp = this.readSigned();
    const signed = { ...hunk };
    const end = cursor.index;
    const isPorcelain = cursor.plain() === "~";
    if (hunk.ranges.length > 2 || options.wordDiff === "none") return hunk;
    const hasChange = hunk.lines.some(({ sign }) => sign !== " ");
    if (!options.wordDiff && addsUp && hasChange && !isPorcelain) return hunk;
    cursor.index = first;
    if (options.wordDiff ? options.wordDiff === "porcelain" : isPorcelain && this.readsAsPorcelain())
      return this.readPorcelain();
    const rows = this.readRows();
    const form = options.wordDiff ?? this.formOf(rows, hasChange);
    if (form === "none") {
      cursor.index = end;
      return signed;
    }
    const segmentsOf = this.isColored ? coloredSegments : markedSegments;
    const lines = rows.map((row, index) => wordLine(first + index, segmentsOf(row)));
    return { ...hunk, wordDiff: form, lines, isShort: rows.length < this.count(1) };
  }

  private count(index: number): number {
    return this.hunk.ranges[index]?.count ?? 0;
  }

  private line(): string | undefined {
    const line = this.cursor.raw();
    return this.hasExtraCr ? line?.replace(/\r$/, "") : line;
  }

  /** Its counts say where it ends; but people and models write wrong ones. Returns whether they were right. */
  private readSigned(): boolean {
    const { cursor, hunk, options } = this;
    const columns = hunk.ranges.length - 1;
    const left = hunk.ranges.map(({ count }) => count);
    for (let line = this.line(); line !== undefined; cursor.index++, line = this.line()) {
      const { color, plain } = this.isColored ? splitColor(line, columns) : { color: "", plain: line };
      const last = hunk.lines.at(-1);
      if (plain.startsWith("\\ ") && last) {
        last.lacksNewline = true;
        continue;
      }
      const signs = plain.slice(0, columns).padEnd(columns);
      if (!/^[-+ ]+$/.test(signs)) break;
      if (left.every((count) => count <= 0) && (options.isTrusted || /^(---?( |$)|$)/.test(plain))) break;
      if (!options.isTrusted && !isLastPair(left) && isAtNames(cursor) && cursor.plain(2).startsWith("@@ ")) break;
      const read = { at: cursor.index, signs, sign: signOf(signs), text: plain.slice(columns), color };
      hunk.lines.push(read);
      for (const [index, count] of left.entries()) if (isIn(read, index)) left[index] = count - 1;
    }
    hunk.isShort = left.some((count) => count > 0);
    const isCut = options.more && cursor.remaining === 0;
    return left.every((count) => count === 0 || (isCut && count > 0));
  }

  /** A word diff has a row for each new line, and up to one more for each old one. */
  private readRows(): string[] {
    const { cursor } = this;
    const rows: string[] = [];
    const least = this.count(1);
    for (let row = this.line(); row !== undefined; cursor.index++, row = this.line()) {
      const next = cursor.plain() || cursor.plain(1);
      if (rows.length >= least + this.count(0) || (rows.length >= least && NEXT_PART.test(next))) break;
      // Only git writes word diffs. Without this, each wrong count in a patch could have all the rest read again.
      if (isAtHunk(cursor)) break;
      rows.push(row);
    }
    return rows;
  }

  private formOf(rows: string[], hasChange: boolean): WordDiff {
    if (this.isColored ? rows.some(hasColoredMarks) : rows.some(hasMarks)) return "plain";
    // A coloured line of an ordinary hunk has its colour before its sign.
    const isWords = (row: string): boolean => hasColoredWords(row) && !/^\x1b\[[\d;:]+m[-+]/.test(row);
    if (this.isColored && rows.some(isWords)) return "color";
    // Where only white space changed, a word diff marks nothing.
    return hasChange || !this.options.isTrusted ? "none" : "plain";
  }

  /** A file may have a line that is only a tilde. */
  private readsAsPorcelain(): boolean {
    const { cursor } = this;
    let ahead = 0;
    let tildes = 0;
    for (; /^([-+ ]|~$)/.test(cursor.plain(ahead)); ahead++) if (cursor.plain(ahead) === "~") tildes++;
    return tildes >= this.count(1) || (this.options.more && ahead === cursor.remaining);
  }

  /** Each segment has a line, and a tilde ends the row. */
  private readPorcelain(): Hunk {
    const { cursor, hunk } = this;
    const lines: PatchLine[] = [];
    let segments: Segment[] = [];
    let at = cursor.index;
    for (; /^([-+ ]|~$)/.test(cursor.plain()); cursor.index++) {
      const line = this.line() as string;
      const plain = this.isColored ? splitColor(line, 1).plain : line;
      if (uncolored(plain) !== "~") segments.push({ sign: plain[0] as Sign, text: plain.slice(1) });
      else {
        lines.push(wordLine(at, segments));
        segments = [];
        at = cursor.index + 1;
      }
    }
    if (segments.length > 0) lines.push(wordLine(at, segments));
    return { ...hunk, wordDiff: "porcelain", lines, isShort: segments.length > 0 || lines.length < this.count(1) };
  }
}

/** If one line of each file is owed, `--- a` and `+++ b` are those lines, and no header. */
const isLastPair = (left: number[]): boolean => left.every((count) => count === 1);

function wordLine(at: number, segments: Segment[]): PatchLine {
  return { at, signs: "", sign: " ", text: segments.map(({ text }) => text).join(""), segments };
}

/** Undefined if none begins here. */
export function readHunk(cursor: Cursor, options: HunkOptions): Hunk | undefined {
  const [, written, heading = ""] = HEADER.exec(cursor.plain()) ?? [];
  if (written === undefined) return undefined;
  const ranges = written.split(" ").map((range) => {
    const [start, count = 1] = range.slice(1).split(",");
    return { start: Number(start), count: Number(count) };
  });
  const hunk: Hunk = { at: cursor.index, ranges, heading, wordDiff: "none", lines: [], isShort: false };
  return new HunkReader(cursor, hunk, options).read();
}
