// Output that is redrawn in place.
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { ErrorCode, GessoError } from "../connection/errors.js";
import type { Output } from "../terminal/output.js";
import { type Display, type Drawing, FrameDisplay, PipeDisplay } from "./displays.js";
import { retried } from "./frame-writer.js";
import type { Session } from "./session.js";
import { TaskDisplay } from "./task-display.js";

export interface LiveOptions extends Pick<Params<"render">, "style" | "markup" | "theme" | "profile" | "screen"> {
  /** Default: the session's output. */
  output?: Output;
  /** false leaves process.stdout and process.stderr alone, so that the program's own writes may land on the content. */
  redirect?: boolean | undefined;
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

/** A daemon that is too old for tasks can still draw frames. */
async function hasTasks(session: Session): Promise<boolean> {
  try {
    await session.call("task.count");
    return true;
  } catch (error) {
    if (error instanceof GessoError && error.code === ErrorCode.MethodNotFound) return false;
    throw error;
  }
}

/**
 * A part of the screen that is redrawn in place, when its output can take more. In a pipe it prints each new state, or
 * with `quiet` only the last. Once its session is closed it does nothing.
 */
export class Region implements Live {
  private readonly output: Output;
  private readonly params: Omit<LiveOptions, "output" | "screen" | "redirect">;
  private display: Display;
  private interactive = false;
  private queue: Promise<void>;
  private pendingDraw: Promise<void> | undefined;
  private content: Node | undefined;
  private stopped = false;
  private hasLeft = false;

  constructor(
    private readonly session: Session,
    { output = session.output, screen = false, redirect, ...params }: LiveOptions,
    private readonly quiet: boolean,
  ) {
    this.output = output;
    this.params = params;
    this.display = new PipeDisplay(session, output, quiet);
    this.queue = this.start(screen, redirect);
    // A failure here reaches the caller through the first update, or through stop.
    this.queue.catch(() => undefined);
  }

  update(content: Node): Promise<void> {
    if (this.stopped) return Promise.resolve();
    this.content = content;
    this.pendingDraw ??= this.enqueue(async () => {
      this.pendingDraw = undefined;
      if (this.interactive || !this.quiet) await this.draw();
    });
    return this.pendingDraw;
  }

  log(content: Node): Promise<void> {
    return this.enqueue(async () => {
      const { style: _ofRegion, ...params } = this.params;
      await this.display.makeWay?.(this.profile);
      await retried(() => this.session.println(content, { ...params, to: this.output }));
      if (this.interactive && !this.stopped) await this.draw();
    });
  }

  stop({ clear = false } = {}): Promise<void> {
    if (this.stopped) return this.queue;
    this.abandon();
    return this.enqueue(() => this.display.close(clear ? undefined : this.drawing, this.profile));
  }

  private readonly redraw = (): void => {
    if (this.content !== undefined) this.update(this.content).catch(() => undefined);
  };

  private abandon(): void {
    this.stopped = true;
    this.output.off?.("resize", this.redraw);
    this.output.off?.("close", this.onClose);
    this.display.release();
  }

  /** A visitor may leave without the region being stopped, and must not be held on to. */
  private readonly onClose = (): void => {
    this.hasLeft = true;
    this.abandon();
    this.display.disown();
  };

  private get profile(): Drawing["profile"] {
    const detected = this.session.profileFor(this.output);
    return detected ? { ...detected, ...this.params.profile } : this.params.profile;
  }

  private get drawing(): Drawing | undefined {
    const { content } = this;
    return content === undefined ? undefined : { ...this.params, content, profile: this.profile };
  }

  private async start(isFull: boolean, redirect: boolean | undefined): Promise<void> {
    const { session, output } = this;
    output.on?.("close", this.onClose);
    if (session.isClosed || this.params.profile?.color === "none") return;
    const [interactive, canShare] = await retried(() =>
      Promise.all([isInteractive(session, output), !isFull && hasTasks(session)]),
    );
    if (!interactive || this.hasLeft) return;
    this.interactive = true;
    this.display = canShare
      ? new TaskDisplay(session, output, { redirect, isTemporary: this.quiet })
      : new FrameDisplay(session, output, isFull);
    if (!this.stopped) output.on?.("resize", this.redraw);
  }

  /** One failed step does not hold up those after it. */
  private enqueue(step: () => Promise<void>): Promise<void> {
    const inTurn = async (): Promise<void> => {
      if (!this.stopped) await this.display.ready();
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
    const { drawing } = this;
    if (drawing) await this.display.draw(drawing);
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
