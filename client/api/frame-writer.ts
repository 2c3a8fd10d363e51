// Writes the frames of live output to a stream, and erases one that a lost daemon left behind.

import { Writable } from "node:stream";
import { HIDE_CURSOR, SHOW_CURSOR } from "../../protocol/names.js";
import { ErrorCode, GessoError } from "../connection/errors.js";
import { overlookFailure } from "../terminal/broken-pipe.js";
import type { Output } from "../terminal/output.js";
import { addRestoreSequence, onEarlyExit } from "../terminal/restore.js";
import type { Session } from "./session.js";

const LEAVE_SCREEN = "\x1b[?1049l";

/** Tries a call again if the daemon was lost under it, since the next call starts a new one. */
export async function retried<T>(call: () => Promise<T>): Promise<T> {
  for (let tries = 3; ; tries--) {
    try {
      return await call();
    } catch (error) {
      if (tries === 0 || !(error instanceof GessoError && error.code === ErrorCode.Disconnected)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }
}

/** A frame's place on one output: what is there, and whether the output can take more. */
export class FrameWriter {
  /** Resolves when the last frame has been taken; undefined if it has been. */
  busy: Promise<void> | undefined;
  /** Of the connection that drew what is there; undefined if nothing is. */
  private generation: number | undefined;
  private height = 0;
  private withdrawals: (() => void)[] = [];
  private wake: (() => void) | undefined;

  constructor(
    readonly session: Session,
    readonly output: Output,
    private readonly isFull: boolean,
    private readonly isInteractive: boolean,
  ) {}

  /** Until it is shown again, the terminal is restored if the visit or the process ends. */
  hideCursor(): void {
    if (!this.isInteractive) return;
    const { output } = this;
    const restore = `${this.isFull ? LEAVE_SCREEN : "\r\n"}${SHOW_CURSOR}`;
    output.write(HIDE_CURSOR);
    this.withdrawals = [addRestoreSequence(output, restore), onEarlyExit(() => output.write(restore))];
  }

  showCursor(): void {
    this.disown();
    if (this.isInteractive && !this.session.isClosed) this.output.write(SHOW_CURSOR);
  }

  /** Its terminal is no longer to be restored. */
  disown(): void {
    for (const withdraw of this.withdrawals.splice(0)) withdraw();
  }

  /** A frame's update, from the connection of that generation. */
  put(update: string, height: number, generation: number): void {
    // At the start of its line, the cursor stays put when a terminal wraps that line anew.
    const end = this.isInteractive && !this.isFull && update !== "" && !update.endsWith("\r") ? "\r" : "";
    this.write((this.isLost(generation) ? this.erasure : "") + update + end);
    this.generation = generation;
    this.height = height;
  }

  /** What frame.close gave. */
  close(output: string, clear: boolean, generation: number): void {
    const own = clear || this.isFull ? this.erasure : "\r\n";
    this.write(this.isLost(generation) ? own : output);
    this.generation = undefined;
  }

  /** A write that `isDecoration` never ends the program, even if its pipe has closed. */
  write(text: string, isDecoration = false): void {
    const { output } = this;
    if (text === "" || this.session.isClosed) return;
    if (!(output instanceof Writable)) return void output.write(text);
    const busy = new Promise<void>((resolve) => {
      this.wake = resolve;
      output.write(text, (error) => {
        if (error && isDecoration) overlookFailure(output);
        resolve((output as Output).backlog?.());
      });
    }).then(() => {
      if (this.busy === busy) this.busy = undefined;
    });
    this.busy = busy;
  }

  /** Nothing is to wait for this output any more. */
  readonly release = (): void => this.wake?.();

  private isLost(generation: number): boolean {
    return this.generation !== undefined && this.generation !== generation;
  }

  /** A new daemon knows nothing of the frame that is there. */
  private get erasure(): string {
    if (!this.isInteractive) return this.session.newline;
    if (this.isFull) return LEAVE_SCREEN;
    const up = Math.min(this.height, this.output.rows || this.session.profile?.rows || this.height) - 1;
    return `\r${up > 0 ? `\x1b[${up}A` : ""}\x1b[J`;
  }
}
