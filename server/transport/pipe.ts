import type { Part } from "../../protocol/wire/envelope.js";
import { InputQueue } from "../commands/runtime/input-queue.js";
import type { WireConnection } from "./wire.js";

/** Reading pauses while a command has this much input that it has not got to. */
export const READ_AHEAD_BYTES = 256 * 1024;

/** A connection as a command's input and output, each of which waits for the slower side. */
export class Pipe {
  readonly queue = new InputQueue(() => this.pumpSoon());
  private resume: (() => void) | undefined;
  private isDue = false;
  private isBroken = false;

  constructor(private readonly connection: WireConnection) {}

  get isFull(): boolean {
    return this.queue.held > READ_AHEAD_BYTES;
  }

  get waitsOnClient(): boolean {
    return this.queue.isWaiting || this.resume !== undefined;
  }

  finish(isWhole: boolean): void {
    this.queue.end(isWhole ? undefined : new Error("the daemon is stopping"));
  }

  /** What is written in one turn is sent together. */
  write(part: Part): Promise<void> | void {
    if (this.isBroken) return;
    this.connection.outbox.add(part);
    this.pumpSoon();
    if (this.connection.isBackedUp) return new Promise((resolve) => (this.resume = resolve));
  }

  advance(): void {
    if (this.connection.isBackedUp && !this.isBroken) return;
    this.resume?.();
    this.resume = undefined;
  }

  abandon(): void {
    this.isBroken = true;
    this.advance();
  }

  pumpSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    setImmediate(() => {
      this.isDue = false;
      this.connection.pump();
    });
  }
}
