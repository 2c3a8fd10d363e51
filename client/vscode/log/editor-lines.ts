import { type Bytes, LF } from "./bytes.js";

const CR = 0x0d;
const PIECE_BYTES = 1024 * 1024;

/** Finds where VS Code's lines start in a log. VS Code ends a line at a lone CR too, where the daemon sees a redraw. */
export class EditorLines {
  private starts = [0];
  private scanned = 0;
  private isAfterCr = false;

  constructor(private readonly bytes: Bytes) {}

  /** Make one call at a time. A line past the end gives the last one's offset. */
  async offsetOf(line: number): Promise<number> {
    // It reads one line further, since a CR at the end of a piece may be half of a CRLF.
    while (this.starts.length <= line + 1) {
      const piece = await this.bytes.read(this.scanned, this.scanned + PIECE_BYTES);
      if (piece.length === 0) break;
      this.scan(piece);
    }
    return this.starts[Math.min(line, this.starts.length - 1)] ?? 0;
  }

  /** Call it when the log may have been written again. */
  forget(): void {
    this.starts = [0];
    this.scanned = 0;
    this.isAfterCr = false;
  }

  private scan(piece: Buffer): void {
    for (let index = 0; index < piece.length; index++) {
      const byte = piece[index];
      if (byte === LF && this.isAfterCr) this.starts.pop();
      if (byte === LF || byte === CR) this.starts.push(this.scanned + index + 1);
      this.isAfterCr = byte === CR;
    }
    this.scanned += piece.length;
  }
}
