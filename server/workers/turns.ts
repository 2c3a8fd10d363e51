import { setImmediate as nextTurn } from "node:timers/promises";
import { TURN_MS } from "./jobs.js";

/** Lets other clients be served during long work on the main thread. */
export class Turns {
  private end = performance.now() + TURN_MS;

  get isOver(): boolean {
    return performance.now() >= this.end;
  }

  async take(): Promise<void> {
    if (!this.isOver) return;
    await nextTurn();
    this.end = performance.now() + TURN_MS;
  }

  async through(work: Iterable<unknown> | undefined): Promise<void> {
    for (const _slice of work ?? []) if (this.isOver) await this.take();
  }
}
