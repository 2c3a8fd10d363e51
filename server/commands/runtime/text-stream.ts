import {
  decoderFor,
  ENCODING_HINT,
  isTooShortToTell,
  markedEncoding,
  withLineFeeds,
} from "../../../protocol/commands/encodings.js";
import type { EncodingFlag } from "../../../protocol/commands/flags.js";
import { nameOf } from "../../../protocol/commands/output.js";
import { overLimit } from "../../../protocol/limits.js";
import type { InputQueue } from "./input-queue.js";
import type { Invocation } from "./invocation.js";

const REPLACEMENT = "\uFFFD";
const countOf = (text: string, part: string): number => text.split(part).length - 1;

/** Stdin as text, as it arrives. A filter cannot go back, so bytes that are not valid become U+FFFD. */
export class TextStream {
  /** What was wrong with the input, once something has been. */
  flaw: string | undefined;
  private decoder: ReturnType<typeof decoderFor> | undefined;
  /** The end of the last piece, in which a character may have begun. */
  private tail: Uint8Array = new Uint8Array();
  private partialLine = "";
  private hasLines = false;
  private isOver = false;

  private constructor(
    private readonly cli: Invocation<Partial<EncodingFlag>>,
    readonly queue: InputQueue,
    private readonly name: string,
  ) {}

  static async open(cli: Invocation<Partial<EncodingFlag>>, file = "-"): Promise<TextStream> {
    // An unknown encoding is refused before any input is taken.
    decoderFor(cli.string("encoding") ?? "utf-8", false);
    return new TextStream(cli, await cli.host.open(file, true), nameOf(file));
  }

  /** Whether it is known that nothing more will come. */
  get isSpent(): boolean {
    return this.queue.isEnded && this.queue.held === 0 && this.partialLine === "";
  }

  /** The next piece, which may be empty; undefined at the end. */
  async piece(): Promise<string | undefined> {
    if (this.isOver) return undefined;
    const bytes = await this.nextBytes();
    if (bytes?.length)
      this.decoder ??= decoderFor(markedEncoding(bytes) ?? this.cli.string("encoding") ?? "utf-8", false);
    const text = this.decoder?.decode(bytes, { stream: !this.isOver }) ?? "";
    this.flaw ??= this.flawIn(text, bytes ?? new Uint8Array());
    if (bytes?.length) this.tail = Buffer.from(bytes.subarray(-2));
    return text;
  }

  /** The next whole lines, each with its newline; undefined at the end. Input with no lines is one empty line. */
  async lines(): Promise<string | undefined> {
    const { limits } = this.cli.host;
    for (let text = await this.piece(); text !== undefined; text = await this.piece()) {
      const cut = text.lastIndexOf("\n") + 1;
      const whole = cut > 0 ? this.partialLine + text.slice(0, cut) : "";
      this.keep(cut > 0 ? text.slice(cut) : this.partialLine + text);
      if (this.partialLine.length > limits.lineBytes) throw overLimit("lineBytes", limits);
      if (whole !== "") return this.tidied(whole);
    }
    const last = this.partialLine.replace(/\x1a$/, "");
    this.keep("");
    if (this.hasLines) return last === "" ? undefined : this.tidied(`${last}\n`);
    return this.tidied(`${withLineFeeds(last, this.cli.textKind).replace(/\n$/, "")}\n`);
  }

  /** The encoding must not depend on where the input happened to be cut. */
  private async nextBytes(): Promise<Uint8Array | undefined> {
    let bytes = await this.queue.next();
    this.isOver = bytes === undefined;
    while (bytes && !this.decoder && !this.isOver && isTooShortToTell(bytes)) {
      const start: Uint8Array = Buffer.from(bytes);
      const more = await this.queue.next();
      this.isOver = more === undefined;
      bytes = more ? Buffer.concat([start, more]) : start;
    }
    return bytes;
  }

  private keep(partialLine: string): void {
    this.cli.host.hold(partialLine.length - this.partialLine.length);
    this.partialLine = partialLine;
  }

  private tidied(lines: string): string {
    const text = this.hasLines ? lines : lines.replace(/^\uFEFF+/, "");
    this.hasLines = true;
    return withLineFeeds(text, this.cli.textKind);
  }

  private flawIn(text: string, bytes: Uint8Array): string | undefined {
    // Bytes are searched far more quickly, but UTF-16 has zeros in any text.
    if (bytes.includes(0) && text.includes("\0")) return `${this.name} has NUL bytes, so it may not be text`;
    if (!text.includes(REPLACEMENT)) return undefined;
    const written = countOf(Buffer.concat([this.tail, bytes]).toString("latin1"), "\xef\xbf\xbd");
    if (countOf(text, REPLACEMENT) <= written) return undefined;
    return `${this.name} has bytes that are not valid ${this.decoder?.encoding.toUpperCase()}, shown as ${REPLACEMENT}${ENCODING_HINT}`;
  }
}
