import type { Writable } from "node:stream";
import type { Part } from "../../protocol/envelope.js";

/** Replies are sent once this many characters have gathered, so that a client can start on them. */
const WRITE_SIZE = 16 * 1024;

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
    if (this.gathered !== "" && this.output.writable) this.output.write(this.gathered);
    this.gathered = "";
  }
}
