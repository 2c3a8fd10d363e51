// Puts the program's own writes above the live area.
import { ERASE_AREA } from "../../protocol/names.js";
import { Written } from "../terminal/written.js";

type Stream = NodeJS.WriteStream;

/** Replaces the streams' `write`, until it is stopped, with one that erases the area first. */
export class Redirect {
  readonly written = new Written();
  private isStopped = false;
  private readonly undoers: (() => void)[];

  constructor(
    streams: Stream[],
    private readonly isPaused: () => boolean,
  ) {
    this.undoers = streams.map((stream) => this.wrap(stream));
  }

  stop(): void {
    this.isStopped = true;
    for (const undo of this.undoers) undo();
  }

  private wrap(stream: Stream): () => void {
    const original = stream.write;
    const wasOwn = Object.hasOwn(stream, "write");
    const write = (chunk: unknown, ...rest: unknown[]): boolean =>
      Reflect.apply(original, stream, [this.above(chunk, rest[0], stream.columns), ...rest]);
    stream.write = write;
    return () => {
      // Something that has wrapped it since still calls it, and from now on it changes nothing.
      if (stream.write !== write) return;
      if (wasOwn) stream.write = original;
      else Reflect.deleteProperty(stream, "write");
    };
  }

  /** In one piece, so that no other process's frame can come between the erasure and the text. */
  private above(chunk: unknown, given: unknown, columns: number): unknown {
    const isData = typeof chunk === "string" || chunk instanceof Uint8Array;
    if (this.isStopped || this.isPaused() || !isData || chunk.length === 0) return chunk;
    const encoding = typeof given === "string" ? (given as BufferEncoding) : undefined;
    const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
    if (!this.written.add(bytes, columns)) return chunk;
    if (typeof chunk === "string" && encoding === undefined) return ERASE_AREA + chunk;
    return Buffer.concat([Buffer.from(ERASE_AREA), bytes]);
  }
}
