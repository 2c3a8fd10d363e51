/**
 * The framing of gesso.sh, which a shell can write with printf and read with read. Below, · is NUL and ⏎ is a newline.
 *
 * The client's first byte is a NUL, which selects this framing. It then sends records. A record is one character from
 * RECORD, its text in UTF-8, and a NUL. Empty and unknown records are ignored. No argument can hold a NUL, so none can
 * pass for a record. A request runs from `#` to `r` or `w`, and a connection may send many, which run in order.
 *
 * The daemon answers in lines. In their TEXT, a backslash is \\ and a newline is \n, and NULs are dropped.
 *
 * A request that ends with `r` gets a whole reply of three lines: "#ID CODE", "1TEXT" for stdout and "2TEXT" for
 * stderr. REPLY_CODE explains the code. A request that is refused before it starts gets such a reply even after `w`.
 *
 *   ·#7·astyle·a--bold·aHi·eTERM=xterm·s12·r·      #7 10⏎  1␛[1mHi␛[0m\n⏎  2⏎
 *
 * A request that ends with `w` says that the client stays. It gets "#ID", then the lines in LINE, up to `=` or `!`.
 *
 *   ·#7·astyle·a--bold·aHi·eTERM=xterm·s12·w·      #7⏎  1␛[1mHi␛[0m\n⏎  =0⏎
 *
 * A line that asks for something has a ticket, and the client answers on a second connection:
 *
 *   <TICKET:PLACE:FOLLOWS   It sends ·@TICKET· and the input's bytes, then closes its writing half. That connection
 *                           carries the command's stdout back, unescaped. If the file cannot be read, the client
 *                           sends ·!TICKET ENOENT· or another such code instead.
 *   ?TICKET:QUESTION        It sends ·!TICKET ANSWER·. The question is "background" or "columns".
 *
 * PLACE names a file, as `placeOf` explains. FOLLOWS is "f" if the command writes as it reads, and is otherwise empty.
 */

/** The first character of a record that the client sends. */
export const RECORD = {
  /** Starts a request, and drops whatever an interrupted writer left. Its text is an id, which the reply repeats. */
  start: "#",
  argument: "a",
  /** NAME=VALUE. */
  variable: "e",
  /** The descriptors that are terminals, as in "012". */
  terminals: "s",
  /** "ROWS COLUMNS". */
  size: "z",
  /** The whole of the command's first input, as bytes. */
  input: "i",
  /** Ends a request, and asks for a whole reply. */
  run: "r",
  /** Ends a request, from a client that stays to supply what the command needs. */
  runAndStay: "w",
  /** Over TCP, it must come before the first request ends, and before any record with a ticket. */
  token: "t",
  /** TICKET. The rest of the connection is input. */
  attach: "@",
  /** "TICKET WORD". */
  word: "!",
  /** Closes the connection once all is answered. */
  end: ".",
} as const;

/** The first character of a line that the daemon sends. */
export const LINE = {
  start: "#",
  stdout: "1",
  stderr: "2",
  needsInput: "<",
  needsAnswer: "?",
  /** Followed by PLACE. The next line is the TEXT to write to that file. */
  save: ">",
  /** One input is done with, and the command is about to ask for another. */
  inputDone: ".",
  /** The last line, followed by the command's exit status. */
  status: "=",
  /** The last line: only the gesso program can run this command. */
  local: "!",
} as const;

/** The code of a whole reply. gesso.sh uses the other numbers below 10 for failures of its own. */
export const REPLY_CODE = {
  /** Only the gesso program can run this command. */
  local: 5,
  /**
   * The command did not finish. The second line is its need: "<:PLACE:FOLLOWS", "?:QUESTION" or ">". The client sends
   * the request again, with the input or as one that stays.
   */
  need: 6,
  /** The command has ended, and its exit status is added to this. */
  exited: 10,
} as const;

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
const LONGEST_WORD = 200;
const STARTS_REQUEST = RECORD.start.charCodeAt(0);

/** Cuts a client's bytes into records, and gathers those into messages. */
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
    const text = kind === RECORD.input ? "" : record.toString("utf8", 1);
    if (kind === RECORD.token) return { kind: "token", token: text };
    if (kind === RECORD.end) return { kind: "end" };
    if (kind === RECORD.attach) return { kind: "attach", ticket: text };
    if (kind === RECORD.word) {
      const [ticket = ""] = text.split(" ", 1);
      const word = text.replace(/^\S* ?/, "").slice(0, LONGEST_WORD);
      return { kind: "word", ticket, word };
    }
    if (kind === RECORD.start) {
      const id = text.slice(0, LONGEST_ID).replaceAll("\n", "");
      this.request = { id, argv: [], env: {}, terminals: "", size: undefined, input: undefined, stays: false };
    }
    const { request } = this;
    if (!request) return undefined;
    this.requestBytes += record.length + 1;
    switch (kind) {
      case RECORD.variable: {
        const equals = text.indexOf("=");
        if (equals > 0) request.env[text.slice(0, equals)] = text.slice(equals + 1);
        break;
      }
      case RECORD.argument:
        request.argv.push(text);
        break;
      case RECORD.terminals:
        request.terminals = text;
        break;
      case RECORD.size:
        request.size = text;
        break;
      case RECORD.input:
        request.input = record.subarray(1);
        break;
      case RECORD.run:
      case RECORD.runAndStay:
        this.drop();
        return { kind: "request", request: { ...request, stays: kind === RECORD.runAndStay } };
    }
    return undefined;
  }
}

/** A line of a reply that printf's %b turns back into the text. */
export function escapedLine(kind: string, text: string): string {
  return `${kind}${text.replace(/\\/g, "\\\\").replace(/\0/g, "").replace(/\n/g, "\\n")}\n`;
}

/** For a client that does not stay. With REPLY_CODE.need, `stdout` is the need. */
export function wholeReply(id: string, code: number, stdout: string, stderr: string): string {
  const second = escapedLine(code === REPLY_CODE.need ? "" : LINE.stdout, stdout);
  return `${LINE.start}${id} ${code}\n${second}${escapedLine(LINE.stderr, stderr)}`;
}

/**
 * Where a file is named on the command line: the word's place, from 1, and the character that comes before the name
 * in a word such as -fNAME or --file=NAME. A shell that is told only this can open nothing that its user did not name.
 * So "3:" is the whole third word, and "3:=" is what follows its equals sign. Stdin is "0:".
 */
export function placeOf(name: string, argv: readonly string[]): string {
  if (name === "-") return "0:";
  const whole = argv.lastIndexOf(name);
  if (whole >= 0) return `${whole + 1}:`;
  const index = argv.findLastIndex((word) => word.startsWith("-") && word.endsWith(name));
  return `${index + 1}:${argv[index]?.at(-name.length - 1)}`;
}
