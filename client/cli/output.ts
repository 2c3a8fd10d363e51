import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { warning } from "../../protocol/commands/output.js";
import { encodeRaw } from "../../protocol/commands/raw-bytes.js";
import { systemCode } from "../../protocol/errors.js";

const closed = new Set<number>();

/** Windows reports some broken pipes as the end of a file. */
export const isBrokenPipe = (error: unknown): boolean => ["EPIPE", "EOF"].includes(systemCode(error) ?? "");

/** Whether the reader of stdout or stderr has gone. What is written after that is dropped. */
export const isClosed = (descriptor: 1 | 2): boolean => closed.has(descriptor);

/** A console of Windows reads bytes in its code page. Only Node's stream gives it text. */
export const isConsole = (descriptor: number): boolean => process.platform === "win32" && isatty(descriptor);

/** Writes straight to a descriptor. That spares setting up a stream, which would also make a shared pipe non-blocking. */
export function writeBytes(descriptor: 1 | 2, bytes: Uint8Array): void {
  if (isConsole(descriptor)) {
    if (bytes.length > 0) (descriptor === 1 ? process.stdout : process.stderr).write(bytes);
    return;
  }
  for (let written = 0; written < bytes.length && !closed.has(descriptor); ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = systemCode(error);
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      // There is nowhere to report that stderr cannot be written.
      else if (isBrokenPipe(error) || descriptor === 2) closed.add(descriptor);
      else throw error;
    }
  }
}

/** With `isRaw`, the text may stand for bytes that are not UTF-8. */
export function write(text: string, isRaw = false): void {
  writeBytes(1, isRaw ? encodeRaw(text) : Buffer.from(text));
}

export function writeError(text: string): void {
  writeBytes(2, Buffer.from(text));
}

export function warn(message: string | undefined): void {
  if (message) writeError(warning(message));
}
