/** Where a log's bytes come from: its file, or the text of an editor that has not been saved. */

import { open, stat } from "node:fs/promises";

export interface Bytes {
  stat(): Promise<{ size: number; mtimeMs: number }>;
  /** Gives fewer if the log ends sooner. */
  read(start: number, end: number): Promise<Buffer>;
}

/** The file is opened for each read, so the name leads to the new file after a rotation. */
export function fileBytes(path: string): Bytes {
  return {
    stat: () => stat(path),
    async read(start, end) {
      const file = await open(path);
      try {
        const { buffer, bytesRead } = await file.read(Buffer.alloc(end - start), 0, end - start, start);
        return buffer.subarray(0, bytesRead);
      } finally {
        await file.close();
      }
    },
  };
}

export function textBytes(text: string): Bytes {
  const bytes = Buffer.from(text);
  return {
    stat: async () => ({ size: bytes.length, mtimeMs: 0 }),
    read: async (start, end) => bytes.subarray(start, end),
  };
}

export const LF = 0x0a;

/** Whether a byte is the second or a later one of a UTF-8 character. */
export const isContinuation = (byte = 0): boolean => (byte & 0xc0) === 0x80;

/** Leaves out a last character that is not all there. */
export function wholeCharacters(bytes: Buffer): Buffer {
  let last = bytes.length - 1;
  while (last > bytes.length - 4 && isContinuation(bytes[last])) last--;
  // A first byte starts with as many ones as its character has bytes.
  const length = Math.clz32(~((bytes[last] ?? 0) << 24));
  return last + length > bytes.length ? bytes.subarray(0, last) : bytes;
}
