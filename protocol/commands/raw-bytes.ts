/**
 * A file's name need not be UTF-8, and JSON carries only text. As in Python's surrogateescape, each byte that is no part
 * of a character stands as a lone surrogate: 63 61 66 E9 is "caf\udce9".
 */
import { isUtf8 } from "node:buffer";

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
/** Of bytes read as Latin-1: as many as a first byte announces. */
const CANDIDATE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function decodeRaw(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString("latin1").replace(CANDIDATE, (candidate) => {
    if (candidate.length === 1) return String.fromCharCode(ESCAPE_BASE + candidate.charCodeAt(0));
    const sequence = Buffer.from(candidate, "latin1");
    if (isUtf8(sequence)) return sequence.toString();
    return String.fromCharCode(...Array.from(sequence, (byte) => ESCAPE_BASE + byte));
  });
}

export function encodeRaw(text: string): Buffer {
  const parts = text
    .split(ESCAPED_BYTE)
    .map((part, place) => (place % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - ESCAPE_BASE)));
  return Buffer.concat(parts);
}

/** Where the last character begins, if it may be unfinished. Cut there, UTF-8 can be sent as text. */
export function wholeLength(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back] as number;
    if (byte >= 0xc0) return Math.clz32(~(byte << 24)) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
