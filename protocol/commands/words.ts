import { UsageError } from "./arguments.js";

/**
 * Splits a command line as sh does, as it arrives, but expands nothing: $, `, #, *, | and ; are text.
 *
 *   style 'a b'"c\"" d\ e ''   gives   style, a bc", d e, and an empty word
 */
export class WordSplitter {
  readonly words: string[] = [];
  /** The bytes that it has taken. */
  size = 0;
  /** As Latin-1, so that a character may be split between chunks. Undefined between words. */
  private word: string | undefined;
  private quote: string | undefined;
  private isEscaped = false;

  /** Returns what follows the line, once that has ended. */
  push(chunk: Buffer): Buffer | undefined {
    for (const { 0: piece, index } of chunk.toString("latin1").matchAll(/[^ \t\r\n'"\\]+|[\s\S]/g)) {
      this.size += piece.length;
      if (this.take(piece)) return chunk.subarray(index + 1);
    }
    return undefined;
  }

  /** The input has ended, which ends the line too. */
  finish(): void {
    if (this.quote) throw new UsageError(`the command line has a ${this.quote} that is never closed`);
    if (this.isEscaped) this.add("\\");
    this.endWord();
  }

  get openQuote(): string | undefined {
    return this.quote;
  }

  /** Whether the piece ends the line. */
  private take(piece: string): boolean {
    if (this.isEscaped) {
      this.isEscaped = false;
      // Between double quotes, a backslash before most characters is itself.
      if (piece !== "\n") this.add(this.quote && !/^["\\$`]/.test(piece) ? `\\${piece}` : piece);
    } else if (piece === "\\" && this.quote !== "'") this.isEscaped = true;
    else if (piece === this.quote) this.quote = undefined;
    else if (this.quote) this.add(piece);
    else if (piece === "'" || piece === '"') {
      this.quote = piece;
      this.add("");
    } else if (/^[ \t\r\n]$/.test(piece)) {
      this.endWord();
      return piece === "\n";
    } else this.add(piece);
    return false;
  }

  private add(text: string): void {
    this.word = (this.word ?? "") + text;
  }

  private endWord(): void {
    if (this.word !== undefined) this.words.push(Buffer.from(this.word, "latin1").toString());
    this.word = undefined;
  }
}
