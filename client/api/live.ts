// Output that is redrawn in place.
import { randomUUID } from "node:crypto";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import type { Output } from "../terminal/output.js";
import { FrameWriter, retried } from "./frame-writer.js";
import type { Session } from "./session.js";

export interface LiveOptions extends Pick<Params<"render">, "style" | "markup" | "theme" | "profile" | "screen"> {
  /** Default: the session's output. */
  output?: Output;
}

export interface Live {
  /** Shows new content. Updates that come faster than they can be drawn are merged, and the last wins. */
  update(content: Node): Promise<void>;
  /** Prints above the region. */
  log(content: Node): Promise<void>;
  /** Leaves the content on the screen and the cursor below it; or with `clear`, erases it. */
  stop(options?: { clear?: boolean }): Promise<void>;
}

/** Whether the cursor can be moved about in an output. */
async function isInteractive(session: Session, output: Output): Promise<boolean> {
  const other = session.profileFor(output);
  const { profile } = await (other
    ? session.call("profile.detect", { env: other.env, tty: other.tty })
    : session.call("session.get"));
  const isLocal = output === process.stdout || output === process.stderr;
  return (other?.color ?? profile.color) !== "none" && (output.isTTY ?? !isLocal);
}

/**
 * A part of the screen that is redrawn in place, when its output can take more. In a pipe it prints each new state, or
 * with `quiet` only the last. Once its session is closed it does nothing.
 */
export class Region implements Live {
  private readonly output: Output;
  private readonly params: Omit<LiveOptions, "output" | "screen">;
  private readonly isFull: boolean;
  private readonly frame = `live-${randomUUID()}`;
  private writer: FrameWriter;
  private interactive = false;
  private queue: Promise<void>;
  private pendingDraw: Promise<void> | undefined;
  private content: Node | undefined;
  private printed: string | undefined;
  private stopped = false;
  private hasLeft = false;

  constructor(
    private readonly session: Session,
    { output = session.output, screen = false, ...params }: LiveOptions,
    private readonly quiet: boolean,
  ) {
    this.output = output;
    this.params = params;
    this.isFull = screen;
    this.writer = new FrameWriter(session, output, screen, false);
    this.queue = this.start();
    // A failure here reaches the caller through the first update, or through stop.
    this.queue.catch(() => undefined);
  }

  update(content: Node): Promise<void> {
    if (this.stopped) return Promise.resolve();
    this.content = content;
    this.pendingDraw ??= this.enqueue(() => {
      this.pendingDraw = undefined;
      return this.interactive || !this.quiet ? this.draw() : Promise.resolve();
    });
    return this.pendingDraw;
  }

  log(content: Node): Promise<void> {
    return this.enqueue(async () => {
      const { style: _ofRegion, ...params } = this.params;
      await this.closeFrame(true);
      await retried(() => this.session.println(content, { ...params, to: this.output }));
      if (this.interactive && !this.stopped) await this.draw();
    });
  }

  stop({ clear = false } = {}): Promise<void> {
    if (this.stopped) return this.queue;
    this.abandon();
    return this.enqueue(async () => {
      try {
        if (!clear) await this.draw();
        await this.closeFrame(clear);
      } finally {
        this.writer.showCursor();
      }
    });
  }

  private readonly redraw = (): void => {
    if (this.content !== undefined) this.update(this.content).catch(() => undefined);
  };

  private abandon(): void {
    this.stopped = true;
    this.output.off?.("resize", this.redraw);
    this.output.off?.("close", this.onClose);
    this.writer.release();
  }

  /** A visitor may leave without the region being stopped, and must not be held on to. */
  private readonly onClose = (): void => {
    this.hasLeft = true;
    this.abandon();
    this.writer.disown();
  };

  private get profile(): Params<"render">["profile"] {
    const detected = this.session.profileFor(this.output);
    return detected ? { ...detected, ...this.params.profile } : this.params.profile;
  }

  private async start(): Promise<void> {
    const { session, output } = this;
    output.on?.("close", this.onClose);
    this.interactive = !session.isClosed && (await retried(() => isInteractive(session, output)));
    if (!this.interactive || this.hasLeft) return;
    const writer = new FrameWriter(session, output, this.isFull, true);
    this.writer = writer;
    writer.hideCursor();
    if (!this.stopped) output.on?.("resize", this.redraw);
  }

  /** One failed step does not hold up those after it. */
  private enqueue(step: () => Promise<void>): Promise<void> {
    const inTurn = async (): Promise<void> => {
      if (!this.stopped) await this.writer.busy;
      try {
        if (!this.session.isClosed) await step();
      } catch (error) {
        if (!this.session.isClosed) throw error;
      }
      if (this.session.isClosed) this.onClose();
    };
    const done = this.queue.then(inTurn, inTurn);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async draw(): Promise<void> {
    const { session, content, frame, writer } = this;
    if (content === undefined) return;
    const params = { ...this.params, content, profile: this.profile };
    if (this.interactive) {
      const drawn = await retried(() => session.callForFrame("render", { ...params, frame, screen: this.isFull }));
      return writer.put(drawn.output ?? "", drawn.height, drawn.generation);
    }
    const { output } = await retried(() => session.render(params));
    if (output !== this.printed) writer.write(output + session.newline, this.quiet);
    this.printed = output;
  }

  private async closeFrame(clear: boolean): Promise<void> {
    if (!this.interactive) return;
    const { session, frame, profile } = this;
    const { output, generation } = await retried(() => session.callForFrame("frame.close", { frame, clear, profile }));
    this.writer.close(output, clear, generation);
  }
}

export function live(session: Session, options: LiveOptions = {}): Live {
  return new Region(session, options, false);
}

/** A line that each update replaces, and that `stop` erases. Nothing of it reaches a pipe. */
export function temporaryLine(session: Session, options: LiveOptions = {}): Live {
  const region = new Region(session, { style: { inline: true, overflow: "ellipsis" }, ...options }, true);
  return {
    update: (content) => region.update(content),
    log: (content) => region.log(content),
    stop: ({ clear = true } = {}) => region.stop({ clear }),
  };
}

/** Rings the terminal's bell; in a pipe, does nothing. */
export async function bell(
  session: Session,
  { output = session.output }: Pick<LiveOptions, "output"> = {},
): Promise<void> {
  if (await isInteractive(session, output)) output.write("\x07");
}
