// Reads a command's input in pieces, and writes its output file.
import { appendFileSync, createReadStream, fstatSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { UsageError } from "../../protocol/commands/arguments.js";
import { fileError } from "../../protocol/commands/output.js";
import { wholeLength } from "../../protocol/commands/raw-bytes.js";
import { messageOf, systemCode } from "../../protocol/errors.js";
import { replaceFile } from "./replace-file.js";

/** The first piece waits this long for the input to end, so that the daemon can tell a whole text from a stream. */
const END_MS = 20;
/** With JSON's escapes, this much is still a small message, which the daemon answers without a worker. */
const PIECE_BYTES = 96 * 1024;

/** Once this much has gone as JSON, the rest is worth a connection of its own. */
const LARGE_BYTES = 64 * 1024;
/** Each read of a file is a trip to another thread, so they are few and large. */
const READ_BYTES = 512 * 1024;

function isSameFile(one: string, other: string): boolean {
  // A file's number on Windows is too long for a double, which would round two files to one.
  const a = statSync(one, { bigint: true, throwIfNoEntry: false });
  const b = statSync(other, { bigint: true, throwIfNoEntry: false });
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

export function writeOutputFile(name: string, text: string, input: string | undefined, appends: boolean): void {
  if (input !== undefined && isSameFile(input, name))
    throw new UsageError("the output would overwrite the input file; choose another name for --output");
  try {
    if (appends) appendFileSync(name, text);
    else replaceFile(name, text);
  } catch (error) {
    throw fileError(name, systemCode(error) ?? messageOf(error));
  }
}

/** Node takes a folder on stdin for an empty input. */
export function standardInput(): Readable {
  if (fstatSync(0).isDirectory()) throw fileError("-", "EISDIR");
  return process.stdin;
}

function streamOf(name: string): Readable {
  if (name !== "-") return createReadStream(name, { highWaterMark: READ_BYTES });
  if (!fstatSync(0).isFile()) return standardInput();
  return createReadStream("", { fd: 0, autoClose: false, highWaterMark: READ_BYTES });
}

export interface Piece {
  bytes: Buffer;
  end: boolean;
}

/** A file or stdin, read only as fast as it is taken. */
export class InputReader {
  onArrival: (() => void) | undefined;
  private readonly stream: Readable;
  private pending: Buffer = Buffer.alloc(0);
  private given = 0;
  private isFirst = true;
  private isEnded = false;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  /** `abandoned` resolves if nobody is left to take it. */
  constructor(
    readonly name: string,
    abandoned: Promise<unknown>,
    stdin?: Readable,
  ) {
    const change = (changes: Partial<{ isEnded: boolean; failure: Error }>): void => {
      Object.assign(this, changes);
      this.wake?.();
      this.onArrival?.();
    };
    void abandoned.then(() => change({ failure: new Error("the daemon closed the connection") }));
    this.stream = name === "-" && stdin ? stdin : streamOf(name);
    this.stream
      .on("data", (chunk) => {
        this.pending = this.pending.length > 0 ? Buffer.concat([this.pending, chunk as Buffer]) : (chunk as Buffer);
        if (this.pending.length >= PIECE_BYTES) this.stream.pause();
        change({});
      })
      .on("end", () => change({ isEnded: true }))
      .on("error", (error) => change({ failure: fileError(name, systemCode(error) ?? messageOf(error)) }));
  }

  /** Whether `next` would give something without waiting. */
  get hasNews(): boolean {
    return this.isReady || wholeLength(this.pending) > 0;
  }

  /** Whether to wait longer would add nothing to the next piece. */
  get isReady(): boolean {
    return this.isEnded || this.failure !== undefined || this.pending.length >= PIECE_BYTES;
  }

  get isLarge(): boolean {
    return this.given >= LARGE_BYTES;
  }

  /** All that is left, as it comes. */
  async *rest(): AsyncGenerator<Buffer> {
    for (let isOver = false; !isOver; ) {
      await this.until(() => this.pending.length > 0, undefined);
      const bytes = this.pending;
      isOver = this.isEnded;
      this.pending = Buffer.alloc(0);
      this.stream.resume();
      yield bytes;
    }
  }

  /** What has come. It waits for some, but no longer than `patienceMs`. */
  async next(patienceMs: number | undefined): Promise<Piece> {
    await this.until(() => wholeLength(this.pending) > 0, patienceMs);
    if (this.isFirst) await this.until(() => this.pending.length >= PIECE_BYTES, END_MS);
    this.isFirst = false;
    const end = this.isEnded && this.pending.length <= PIECE_BYTES;
    const bytes = end ? this.pending : this.pending.subarray(0, wholeLength(this.pending.subarray(0, PIECE_BYTES)));
    this.pending = this.pending.subarray(bytes.length);
    this.given += bytes.length;
    if (this.pending.length < PIECE_BYTES) this.stream.resume();
    return { bytes, end };
  }

  /** A command may end while its input goes on, and that must not keep the program waiting. */
  close(): void {
    this.stream.destroy();
  }

  private async until(isReady: () => boolean, ms: number | undefined): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      if (ms !== undefined) timer = setTimeout(resolve, ms);
      this.wake = () => (this.isEnded || this.failure || isReady()) && resolve();
      this.wake();
    });
    clearTimeout(timer);
    if (this.failure) throw this.failure;
  }
}
