import type { Writable } from "node:stream";
import type { Reply } from "../../protocol/envelope.js";
import type { Framing } from "../../protocol/framing.js";

/** Replies are sent once this many characters have gathered, so that a client can start on them. */
const WRITE_SIZE = 16 * 1024;

/** Frames replies, and gathers small ones into one write. */
export class Outbox {
  private gathered = "";

  constructor(private readonly output: Writable) {}

  get unsent(): number {
    return this.output.writableLength + this.gathered.length;
  }

  add(reply: Reply, framing: Framing | undefined): void {
    const header = framing === "headers" ? `Content-Length: ${Buffer.byteLength(reply)}\r\n\r\n` : "";
    if (typeof reply === "string") this.gathered += header + reply;
    else {
      this.gathered += header;
      this.flush();
      if (this.output.writable) this.output.write(reply);
    }
    if (header === "") this.gathered += "\n";
    if (this.gathered.length >= WRITE_SIZE) this.flush();
  }

  flush(): void {
    if (this.gathered !== "" && this.output.writable) this.output.write(this.gathered);
    this.gathered = "";
  }
}
