import type { Writable } from "node:stream";
import type { Part } from "../../protocol/wire/envelope.js";

/** Replies are sent once this many characters have gathered, so that a client can start on them. */
const WRITE_SIZE = 16 * 1024;
const MOST_BYTES_PER_UNIT = 3;
const scratch = Buffer.allocUnsafeSlow(MOST_BYTES_PER_UNIT * 128 * 1024);

/** A stream goes over text once to find its length in UTF-8, and again to write it. This takes half as long. */
function encoded(text: string): Part {
  if (text.length * MOST_BYTES_PER_UNIT > scratch.length) return text;
  const length = scratch.write(text);
  const bytes = Buffer.allocUnsafe(length);
  scratch.copy(bytes, 0, 0, length);
  return bytes;
}

/** Gathers small replies into one write. */
export class Outbox {
  private gathered = "";

  constructor(private readonly output: Writable) {}

  get unsent(): number {
    return this.output.writableLength + this.gathered.length;
  }

  add(part: Part): void {
    if (typeof part === "string") this.gathered += part;
    if (typeof part !== "string" || this.gathered.length >= WRITE_SIZE) this.flush();
    if (typeof part !== "string" && this.output.writable) this.output.write(part);
  }

  flush(): void {
    if (this.gathered !== "" && this.output.writable) this.output.write(encoded(this.gathered));
    this.gathered = "";
  }
}
