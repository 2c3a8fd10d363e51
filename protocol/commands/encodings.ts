import { messageOf } from "../errors.js";

export const ENCODING_HINT = "; name its encoding with --encoding, such as --encoding windows-1252";

export const NOT_TEXT = "it has NUL bytes, so it is not text, or not in the encoding that it was read in";

const SAMPLE_BYTES = 512;

/** The encoding that a file's first bytes declare or betray, if any. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new Error("this is UTF-32; save it as UTF-8");
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  // With no mark, UTF-16 shows by the zero byte beside each ASCII character.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2] = (zeros[index % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) * 4 <= sample.length || Math.min(even, odd) * 4 > Math.max(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Whether more of a stream could change what `markedEncoding` says. A whole line is never kept waiting. */
export function isTooShortToTell(bytes: Uint8Array): boolean {
  if (bytes.length >= SAMPLE_BYTES || bytes.includes(0x0a)) return false;
  return bytes.includes(0) || (bytes.length < 4 && bytes.some((byte) => byte >= 0xef));
}

export function decoderFor(encoding: string, fatal: boolean): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new Error(`unknown encoding "${encoding}"; expected one such as utf-8, utf-16le, windows-1252 or shift_jis`);
  }
}

/** Decodes a file. One that is not UTF-8 and does not say what it is, is refused: a code page cannot be guessed. */
export function decodeText(bytes: Uint8Array, given?: string): string {
  const encoding = markedEncoding(bytes) ?? given ?? "utf-8";
  const decoder = decoderFor(encoding, true);
  try {
    // Streamed, because some releases of Node otherwise read windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const lenient = decoderFor(encoding, false).decode(bytes);
    const line = lenient.slice(0, Math.max(0, lenient.indexOf("\uFFFD"))).split(/\r\n?|\n/).length;
    throw new Error(`line ${line} is not valid ${encoding.toUpperCase()}`);
  }
}

/** A lone CR ends a line of a document; in a program's `output` it redraws the line, and is kept. In a `log`, even one before LF may count. */
export type TextKind = "document" | "output" | "log";

export function withLineFeeds(text: string, kind: TextKind): string {
  if (kind === "log" || !text.includes("\r")) return text;
  const unified = text.replace(/(?<!\r)\r+\n/g, "\n");
  return kind === "output" ? unified : unified.replaceAll("\r", "\n");
}

/** Every file that a command takes whole is read here: decoded, with LF line ends and no marks. */
export function readText(
  bytes: Uint8Array,
  name: string,
  encoding: string | undefined,
  kind: TextKind = "document",
): string {
  try {
    const text = decodeText(bytes, encoding);
    if (text.includes("\0")) throw new Error(NOT_TEXT);
    // Tools that add a byte-order mark may add a second, and DOS ended a file with Ctrl-Z.
    return withLineFeeds(text.replace(/^\uFEFF+|\x1a$/g, ""), kind);
  } catch (error) {
    const cause = messageOf(error);
    throw new Error(`${name}: ${cause}${cause.includes("is not valid") ? ENCODING_HINT : ""}`);
  }
}

/** A channel of an X11 colour, as terminals and their theme files write it: one to four hex digits. */
export function x11Channel(digits: string): number {
  return Math.round((Number.parseInt(digits, 16) * 255) / (16 ** digits.length - 1));
}
