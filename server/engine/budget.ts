import { type Limits, overLimit } from "../../protocol/limits.js";

/** Thrown when a call is more work than its thread should do. The engine is pure, so it can start again elsewhere. */
export class Outgrown extends Error {}

/** Counts what one call makes, so that it is refused before the memory is spent. */
export class Budget {
  private pieces = 0;
  private effort = 0;

  /** `mostEffort` is in pieces; a piece takes about a tenth of a microsecond. */
  constructor(
    readonly limits: Limits,
    private readonly mostEffort = Number.POSITIVE_INFINITY,
  ) {}

  /** Claims room for spans, lines or nodes. */
  claim(pieces: number): void {
    this.pieces += pieces;
    if (this.pieces > this.limits.pieces) throw overLimit("pieces", this.limits);
    this.work(pieces);
  }

  /** Announces work that takes time but leaves nothing behind. */
  work(effort: number): void {
    this.effort += effort;
    if (this.effort > this.mostEffort) throw new Outgrown();
  }

  /** Claims room for text that the call makes, rather than carries. */
  claimText(length: number): void {
    this.claim(length / 2);
  }

  checkArea(width: number, height: number): void {
    if (width * height > this.limits.cells) throw overLimit("cells", this.limits);
    this.work((width * height) / 32);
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
