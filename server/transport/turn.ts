import { TURN_MS } from "../workers/jobs.js";

/** Counts one connection's time on the main thread, and makes it stand aside once that is used up. */
export class Turn {
  isOver = false;
  private spentMs = 0;

  constructor(private readonly resume: () => void) {}

  spend(ms: number): void {
    this.spentMs += ms;
    if (this.isOver || this.spentMs <= TURN_MS) return;
    this.isOver = true;
    setImmediate(() => {
      this.isOver = false;
      this.spentMs = 0;
      this.resume();
    });
  }
}
