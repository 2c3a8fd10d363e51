const LF = 0x0a;
const EMPTY: Buffer = Buffer.alloc(0);
const LONGEST_HEADERS = 4096;
const HEAD_BYTES = 256;
const HEADER_STARTS = ["content-length:", "content-type:"];

export type Framing = "lines" | "headers";

export type Incoming =
  | { kind: "message"; bytes: Buffer }
  /** The message is being skipped. `head` is its start, where its id may be. */
  | { kind: "oversize"; head: string }
  /** There is no telling where the next message starts. */
  | { kind: "broken"; reason: string };

function isBlank(byte: number | undefined): boolean {
  return byte === 0x20 || byte === LF || byte === 0x0d || byte === 0x09;
}

/** Cuts a byte stream into messages: one a line, or with Content-Length headers, as its first bytes say. */
export class MessageReader {
  framing: Framing | undefined;
  private buffer = EMPTY;
  private start = 0;
  private end = 0;
  /** How far the search for a newline has come, so that a trickled message is scanned once. */
  private scanned = 0;
  private bodyLength: number | undefined;
  /** Bytes of an oversize message still to discard; infinite for "up to the next newline". */
  private skipping = 0;
  private ended = false;

  get buffered(): number {
    return this.end - this.start;
  }

  push(chunk: Buffer): void {
    const held = this.buffered;
    if (held === 0) {
      this.buffer = chunk;
      this.start = 0;
      this.end = chunk.length;
      return;
    }
    if (this.end + chunk.length > this.buffer.length) {
      // A new buffer each time: messages already handed out still point into the old one.
      const grown = Buffer.allocUnsafe((held + chunk.length) * 2);
      this.buffer.copy(grown, 0, this.start, this.end);
      this.buffer = grown;
      this.start = 0;
      this.end = held;
    }
    this.end += chunk.copy(this.buffer, this.end);
  }

  /** No more input will come, so a last line needs no newline. */
  finish(): void {
    this.ended = true;
  }

  next(mostBytes: number): Incoming | undefined {
    if (this.skipping > 0) this.skip();
    if (this.bodyLength === undefined) this.skipBlanks();
    if (this.buffered === 0 && this.bodyLength === undefined) {
      this.buffer = EMPTY;
      this.start = this.end = 0;
      return undefined;
    }
    this.framing ??= this.detectFraming();
    if (this.framing === undefined) return undefined;
    return this.framing === "lines" ? this.nextLine(mostBytes) : this.nextBody(mostBytes);
  }

  private skipBlanks(): void {
    const { buffer } = this;
    for (;;) {
      while (this.start < this.end && isBlank(buffer[this.start])) this.start++;
      if (this.buffered < 3 || buffer[this.start] !== 0xef || buffer.readUInt16BE(this.start + 1) !== 0xbbbf) return;
      this.start += 3;
      this.scanned = 0;
    }
  }

  private peek(bytes: number): string {
    return this.buffer.toString("latin1", this.start, Math.min(this.end, this.start + bytes));
  }

  private detectFraming(): Framing | undefined {
    const head = this.peek(16).toLowerCase();
    if (HEADER_STARTS.some((header) => head.startsWith(header))) return "headers";
    const undecided = [...HEADER_STARTS, "\xef\xbb\xbf"].some((header) => header.startsWith(head));
    return undecided && !this.ended ? undefined : "lines";
  }

  private findNewline(): number {
    const within = this.end === this.buffer.length ? this.buffer : this.buffer.subarray(0, this.end);
    const index = within.indexOf(LF, this.start + this.scanned);
    this.scanned = index < 0 ? this.buffered : 0;
    return index;
  }

  private skip(): void {
    const toNewline = this.skipping === Number.POSITIVE_INFINITY;
    const newline = toNewline ? this.findNewline() : -1;
    const bytes = newline >= 0 ? newline - this.start : Math.min(this.skipping, this.buffered);
    this.start += bytes;
    this.skipping = newline >= 0 ? 0 : this.skipping - bytes;
    this.scanned = 0;
  }

  private take(length: number): Incoming {
    const bytes = this.buffer.subarray(this.start, this.start + length);
    this.start += length;
    this.scanned = 0;
    this.bodyLength = undefined;
    return { kind: "message", bytes };
  }

  private refuse(length: number): Incoming {
    this.skipping = length;
    this.bodyLength = undefined;
    return { kind: "oversize", head: this.peek(HEAD_BYTES) };
  }

  private nextLine(mostBytes: number): Incoming | undefined {
    const newline = this.findNewline();
    const length = newline < 0 ? this.buffered : newline - this.start;
    if (length > mostBytes) return this.refuse(Number.POSITIVE_INFINITY);
    return newline >= 0 || this.ended ? this.take(length) : undefined;
  }

  private nextBody(mostBytes: number): Incoming | undefined {
    if (this.bodyLength === undefined) {
      const headers = /^[\s\S]*?\n\r?\n/.exec(this.peek(128)) ?? /^[\s\S]*?\n\r?\n/.exec(this.peek(LONGEST_HEADERS));
      if (!headers) {
        return this.buffered < LONGEST_HEADERS && !this.ended ? undefined : this.broken("the headers do not end");
      }
      const length = /^content-length:[ \t]*(\d{1,15})[ \t]*\r?$/im.exec(headers[0]);
      if (!length) return this.broken("the headers have no valid Content-Length");
      this.start += headers[0].length;
      this.bodyLength = Number(length[1]);
    }
    if (this.bodyLength <= mostBytes && this.buffered >= this.bodyLength) return this.take(this.bodyLength);
    // An oversize message is refused once enough of it has come to hold its id.
    if (this.bodyLength > mostBytes && (this.buffered > 0 || this.ended)) return this.refuse(this.bodyLength);
    return this.ended ? this.broken("the input ended inside a message") : undefined;
  }

  private broken(reason: string): Incoming {
    this.start = this.end;
    this.bodyLength = undefined;
    return { kind: "broken", reason };
  }
}
