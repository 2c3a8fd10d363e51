// The ways in which a region shows its content. The usual one on a terminal is in task-display.ts.
import type { Params } from "../../protocol/methods/index.js";
import type { Output } from "../terminal/output.js";
import { FrameWriter, retried } from "./frame-writer.js";
import type { Session } from "./session.js";

export type Drawing = Pick<Params<"render">, "content" | "style" | "markup" | "theme" | "profile">;

export interface Display {
  /** Resolves when the output can take more. */
  ready(): Promise<void> | undefined;
  draw(drawing: Drawing): Promise<void>;
  /** Text is about to be printed where it is. */
  makeWay?(profile: Drawing["profile"]): Promise<void>;
  /** Leaves `last` in its place, or nothing. */
  close(last: Drawing | undefined, profile: Drawing["profile"]): Promise<void>;
  /** Nothing is to wait for the output any more. */
  release(): void;
  /** Its output has gone. */
  disown(): void;
}

abstract class WriterDisplay {
  constructor(protected readonly writer: FrameWriter) {}

  ready(): Promise<void> | undefined {
    return this.writer.busy;
  }

  release(): void {
    this.writer.release();
  }

  disown(): void {
    this.writer.disown();
  }
}

/** Prints each state that differs from the last. */
export class PipeDisplay extends WriterDisplay implements Display {
  private printed: string | undefined;

  constructor(
    session: Session,
    output: Output,
    private readonly isDecoration: boolean,
  ) {
    super(new FrameWriter(session, output, false, false));
  }

  async draw(drawing: Drawing): Promise<void> {
    const { session } = this.writer;
    const { output } = await retried(() => session.render(drawing));
    if (output !== this.printed) this.writer.write(output + session.newline, this.isDecoration);
    this.printed = output;
  }

  async close(last: Drawing | undefined): Promise<void> {
    if (last) await this.draw(last);
  }
}

/** A frame, which needs the terminal to itself. */
export class FrameDisplay extends WriterDisplay implements Display {
  private readonly frame = `live-${crypto.randomUUID()}`;

  constructor(
    session: Session,
    output: Output,
    private readonly isFull: boolean,
  ) {
    super(new FrameWriter(session, output, isFull, true));
    this.writer.hideCursor();
  }

  async draw(drawing: Drawing): Promise<void> {
    const { writer, frame, isFull } = this;
    const drawn = await retried(() => writer.session.callForFrame("render", { ...drawing, frame, screen: isFull }));
    writer.put(drawn.output ?? "", drawn.height, drawn.generation);
  }

  makeWay(profile: Drawing["profile"]): Promise<void> {
    return this.closeFrame(true, profile);
  }

  async close(last: Drawing | undefined, profile: Drawing["profile"]): Promise<void> {
    try {
      if (last) await this.draw(last);
      await this.closeFrame(!last, profile);
    } finally {
      this.writer.showCursor();
    }
  }

  private async closeFrame(clear: boolean, profile: Drawing["profile"]): Promise<void> {
    const { writer, frame } = this;
    const closed = await retried(() => writer.session.callForFrame("frame.close", { frame, clear, profile }));
    writer.close(closed.output, clear, closed.generation);
  }
}
