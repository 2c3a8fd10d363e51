// Follows what a program writes to a terminal, to know when the live area may be erased or drawn.
import { isUtf8 } from "node:buffer";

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

export class Written {
  /** Nothing may be written but the program's next text. */
  isMidway = false;
  private line = "";

  /** Returns whether the area may be erased before these bytes. */
  add(bytes: Buffer, columns: number): boolean {
    const wasMidway = this.isMidway;
    const newline = bytes.lastIndexOf("\n");
    this.line = ((newline < 0 ? this.line : "") + bytes.toString("latin1", newline + 1)).slice(0, LONGEST_LINE);
    this.isMidway = endsMidway(bytes) || isFragile(this.line, columns);
    return !wasMidway;
  }
}
