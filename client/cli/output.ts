import { writeSync } from "node:fs";
import { systemCode } from "../../protocol/errors.js";

/** Writes straight to a descriptor, which spares setting up a stream. A closed pipe ends the program quietly. */
function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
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
  else writeAll(1, text);
}

export function writeLine(text: string): void {
  write(`${text}\n`);
}

/** JSON.stringify leaves DEL and the C1 controls as they are, and a terminal may obey them. */
export function writeJson(value: unknown): void {
  writeLine(
    JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`),
  );
}

export function warn(message: string | undefined): void {
  if (message) writeAll(2, `gesso: ${message.replace(/[^\P{Cc}\n]/gu, "?")}\n`);
}
