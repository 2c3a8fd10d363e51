import { type Limits, overLimit } from "../../protocol/limits.js";
import { sum } from "./math.js";

/** Thrown when a call is more work than its thread should do. The engine is pure, so it can start again elsewhere. */
export class Outgrown extends Error {}

const CHECK_INTERVAL = 2000;

/** Counts what one call makes, so that it is refused before the memory is spent. */
export class Budget {
  private pieces = 0;
  private effort = 0;
  private nextCheck: number;

  /** Effort is counted in pieces, of about a tenth of a microsecond. `isOverdue` catches work that costs more than it said. */
  constructor(
    readonly limits: Limits,
    private readonly mostEffort = Number.POSITIVE_INFINITY,
    private readonly isOverdue?: () => boolean,
  ) {
    this.nextCheck = isOverdue ? CHECK_INTERVAL : mostEffort;
  }

  /** How much of its effort has been used. Over 1, it has been outgrown. */
  get share(): number {
    return this.effort / this.mostEffort;
  }

  /** For another turn at the same work. */
  renew(): void {
    this.effort = 0;
  }

  /** For other work. */
  restart(): void {
    this.effort = 0;
    this.pieces = 0;
  }

  /** Claims room for spans, lines or nodes. */
  claim(pieces: number): void {
    this.pieces += pieces;
    if (this.pieces > this.limits.pieces) throw overLimit("pieces", this.limits);
    this.work(pieces);
  }

  /** Throws now what claiming this many pieces would throw later. */
  expect(pieces: number): void {
    if (this.pieces + pieces > this.limits.pieces) throw overLimit("pieces", this.limits);
    this.expectWork(pieces);
  }

  /** Likewise, for work. */
  expectWork(effort: number): void {
    if (this.effort + effort > this.mostEffort) throw new Outgrown();
  }

  /** Whether there is room for so many pieces for each match of a global pattern. Only a long text is searched. */
  hasRoomForEach(pattern: RegExp, text: string, pieces: number): boolean {
    let room = (this.limits.pieces - this.pieces) / pieces;
    if (text.length <= room) return true;
    this.work(text.length / 4);
    for (pattern.lastIndex = 0; room >= 0 && pattern.test(text); ) room--;
    return room >= 0;
  }

  /** For what a library will make of a text, which cannot be counted as it is made. */
  expectEach(pattern: RegExp, text: string, pieces: number): void {
    if (!this.hasRoomForEach(pattern, text, pieces)) throw overLimit("pieces", this.limits);
  }

  /** Announces work that takes time but leaves nothing behind. */
  work(effort: number): void {
    this.effort += effort;
    if (this.effort <= this.nextCheck) return;
    if (this.effort > this.mostEffort || this.isOverdue?.()) throw new Outgrown();
    this.nextCheck = this.effort + CHECK_INTERVAL;
  }

  /** Announces work of unknown length, which only a worker may do. */
  leaveMainThread(): void {
    if (Number.isFinite(this.mostEffort)) throw new Outgrown();
  }

  /** Claims room for text that the call makes, rather than carries. */
  claimText(length: number): void {
    this.claim(length / 2);
  }

  checkArea(width: number, height: number): void {
    if (width * height > this.limits.cells) throw overLimit("cells", this.limits);
    this.work((width * height) / 32);
  }

  /** Lines that nothing pads cost only their own length. */
  checkLines(lines: readonly { width: number }[]): void {
    this.checkArea(
      sum(lines, (line) => line.width),
      1,
    );
  }

  checkSize(size: number): number {
    if (Math.abs(size) > this.limits.size) throw overLimit("size", this.limits);
    return size;
  }

  checkOutput(length: number): void {
    if (length > this.limits.resultBytes) throw overLimit("resultBytes", this.limits);
    if (length / 16 > this.mostEffort) throw new Outgrown();
  }
}
