/** A piece is small enough to be dealt with in one turn of the main thread. */
const PIECE_BYTES = 32 * 1024;
/** A producer that sends nothing for this long has stopped for now, and was not merely cut off by a buffer. */
const QUIET_MS = 50;

/**
 * Who can tell that the producer is quiet. A wire that pushes bytes as they come leaves it to the queue. One that has
 * to be asked for each piece leaves it to its client, which sends an empty piece; but not every client does.
 */
export type Timekeeper = "queue" | "client" | "nobody";

/** A command's input: a wire pushes bytes in as they come, and the command takes them a piece at a time. */
export class InputQueue {
  held = 0;
  isEnded = false;
  private chunks: Uint8Array[] = [];
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  /** `onWant` is called when a piece has been taken, and when the command starts to wait for one. */
  constructor(
    private readonly onWant: (isWaiting: boolean, waitMs?: number) => void = () => undefined,
    readonly timekeeper: () => Timekeeper = () => "queue",
  ) {}

  get isWaiting(): boolean {
    return this.wake !== undefined;
  }

  push(bytes: Uint8Array): this {
    if (this.isEnded) return this;
    this.chunks.push(bytes);
    this.held += bytes.length;
    this.notify();
    return this;
  }

  /** With a failure, the command gets that once it has had what came before. */
  end(failure?: Error): this {
    if (!this.isEnded) this.failure = failure;
    this.isEnded = true;
    this.notify();
    return this;
  }

  /** Undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    while (this.chunks.length === 0) {
      if (this.failure) throw this.failure;
      if (this.isEnded) return undefined;
      const change = this.changed();
      this.onWant(true);
      await change;
    }
    const chunk = this.chunks[0] as Uint8Array;
    if (chunk.length > PIECE_BYTES) this.chunks[0] = chunk.subarray(PIECE_BYTES);
    else this.chunks.shift();
    this.held -= Math.min(chunk.length, PIECE_BYTES);
    this.onWant(false);
    return chunk.subarray(0, PIECE_BYTES);
  }

  /** Whether all of the input is here, or is by the time that `ms` have passed. */
  async endsWithin(ms: number): Promise<boolean> {
    await this.until(() => this.isEnded, ms);
    return this.isEnded;
  }

  /** Whether the producer has gone quiet. Where nobody can tell, an empty queue has to do. */
  async staysQuiet(): Promise<boolean> {
    const hasNews = (): boolean => this.held > 0 || this.isEnded;
    if (hasNews()) return false;
    if (this.timekeeper() === "queue") await this.until(hasNews, QUIET_MS);
    else if (this.timekeeper() === "client") {
      const change = this.changed();
      this.onWant(true, QUIET_MS);
      await change;
    }
    return !hasNews();
  }

  private async until(isDone: () => boolean, ms: number): Promise<void> {
    let isLate = false;
    const giveUp = (): void => {
      isLate = true;
      this.notify();
    };
    // If it is the daemon that was busy, input is waiting, and is read before the immediate.
    const timer = setTimeout(() => setImmediate(giveUp), ms);
    while (!isDone() && !isLate) await this.changed();
    clearTimeout(timer);
  }

  private changed(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  private notify(): void {
    this.wake?.();
    this.wake = undefined;
  }
}
