import { type Incoming, MessageReader } from "../../../protocol/wire/framing.js";

/** While a call is in progress, this much more is read, in case it holds a cancellation. */
const READ_AHEAD_BYTES = 1024 * 1024;
/** What a queued message costs beyond its bytes. */
const QUEUE_ENTRY_BYTES = 200;

export const costOf = (incoming: Incoming): number =>
  QUEUE_ENTRY_BYTES + (incoming.kind === "message" ? incoming.bytes.length : 0);

/** The messages that a client has sent, in order. Those that are waiting can be looked at early. */
export class Inbox {
  readonly reader = new MessageReader();
  private readonly queue: Incoming[] = [];
  private queuedBytes = 0;

  get held(): number {
    return this.reader.buffered + this.queuedBytes;
  }

  get isFull(): boolean {
    return this.held > READ_AHEAD_BYTES;
  }

  next(mostBytes: number): Incoming | undefined {
    const queued = this.queuedBytes > 0 ? this.queue.shift() : undefined;
    if (queued) this.queuedBytes -= costOf(queued);
    return queued ?? this.reader.next(mostBytes);
  }

  readAhead(mostBytes: number, look: (message: Buffer) => void): void {
    while (this.queuedBytes < READ_AHEAD_BYTES) {
      const incoming = this.reader.next(mostBytes);
      if (!incoming) return;
      if (incoming.kind === "message") look(incoming.bytes);
      this.queue.push(incoming);
      this.queuedBytes += costOf(incoming);
    }
  }
}
