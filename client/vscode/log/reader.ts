/**
 * Reads a log of any size by parts. The page holds one stretch of the file, which grows at the side that the user nears:
 *
 *   0                        start                          end        size
 *   |  not read  ...  |  run (earlier)  |  run, part by part  |  not read  |
 */

import type { Direction, LogPart, LogUpdate, Place, Sight } from "../messages.js";
import { type Bytes, isContinuation, LF, wholeCharacters } from "./bytes.js";
import { type Render, Run } from "./run.js";

/** The daemon tells a log's format from this many bytes. */
export const HEAD_BYTES = 16 * 1024;

const SIZES = {
  part: 128 * 1024,
  /** A log up to this size is one run, so that none of its folds is cut in two. */
  whole: 2 * 1024 * 1024,
  /** The page starts again when it holds more. */
  held: 16 * 1024 * 1024,
};

/** This many of the last bytes read are compared, to tell a log that has grown from one that was written again. */
const TAIL_BYTES = 256;

/** Make one call at a time, and use a new reader after one fails. */
export class LogReader {
  private start = 0;
  private last: Run | undefined;
  private head: Buffer = Buffer.alloc(0);
  private tail: Buffer = Buffer.alloc(0);
  private file = { size: 0, mtimeMs: 0 };
  private hasLater = false;

  constructor(
    private readonly bytes: Bytes,
    private readonly render: Render,
    private readonly sizes = SIZES,
  ) {}

  /** What the page needs next, if anything. `goal` is a place that it is about to go to. */
  async update(sight: Sight, goal?: Place): Promise<LogUpdate | undefined> {
    const place = goal ?? sight.place;
    const { last, sizes } = this;
    if (!last || (await this.isRewritten(last))) return this.open(place);
    const unread = this.file.size - last.end;
    if (place === "end" && unread > sizes.whole) return this.openAt("end");
    if (goal && goal !== "end" && !this.holds(goal.offset, last)) return this.open(goal);

    const isFull = last.end - this.start > sizes.held;
    if (sight.isNearStart && this.start > 0 && !goal) {
      return isFull ? this.openAt({ offset: this.start }) : this.updateOf([await this.readEarlier()], false);
    }
    if (unread === 0) return undefined;
    const isNeeded = place === "end" || sight.isNearEnd;
    if (isFull && isNeeded) return this.openAt(place === "end" ? place : { offset: last.end });
    if (!isNeeded && this.file.size > sizes.whole) return this.noteLater();
    const parts = await this.readOn(last, place === "end" ? this.file.size : last.end + sizes.part);
    return parts.length > 0 ? this.updateOf(parts, false) : undefined;
  }

  /** Starts again with one part, round a place. Its cost does not depend on the size of the log. */
  async openAt(place: Place): Promise<LogUpdate> {
    await this.readHead();
    const { part } = this.sizes;
    const lastPart = this.file.size - part;
    const wanted = place === "end" ? lastPart : Math.min(lastPart, place.offset - part / 2);
    const start = await this.lineStartAfter(wanted);
    return this.openRun(start, Math.min(start + part, this.file.size));
  }

  /** Whether the log is too large to be read whole. */
  async isLarge(): Promise<boolean> {
    return (await this.bytes.stat()).size > this.sizes.whole;
  }

  /** The text that the page holds. */
  async heldText(): Promise<string> {
    return (await this.bytes.read(this.start, this.last?.end ?? this.start)).toString();
  }

  /** The offset of the nearest error before a line's start, or from there on. It gives up once `isWanted` returns false. */
  async findError(direction: Direction, from: number, isWanted: () => boolean): Promise<number | undefined> {
    if (direction === "previous") {
      for (let end = from; end > 0 && isWanted(); ) {
        const part = await this.partBefore(end);
        const offset = errorOffsets(part).at(-1);
        if (offset !== undefined) return offset;
        end = part.run;
      }
      return undefined;
    }
    const run = new Run(from, this.head, this.render);
    while (isWanted()) {
      const bytes = wholeCharacters(await this.bytes.read(run.end, run.end + this.sizes.part));
      if (bytes.length === 0) break;
      const offset = errorOffsets(await run.add(bytes))[0];
      if (offset !== undefined) return offset;
    }
    return undefined;
  }

  private holds(offset: number, last: Run): boolean {
    return offset >= this.start && (offset < last.end || last.end === this.file.size);
  }

  private async open(place: Place): Promise<LogUpdate> {
    if (await this.isLarge()) return this.openAt(place);
    await this.readHead();
    return this.openRun(0, this.file.size);
  }

  private async openRun(start: number, end: number): Promise<LogUpdate> {
    this.start = start;
    this.tail = Buffer.alloc(0);
    this.last = new Run(start, this.head, this.render);
    return this.updateOf(await this.readOn(this.last, end), true);
  }

  private async readHead(): Promise<void> {
    this.file = await this.bytes.stat();
    this.head = await this.bytes.read(0, HEAD_BYTES);
  }

  /** Also true while the head is still being written, since the format may not have been clear before. */
  private async isRewritten({ end }: Run): Promise<boolean> {
    const before = this.file;
    this.file = await this.bytes.stat();
    if (this.file.size === before.size) return this.file.mtimeMs !== before.mtimeMs;
    if (this.file.size < before.size) return true;
    const head = await this.bytes.read(0, HEAD_BYTES);
    const tail = await this.bytes.read(end - this.tail.length, end);
    return !head.equals(this.head) || !tail.equals(this.tail);
  }

  private async readOn(run: Run, end: number): Promise<LogPart[]> {
    const parts: LogPart[] = [];
    const { size } = this.file;
    // Short of the file's end, it stops at the end of a line.
    const limit = end < size ? await this.lineStartAfter(end - this.sizes.part / 4) : size;
    while (run.end < limit) {
      const bytes = wholeCharacters(await this.bytes.read(run.end, Math.min(limit, run.end + this.sizes.part)));
      if (bytes.length === 0) break;
      parts.push(await run.add(bytes));
      this.tail = bytes.subarray(-TAIL_BYTES);
    }
    this.hasLater = limit < size;
    return parts;
  }

  /** Tells the page, once, that the log goes on after what it holds. */
  private noteLater(): LogUpdate | undefined {
    if (this.hasLater) return undefined;
    this.hasLater = true;
    return this.updateOf([], false);
  }

  private async readEarlier(): Promise<LogPart> {
    const part = await this.partBefore(this.start);
    this.start = part.run;
    return part;
  }

  private async partBefore(end: number): Promise<LogPart> {
    const start = await this.lineStartAfter(end - this.sizes.part);
    return new Run(start, this.head, this.render).add(await this.bytes.read(start, end));
  }

  /** In a very long line, it settles for the start of a character. */
  private async lineStartAfter(offset: number): Promise<number> {
    if (offset <= 0) return 0;
    const bytes = await this.bytes.read(offset, offset + this.sizes.part / 4);
    const lineEnd = bytes.indexOf(LF);
    if (lineEnd >= 0) return offset + lineEnd + 1;
    let skipped = 0;
    while (skipped < 3 && isContinuation(bytes[skipped])) skipped++;
    return offset + skipped;
  }

  private updateOf(parts: LogPart[], isNew: boolean): LogUpdate {
    const extent = { start: this.start, end: this.last?.end ?? 0, size: this.file.size, hasLater: this.hasLater };
    return { isNew, parts, extent };
  }
}

function errorOffsets({ errors, rows, from }: LogPart): number[] {
  return errors.flatMap(({ line, severity }) => (severity === "error" ? (rows[line - from]?.offset ?? []) : []));
}
