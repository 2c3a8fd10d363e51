/**
 * Cuts a patch that is still arriving into pieces that can be drawn one at a time. Each piece comes with the few
 * `earlier` lines that say where it is: the commit's line in a graph, the file's header, and for a cut inside a hunk,
 * a hunk header for the lines that are left.
 */
import { sum } from "../../math.js";
import { uncolored } from "./colors.js";
import { headerOf } from "./hunk.js";
import { graphWidthAt, patchLines, readPatch } from "./index.js";
import { type FilePatch, type Hunk, isFile, isIn, type Part, type Range, type WordDiff } from "./types.js";

/** A file that is longer than this is drawn in several pieces. */
const PIECE_LENGTH = 128 * 1024;

export interface Piece {
  content: string;
  earlier: string;
  more: boolean;
  wordDiff: WordDiff | undefined;
}

/** The first line that is kept, and the hunk that it is inside, with how many of that hunk's lines come before. */
interface Cut {
  at: number;
  inside?: { hunk: Hunk; taken: number };
  more?: boolean;
}

const textOf = (lines: string[]): string => lines.map((line) => `${line}\n`).join("");

function rangesAfter({ ranges, lines, wordDiff }: Hunk, taken: number): Range[] {
  const shown = lines.slice(0, taken);
  return ranges.map(({ start, count }, index) => {
    // A word diff does not say which rows are of the old file, so that count stays as an upper limit.
    if (wordDiff !== "none") return { start, count: index === 0 ? count : Math.max(0, count - taken) };
    const used = sum(shown, (line) => Number(isIn(line, index)));
    return { start: start + used, count: Math.max(0, count - used) };
  });
}

/** At an unchanged line if one is near, so that a change stays in one piece with what it replaces. */
function cutInside({ hunks }: FilePatch, end: number): Cut {
  const hunk = hunks.slice(-2).findLast(({ lines }) => lines.length > 1);
  if (!hunk) return { at: hunks.length > 1 ? (hunks.at(-1) as Hunk).at : end, more: true };
  const unchanged = hunk.lines.findLastIndex(({ sign }) => sign === " ");
  const taken = unchanged > hunk.lines.length / 2 ? unchanged : hunk.lines.length - 1;
  return { at: hunk.lines[taken]?.at as number, inside: { hunk, taken }, more: true };
}

export class PatchSplitter {
  private earlier: string[] = [];
  private pending = "";
  /** Of the hunk that the last cut was inside. */
  private wordDiff: WordDiff | undefined;

  constructor(private readonly givenWordDiff: WordDiff | undefined) {}

  get held(): number {
    return this.pending.length;
  }

  get isFull(): boolean {
    return this.pending.length >= PIECE_LENGTH;
  }

  add(text: string): void {
    this.pending += text;
  }

  /** What can be drawn now. A file that may have further hunks is taken as whole if the input `isPaused`. */
  take(isPaused: boolean): Piece | undefined {
    const whole = this.pending.lastIndexOf("\n") + 1;
    const hidden = this.earlier.length;
    const lines = this.earlier.concat(patchLines(this.pending.slice(0, whole)));
    const wordDiff = this.givenWordDiff ?? this.wordDiff;
    const parts = readPatch(lines, { wordDiff, more: true });
    const cut = this.cutOf(parts, lines, isPaused);
    if (cut.at <= hidden) return undefined;
    const content = textOf(lines.slice(hidden, cut.at));
    const piece = { content, earlier: textOf(this.earlier), more: cut.more ?? false, wordDiff };
    this.pending = this.pending.slice(content.length);
    this.earlier = earlierAt(cut, parts, lines);
    this.wordDiff = cut.inside?.hunk.wordDiff;
    return piece;
  }

  /** All that is left, once the input has ended. */
  finish(): Piece | undefined {
    if (this.pending === "") return undefined;
    const wordDiff = this.givenWordDiff ?? this.wordDiff;
    return { content: this.pending, earlier: textOf(this.earlier), more: false, wordDiff };
  }

  private cutOf(parts: Part[], lines: string[], isPaused: boolean): Cut {
    // The last line may be the start of a header or hunk, and is judged once the next has come.
    const isOpening = /^[| ]*(diff --|--- )/.test(uncolored(lines.at(-1) ?? ""));
    const last = parts.at(-1);
    if (!last) return { at: 0 };
    if (!isFile(last)) {
      const before = parts.at(-2);
      if (!isOpening) return { at: lines.length };
      return { at: before && isFile(before) && before.hunks.length === 0 ? before.at : last.at };
    }
    const hunk = last.hunks.at(-1);
    const isWhole = hunk ? !hunk.isShort : last.notes.includes("binary");
    if (isPaused && isWhole && (hunk?.wordDiff ?? "none") === "none") return { at: lines.length };
    if (last.at > this.earlier.length || !this.isFull) return { at: last.at };
    return cutInside(last, last.notes.includes("binary") ? lines.length : 0);
  }
}

function earlierAt({ at, inside }: Cut, parts: Part[], lines: string[]): string[] {
  const shown = parts.filter((part) => part.at < at);
  const last = shown.at(-1) as Part;
  const commit = shown.findLast((part) => !isFile(part) && graphWidthAt(part.text) !== undefined);
  const earlier = commit && commit !== last ? [lines[commit.at] as string] : [];
  if (!isFile(last)) return [...earlier, last.text];
  const header = [...earlier, ...lines.slice(last.at, last.bodyAt)];
  if (!inside) return header;
  // The old header says whether the hunk is coloured, and how its lines end.
  const old = lines[inside.hunk.at] as string;
  return [...header, old.replace(/@@+ [-+\d, ]+ @@+/, headerOf(rangesAfter(inside.hunk, inside.taken)))];
}
