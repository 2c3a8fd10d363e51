/** A question ends in no newline, and in something like these: `Continue? `, `[y/N] `, `Password:`, `> `. */
const LOOKS_LIKE_QUESTION = /([?:>\])]|\?.{0,40}) {0,2}(\x1b\[[\d;]*m)* ?$/;
/** A command that has said nothing more for this long is taken to be waiting. */
const PAUSE_MS = 200;
/** A menu's choices come before its question. */
const LINES_SHOWN = 12;
const KEPT_BYTES = 2048;

/** Finds a question in output that is being held back, so that the user can see it. */
export class QuestionFinder {
  private unseen: Buffer = Buffer.alloc(0);
  private heardAt = 0;

  hear(bytes: Buffer): void {
    this.unseen = Buffer.concat([this.unseen, bytes]).subarray(-KEPT_BYTES);
    this.heardAt = performance.now();
  }

  /** The question that is waiting, with the lines before it; or nothing. Each is given once. */
  take(): string {
    if (performance.now() - this.heardAt < PAUSE_MS) return "";
    const lines = this.unseen.toString().split("\n").slice(-LINES_SHOWN);
    const last = lines.at(-1) ?? "";
    // A line that is redrawn is a progress bar.
    if (last.includes("\r") || !LOOKS_LIKE_QUESTION.test(last)) return "";
    this.unseen = Buffer.alloc(0);
    return lines.join("\n");
  }
}
