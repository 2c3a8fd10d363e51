// Puts the program's own writes above the live area.
import { isUtf8 } from "node:buffer";
import { ERASE_AREA } from "../../protocol/names.js";

type Stream = NodeJS.WriteStream;

const OPEN_ESCAPE = /\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b]*)?$/;
const LONGEST_ESCAPE = 256;
const LONGEST_CHARACTER = 4;

/** Whether bytes stop inside an escape sequence or a character, where nothing else may be written. */
function endsMidway(bytes: Buffer): boolean {
  if (OPEN_ESCAPE.test(bytes.subarray(-LONGEST_ESCAPE).toString("latin1"))) return true;
  const tail = bytes.subarray(-LONGEST_CHARACTER);
  const lastStart = tail.findLastIndex((byte) => byte >= 0xc0);
  return lastStart >= 0 && !isUtf8(tail.subarray(lastStart));
}

const STYLE = /\x1b\[[\d;:]*m/g;
const MOVES_CURSOR = /[\b\r\x1b]/;
const PLAIN_ASCII = /^[ -~]*$/;
const LONGEST_LINE = 64 * 1024;

/**
 * Whether a frame could damage an unfinished line, which has a character for each byte. It could if there is text after
 * the cursor, as in a line editor; or if the line fills its last column, since a frame makes a terminal forget to wrap.
 * Python has a copy.
 */
function isFragile(line: string, columns: number): boolean {
  const text = line.replace(STYLE, "");
  if (text === "") return false;
  if (MOVES_CURSOR.test(text) || line.length >= LONGEST_LINE) return true;
  return PLAIN_ASCII.test(text) ? text.length % columns === 0 : text.replaceAll("\t", " ".repeat(8)).length >= columns;
}

/** Replaces the streams' `write`, until it is stopped, with one that erases the area first. */
export class Redirect {
  /** Nothing may be written but the program's next text. */
  isMidway = false;
  private line = "";
  private isStopped = false;
  private readonly undoers: (() => void)[];

  constructor(
    streams: Stream[],
    private readonly isPaused: () => boolean,
  ) {
    this.undoers = streams.map((stream) => this.wrap(stream));
  }

  stop(): void {
    this.isStopped = true;
    for (const undo of this.undoers) undo();
  }

  private wrap(stream: Stream): () => void {
    const original = stream.write;
    const wasOwn = Object.hasOwn(stream, "write");
    const write = (chunk: unknown, ...rest: unknown[]): boolean =>
      Reflect.apply(original, stream, [this.above(chunk, rest[0], stream.columns), ...rest]);
    stream.write = write;
    return () => {
      // Something that has wrapped it since still calls it, and from now on it changes nothing.
      if (stream.write !== write) return;
      if (wasOwn) stream.write = original;
      else Reflect.deleteProperty(stream, "write");
    };
  }

  /** In one piece, so that no other process's frame can come between the erasure and the text. */
  private above(chunk: unknown, given: unknown, columns: number): unknown {
    const isData = typeof chunk === "string" || chunk instanceof Uint8Array;
    if (this.isStopped || this.isPaused() || !isData || chunk.length === 0) return chunk;
    const encoding = typeof given === "string" ? (given as BufferEncoding) : undefined;
    const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
    const wasMidway = this.isMidway;
    const newline = bytes.lastIndexOf("\n");
    this.line = ((newline < 0 ? this.line : "") + bytes.toString("latin1", newline + 1)).slice(0, LONGEST_LINE);
    this.isMidway = endsMidway(bytes) || isFragile(this.line, columns);
    if (wasMidway) return chunk;
    if (typeof chunk === "string" && encoding === undefined) return ERASE_AREA + chunk;
    return Buffer.concat([Buffer.from(ERASE_AREA), bytes]);
  }
}
