/**
 * The framing of gesso.sh, which printf can write and read can read. A request is records that end in NUL, and a
 * reply is lines; the first character of each says what it is. With · for NUL:
 *
 *   ·#7·astyle·a--bold·aHi·eTERM=xterm·s12·w·      #7⏎  1␛[1mHi␛[0m\n⏎  =0⏎
 *
 * That client stays, and may be asked for input (<), an answer (?) or to write a file (>). One that ends with r
 * in place of w gets three lines: its id and a code, stdout, stderr. A · then a full stop closes the connection.
 * A line with only a full stop ends one input, when the command is about to ask for another.
 *
 * No argument can hold a NUL, so none can pass for a record; and `#` drops whatever an interrupted writer left.
 */

export interface ShellRequest {
  id: string;
  argv: string[];
  env: Record<string, string>;
  /** The descriptors that are terminals, as in "012". */
  terminals: string;
  /** The terminal's rows and columns, as stty prints them; empty if the client knows that there is none. */
  size: string | undefined;
  /** The command's input, if the client has read it already. */
  input: Buffer | undefined;
  /** Whether the client stays to supply what the command needs. If not, a need ends the reply. */
  stays: boolean;
}

export type ShellMessage =
  | { kind: "token"; token: string }
  | { kind: "request"; request: ShellRequest }
  /** The rest of the connection is the input that the ticket stands for, and its reply the command's stdout. */
  | { kind: "attach"; ticket: string }
  /** The answer to a question, or why a file cannot be read. */
  | { kind: "word"; ticket: string; word: string }
  /** The end, from a client that cannot close half of its connection. */
  | { kind: "end" }
  /** The request is being skipped. */
  | { kind: "oversize"; id: string };

const EMPTY: Buffer = Buffer.alloc(0);
const LONGEST_ID = 64;
const STARTS_REQUEST = "#".charCodeAt(0);

export class ShellReader {
  private unread = EMPTY;
  private partial: Buffer[] = [];
  private partialBytes = 0;
  private request: ShellRequest | undefined;
  private requestBytes = 0;

  get held(): number {
    return this.unread.length + this.partialBytes + this.requestBytes;
  }

  get hasUnread(): boolean {
    return this.unread.includes(0);
  }

  /** The id of a request that has begun and not ended. */
  get unfinished(): string | undefined {
    return this.request?.id;
  }

  push(chunk: Buffer): void {
    this.unread = this.unread.length === 0 ? chunk : Buffer.concat([this.unread, chunk]);
  }

  /** Takes what follows an attach. */
  rest(): Buffer {
    const { unread } = this;
    this.unread = EMPTY;
    return unread;
  }

  /** Forgets the unfinished request. Its other records will be skipped. */
  drop(): void {
    this.request = undefined;
    this.requestBytes = 0;
  }

  next(mostBytes: number): ShellMessage | undefined {
    while (this.unread.length > 0) {
      const nul = this.unread.indexOf(0);
      const piece = nul < 0 ? this.unread : this.unread.subarray(0, nul);
      this.unread = nul < 0 ? EMPTY : this.unread.subarray(nul + 1);
      // What an interrupted writer left must not count against the request that follows it.
      if (this.partialBytes === 0 && piece[0] === STARTS_REQUEST) this.drop();
      const isTooLong = this.partialBytes + piece.length + this.requestBytes > mostBytes;
      // A record that is too long keeps its place, as one of no known kind.
      if (isTooLong) this.partial = [Buffer.from("-")];
      else this.partial.push(piece);
      this.partialBytes = isTooLong ? 1 : this.partialBytes + piece.length;
      const id = isTooLong ? this.unfinished : undefined;
      if (id !== undefined) this.drop();
      const message = nul < 0 ? undefined : this.take(this.record());
      if (id !== undefined) return { kind: "oversize", id };
      if (message) return message;
    }
    return undefined;
  }

  private record(): Buffer {
    const record = this.partial.length === 1 ? (this.partial[0] as Buffer) : Buffer.concat(this.partial);
    this.partial = [];
    this.partialBytes = 0;
    return record;
  }

  private take(record: Buffer): ShellMessage | undefined {
    const kind = String.fromCharCode(record[0] ?? 0);
    const text = kind === "i" ? "" : record.toString("utf8", 1);
    if (kind === "t") return { kind: "token", token: text };
    if (kind === ".") return { kind: "end" };
    if (kind === "@") return { kind: "attach", ticket: text };
    if (kind === "!")
      return { kind: "word", ticket: text.split(" ", 1).join(), word: text.replace(/^\S* ?/, "").slice(0, 200) };
    if (kind === "#") {
      const id = text.slice(0, LONGEST_ID).replaceAll("\n", "");
      this.request = { id, argv: [], env: {}, terminals: "", size: undefined, input: undefined, stays: false };
    }
    const { request } = this;
    if (!request) return undefined;
    this.requestBytes += record.length + 1;
    const equals = kind === "e" ? text.indexOf("=") : -1;
    if (equals > 0) request.env[text.slice(0, equals)] = text.slice(equals + 1);
    else if (kind === "a") request.argv.push(text);
    else if (kind === "s") request.terminals = text;
    else if (kind === "z") request.size = text;
    else if (kind === "i") request.input = record.subarray(1);
    if (kind !== "r" && kind !== "w") return undefined;
    this.drop();
    return { kind: "request", request: { ...request, stays: kind === "w" } };
  }
}

/** A line of a reply that printf's %b turns back into the text. */
export function escapedLine(kind: string, text: string): string {
  return `${kind}${text.replace(/\\/g, "\\\\").replace(/\0/g, "").replace(/\n/g, "\\n")}\n`;
}

/** For a client that does not stay. The code is 10 more than the status; or 5 for local, or 6 for a need. */
export function wholeReply(id: string, code: number, stdout: string, stderr: string): string {
  return `#${id} ${code}\n${escapedLine(code === 6 ? "" : "1", stdout)}${escapedLine("2", stderr)}`;
}

/**
 * Where a file is named on the command line: the word's place, from 1, and the character that comes before the name
 * in a word such as -fNAME or --file=NAME. A shell that is told only this can open nothing that its user did not name.
 */
export function placeOf(name: string, argv: readonly string[]): string {
  if (name === "-") return "0:";
  const whole = argv.lastIndexOf(name);
  if (whole >= 0) return `${whole + 1}:`;
  const index = argv.findLastIndex((word) => word.startsWith("-") && word.endsWith(name));
  return `${index + 1}:${argv[index]?.at(-name.length - 1)}`;
}
