import { type Frame, FrameReader } from "../../../protocol/wire/framing.js";

/** While a call is in progress, this much more is read, in case it holds a cancellation. */
const READ_AHEAD_BYTES = 1024 * 1024;
/** What a queued message costs beyond its bytes. */
const QUEUE_ENTRY_BYTES = 200;

export const costOf = (frame: Frame): number => QUEUE_ENTRY_BYTES + (frame.kind === "message" ? frame.bytes.length : 0);

/** The messages that a client has sent, in order. Those that are waiting can be looked at early. */
export class Inbox {
  readonly reader = new FrameReader();
  private readonly queue: Frame[] = [];
  private queuedBytes = 0;

  get held(): number {
    return this.reader.buffered + this.queuedBytes;
  }

  get isFull(): boolean {
    return this.held > READ_AHEAD_BYTES;
  }

  next(mostBytes: number): Frame | undefined {
    const queued = this.queuedBytes > 0 ? this.queue.shift() : undefined;
    if (queued) this.queuedBytes -= costOf(queued);
    return queued ?? this.reader.next(mostBytes);
  }

  readAhead(mostBytes: number, look: (message: Buffer) => void): void {
    while (this.queuedBytes < READ_AHEAD_BYTES) {
      const frame = this.reader.next(mostBytes);
      if (!frame) return;
      if (frame.kind === "message") look(frame.bytes);
      this.queue.push(frame);
      this.queuedBytes += costOf(frame);
    }
  }
}
