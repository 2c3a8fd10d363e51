import { writeSync } from "node:fs";
import { warning } from "../../protocol/commands/output.js";
import { systemCode } from "../../protocol/errors.js";

/** Writes straight to a descriptor, which spares setting up a stream. A closed pipe ends the program quietly. */
export function writeBytes(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (systemCode(error) === "EPIPE") process.exit(0);
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function write(text: string): void {
  // A Windows console needs the stream, which knows its code page.
  if (process.platform === "win32") process.stdout.write(text);
  else writeBytes(1, Buffer.from(text));
}

export function writeError(text: string): void {
  writeBytes(2, Buffer.from(text));
}

export function warn(message: string | undefined): void {
  if (message) writeError(warning(message));
}
