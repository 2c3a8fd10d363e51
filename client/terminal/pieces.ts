// Bytes cannot be given back to a terminal, so keys are taken from it in pieces, and only when they are wanted.
// Of "ab\rcd", a prompt that ends at Enter takes "a", "b" and "\r". Whatever reads next finds "cd".

import { closeSync, constants, openSync, readSync } from "node:fs";
import { ReadStream } from "node:tty";
import { PASTE_END, PASTE_START } from "../../protocol/names.js";
import { builtin } from "../builtin.js";

const UNFINISHED_SEQUENCE = /\x1b(O|\[[ -?]{0,64})?$/;
const UNFINISHED_CHARACTER = /([\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;
const LONGEST_PIECE = 32 * 1024;
/** More characters than this with no pause are a paste, which is read up to its next control. */
const LONGEST_TYPING = 64;

const isControl = (character: string): boolean => character < " ";

export class PieceReader {
  private readonly byte = Buffer.alloc(1);
  private readonly descriptor: number;
  /** It only waits for a piece's first byte, since Node cannot poll. */
  private readonly stream: ReadStream;
  private readonly streamDescriptor: number;
  private isSwapped = false;
  private isPasting = false;
  private tail = "";
  private burst = 0;

  /** Throws if the terminal cannot be opened. */
  constructor(
    private readonly path: string,
    private readonly onPiece: (piece: Buffer) => void,
    onEnd: () => void,
  ) {
    const flags = constants.O_RDONLY | constants.O_NOCTTY | constants.O_NONBLOCK;
    this.descriptor = openSync(path, flags);
    this.streamDescriptor = openSync(path, flags);
    const callback = (): boolean => {
      this.readFrom(this.character(), false);
      // Half a character is no key, so nobody would ask for the rest.
      return UNFINISHED_CHARACTER.test(this.tail);
    };
    this.stream = new ReadStream(this.streamDescriptor, { onread: { buffer: this.byte, callback } } as object);
    this.stream.on("end", onEnd).on("error", onEnd);
  }

  /**
   * Call it after each change to raw mode. There Enter would be queued as CR, which ends no line for the next reader.
   * So the terminal swaps CR and LF, and they are swapped back here. Ctrl-J still differs from Enter.
   */
  swapLineEnds(): void {
    const { spawnSync } = builtin("node:child_process");
    // A child would make a shared descriptor blocking.
    const terminal = openSync(this.path, constants.O_RDONLY | constants.O_NOCTTY);
    this.isSwapped = spawnSync("stty", ["icrnl", "inlcr"], { stdio: [terminal, "ignore", "ignore"] }).status === 0;
    closeSync(terminal);
  }

  /** Gives `onPiece` a piece, or as much as a line, if one is waiting. */
  read(isLine = false): boolean {
    const first = this.next();
    if (first !== undefined) this.readFrom(first, isLine);
    return first !== undefined;
  }

  /** Gives `onPiece` the next piece when it comes. */
  wait(): void {
    this.stream.resume();
  }

  stopWaiting(): void {
    this.stream.pause();
  }

  close(): void {
    // Node may have opened the terminal again, and then closes only its own descriptor.
    const used = (this.stream as { _handle?: { fd: number } })._handle?.fd ?? this.streamDescriptor;
    this.stream.destroy();
    if (used !== this.streamDescriptor) closeSync(this.streamDescriptor);
    closeSync(this.descriptor);
  }

  private readFrom(first: string, isLine: boolean): void {
    let piece = "";
    for (let next: string | undefined = first; next !== undefined; next = this.next()) {
      piece += next;
      const isLast = this.endsPiece(next) && (!isLine || isControl(next));
      if (isLast || (piece.length >= LONGEST_PIECE && next !== "\x1b")) break;
    }
    this.onPiece(Buffer.from(piece, "latin1"));
  }

  private endsPiece(character: string): boolean {
    const text = this.tail + character;
    this.tail = (UNFINISHED_SEQUENCE.exec(text) ?? UNFINISHED_CHARACTER.exec(text))?.[0] ?? "";
    if (text === PASTE_START) this.isPasting = true;
    if (text === PASTE_END) this.isPasting = false;
    if (this.isPasting || this.tail !== "") return false;
    if (!isControl(text) && !isControl(character)) return ++this.burst <= LONGEST_TYPING;
    this.burst = 0;
    return true;
  }

  private next(): string | undefined {
    try {
      if (readSync(this.descriptor, this.byte, 0, 1, null) === 1) return this.character();
    } catch {
      // Nothing is waiting. The stream reports any other fault.
    }
    this.burst = 0;
    return undefined;
  }

  private character(): string {
    const character = String.fromCharCode(this.byte[0] as number);
    if (this.isSwapped && character === "\n") return "\r";
    return this.isSwapped && character === "\r" ? "\n" : character;
  }
}
