import { spawn } from "node:child_process";
import { closeSync, fstatSync, readSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { isatty } from "node:tty";
import { ERASE_AREA } from "../../../protocol/names.js";
import { type Fifo, openFifo, openNamedFifo } from "../fifo.js";
import { warn, writeBytes } from "../output.js";
import { SYSTEM } from "../system.js";

/** When captured output is shown. "live" is a line at a time, above the spinner. */
export type Showing = "live" | "after" | "failure" | "never";

const KEPT_FOR_FAILURE = 4 * 2 ** 20;
/** More than a pipe can hold. Reading stops there, since a background job may write for ever. */
const PIPE_BYTES = 2 ** 20;
const LAST_OUTPUT_MS = 500;

/** One stream of a command's output, held back while the spinner shows. */
export class Capture {
  private readonly kept: Buffer[] = [];
  private keptBytes = 0;
  private droppedBytes = 0;
  private stream: Readable | undefined;
  private isStillOpen: boolean | undefined;

  private constructor(
    private readonly destination: 1 | 2,
    private readonly showing: Showing,
    private readonly onOutput: (bytes: Buffer) => void,
    private readonly fifo: Fifo | undefined,
  ) {}

  /** Undefined if no pipe can be made. The command then writes straight to the caller's stream. */
  static open(
    destination: 1 | 2,
    showing: Showing,
    onOutput: (bytes: Buffer) => void,
    path?: string,
  ): Capture | undefined {
    if (process.platform === "win32") return new Capture(destination, showing, onOutput, undefined);
    const fifo = path ? openNamedFifo(path) : openFifo();
    return fifo && new Capture(destination, showing, onOutput, fifo);
  }

  /** What to give spawn. */
  get stdio(): number | "pipe" {
    return this.fifo?.writer ?? "pipe";
  }

  get inode(): number | undefined {
    return this.fifo && fstatSync(this.fifo.spareReader).ino;
  }

  /** Call once the command has been started. `stream` is the one that spawn made, if it made one. */
  start(stream: Readable | null | undefined): void {
    const { fifo } = this;
    if (fifo) closeSync(fifo.writer);
    this.stream = fifo ? new Socket({ fd: fifo.reader, readable: true, writable: false }) : (stream ?? undefined);
    this.stream?.on("data", this.take);
  }

  /** Call once the command has ended. Only a FIFO can be emptied at once; Node's own pipe has to be waited for. */
  async catchUp(): Promise<void> {
    if (this.fifo || !this.stream) return;
    // A background job may hold it open for ever.
    await finished(this.stream, { writable: false, signal: AbortSignal.timeout(LAST_OUTPUT_MS) }).catch(
      () => undefined,
    );
  }

  /** Call once the command has ended. */
  willPrint(hasFailed: boolean): boolean {
    this.stopReading();
    return this.isShown(hasFailed) && this.kept.length > 0;
  }

  /** Call once the command has ended. Prints what is to be shown. */
  finish(hasFailed: boolean, hasArea: boolean): void {
    this.stopReading();
    const isShown = this.isShown(hasFailed);
    if (isShown && this.droppedBytes > 0)
      warn(`the first ${this.droppedBytes} bytes of the command's output are left out`);
    // In one write, so that no other process's frame comes in the middle.
    const erasure = hasArea && isatty(this.destination) ? [Buffer.from(ERASE_AREA)] : [];
    if (isShown && this.kept.length > 0) writeBytes(this.destination, Buffer.concat([...erasure, ...this.kept]));
    if (this.isStillOpen) this.handOver(isShown);
  }

  private isShown(hasFailed: boolean): boolean {
    return this.showing === "live" || this.showing === "after" || (this.showing === "failure" && hasFailed);
  }

  private stopReading(): void {
    if (!this.stream) return;
    this.stream.destroy();
    this.isStillOpen ??= this.fifo !== undefined && this.drain(this.fifo);
  }

  private readonly take = (bytes: Buffer): void => {
    this.onOutput(bytes);
    if (this.showing === "never") return;
    this.kept.push(bytes);
    if (this.showing === "live" && bytes.includes("\n")) this.printWholeLines();
    this.keptBytes += bytes.length;
    while (this.showing === "failure" && this.keptBytes > KEPT_FOR_FAILURE) {
      const { length } = this.kept.shift() as Buffer;
      this.keptBytes -= length;
      this.droppedBytes += length;
    }
  };

  /** An unfinished line is kept, since a frame could land in the middle of a character or an escape sequence. */
  private printWholeLines(): void {
    const bytes = Buffer.concat(this.kept.splice(0));
    const end = bytes.lastIndexOf("\n") + 1;
    writeBytes(this.destination, Buffer.concat([Buffer.from(ERASE_AREA), bytes.subarray(0, end)]));
    if (end < bytes.length) this.kept.push(bytes.subarray(end));
  }

  /** Takes what is left in the pipe. Returns whether something that the command started can still write to it. */
  private drain({ spareReader }: Fifo): boolean {
    const buffer = Buffer.alloc(PIPE_BYTES);
    try {
      for (let total = 0; total < PIPE_BYTES; ) {
        const length = readSync(spareReader, buffer);
        if (length === 0) return false;
        this.take(Buffer.from(buffer.subarray(0, length)));
        total += length;
      }
    } catch {
      // It is empty, but not closed.
    }
    return true;
  }

  /** A background job would die of a pipe with no reader, so a cat reads on, for just as long as the job writes. */
  private handOver(isShown: boolean): void {
    const output = isShown ? this.destination : "ignore";
    spawn("cat", [], { ...SYSTEM, detached: true, stdio: [this.fifo?.spareReader, output, "ignore"] })
      .on("error", () => undefined)
      .unref();
  }
}
