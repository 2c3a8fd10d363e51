/** The one way to share the main thread: work for a client stops now and then, so that others are served. */

import { setImmediate as nextTurn } from "node:timers/promises";

/** How long one client may keep the main thread before others have their turn. */
const TURN_MS = 2;

/** Times one client's work. The clock runs from the moment it is made. */
export class Turns {
  private end = performance.now() + TURN_MS;
  private pausedAt: number | undefined;

  get isOver(): boolean {
    return (this.pausedAt ?? performance.now()) >= this.end;
  }

  /** Stops the clock, while there is nothing to do for the client. */
  pause(): void {
    this.pausedAt ??= performance.now();
  }

  resume(): void {
    if (this.pausedAt === undefined) return;
    this.end += performance.now() - this.pausedAt;
    this.pausedAt = undefined;
  }

  /** Lets others be served, then starts a new turn. */
  async giveWay(): Promise<void> {
    // Sockets are read between two rounds of immediates. Work that a socket began would resume in the very next.
    await nextTurn();
    await nextTurn();
    this.end = (this.pausedAt ?? performance.now()) + TURN_MS;
  }

  /** Gives way if this turn is over. */
  async take(): Promise<void> {
    if (this.isOver) await this.giveWay();
  }

  /** Runs work that yields between its steps, over as many turns as it needs, and gives its value. */
  async resultOf<T>(work: Generator<unknown, T>): Promise<T> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      if (this.isOver) await this.giveWay();
    }
  }

  /** Runs work that yields between its slices, over as many turns as it needs. */
  async through(work: Iterable<unknown> | undefined): Promise<void> {
    for (const _slice of work ?? []) {
      if (this.isOver) await this.giveWay();
    }
  }
}
