/**
 * How a menu's input becomes items. The daemon lists them, and a client that runs previews reads the same ones for
 * itself, so that the daemon can only name an item by its number.
 */
import type { Arguments } from "./arguments.js";
import { decoderFor, ENCODING_HINT, isTooShortToTell, markedEncoding } from "./encodings.js";
import { type ItemMarks, itemMarksOf, withoutHint } from "./item-marks.js";
import { decodeRaw, wholeLength } from "./raw-bytes.js";

export interface ItemFormat {
  delimiter: string;
  encoding: string | undefined;
  labelDelimiter: string | undefined;
  marks: ItemMarks;
  /** Whether an item's escape sequences are part of its value. */
  keepsEscapes: boolean;
}

const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~])/g;
const HAS_NUL = "stdin: it has NUL bytes, so it is not text; if they end its items, add --read0";

export function itemFormatOf(args: Arguments): ItemFormat {
  const isRaw = args.switch("read0") ?? false;
  return {
    delimiter: isRaw ? "\0" : args.string("input-delimiter") || "\n",
    encoding: args.string("encoding"),
    labelDelimiter: args.string("label-delimiter"),
    marks: itemMarksOf(args),
    keepsEscapes: !(args.switch("strip-ansi") ?? !isRaw),
  };
}

/** What is printed for an item, and what its preview is given. */
export function itemValue(item: string, { labelDelimiter: mark, marks, keepsEscapes }: ItemFormat): string {
  const text = keepsEscapes ? item : item.replace(ESCAPE_SEQUENCE, "");
  return mark && text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : withoutHint(text, marks);
}

/** Cuts bytes into items as they come. Empty ones are left out. */
export class ItemSplitter {
  /** The item that has not ended. */
  partial = "";
  private undecoded: Buffer = Buffer.alloc(0);
  private decoder: ReturnType<typeof decoderFor> | "raw" | undefined;
  private hasText = false;
  private endedInReturn = false;

  constructor(private readonly format: ItemFormat) {}

  take(bytes: Uint8Array, isLast: boolean): string[] {
    const { delimiter } = this.format;
    const isRaw = delimiter === "\0";
    const decoded = this.decode(bytes, isLast);
    const text = isRaw ? decoded : this.tidied(decoded);
    const parts = text.includes(delimiter.slice(-1)) ? (this.partial + text).split(delimiter) : [this.partial + text];
    this.partial = parts.pop() as string;
    if (isLast) parts.push(isRaw ? this.partial : this.partial.replace(/\n?\x1a?$/, ""));
    return parts.filter((part) => part !== "");
  }

  private decode(piece: Uint8Array, isLast: boolean): string {
    const bytes = Buffer.concat([this.undecoded, piece]);
    this.decoder ??= this.decoderOf(bytes, isLast);
    const { decoder } = this;
    let usable = decoder ? bytes.length : 0;
    if (decoder === "raw" && !isLast) usable = wholeLength(bytes);
    this.undecoded = bytes.subarray(usable);
    if (!decoder) return "";
    if (decoder === "raw") return decodeRaw(bytes.subarray(0, usable));
    try {
      return decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : "");
    } catch {
      throw new Error(`stdin: it is not valid ${decoder.encoding.toUpperCase()}${ENCODING_HINT}`);
    }
  }

  /** Undefined while it is too early to tell. */
  private decoderOf(start: Buffer, isLast: boolean): ItemSplitter["decoder"] {
    const { delimiter, encoding } = this.format;
    // Short items that end in NUL look like UTF-16.
    if (delimiter === "\0") return encoding ? decoderFor(encoding, true) : "raw";
    if (!isLast && (start.length === 0 || isTooShortToTell(start))) return undefined;
    const name = markedEncoding(start) ?? encoding ?? "utf-8";
    return name === "utf-8" ? "raw" : decoderFor(name, true);
  }

  /** With LF line ends, wherever the input was cut, and no byte-order mark. */
  private tidied(text: string): string {
    if (text === "") return text;
    if (text.includes("\0")) throw new Error(HAS_NUL);
    let rest = this.hasText ? text : text.replace(/^\uFEFF+/, "");
    if (this.endedInReturn) rest = rest.replace(/^\n/, "");
    this.hasText = true;
    this.endedInReturn = text.endsWith("\r");
    return rest.replace(/\r\n?/g, "\n");
  }
}
