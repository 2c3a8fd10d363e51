import { Writable } from "node:stream";
import type { Output } from "./output.js";

/** A few whole frames. */
const MOST_UNSENT = 64 * 1024;

/** Writes to an output, and knows whether its reader has fallen behind. */
export class Backlog {
  /** From when too much is unsent, until all of it has gone. */
  isFull = false;
  private unsent = 0;
  private network: Promise<void> | undefined;

  constructor(
    private readonly output: Output,
    private readonly onDrain: () => void,
  ) {}

  write(text: string): void {
    const { output } = this;
    if (text === "") return;
    this.unsent += text.length;
    if (this.unsent > MOST_UNSENT) this.isFull = true;
    const taken = (): void => this.taken(text.length);
    if (output instanceof Writable) output.write(text, taken);
    else {
      output.write(text);
      taken();
    }
  }

  private taken(length: number): void {
    this.unsent -= length;
    this.network ??= this.output.backlog?.()?.then(() => {
      this.network = undefined;
      this.check();
    });
    this.check();
  }

  private check(): void {
    if (this.network) this.isFull = true;
    else if (this.isFull && this.unsent === 0) {
      this.isFull = false;
      this.onDrain();
    }
  }
}
