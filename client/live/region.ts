import { randomUUID } from "node:crypto";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import type { Session } from "../session.js";
import type { Output } from "../terminal.js";
import { HIDE_CURSOR, onEarlyExit, SHOW_CURSOR } from "./restore.js";

export interface LiveOptions extends Pick<Params<"render">, "style" | "markup" | "theme" | "profile"> {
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

/** A part of the screen that is redrawn in place. In a pipe it prints each new state, or with `quiet` only the last. */
export class Region implements Live {
  private readonly output: Output;
  private readonly params: Omit<LiveOptions, "output">;
  private readonly frame = `live-${randomUUID()}`;
  private interactive = false;
  private queue: Promise<void>;
  private pendingDraw: Promise<void> | undefined;
  private content: Node | undefined;
  private printed: string | undefined;
  private stopped = false;
  private withdraw: (() => void) | undefined;

  constructor(
    private readonly session: Session,
    { output = session.output, ...params }: LiveOptions,
    private readonly quiet: boolean,
  ) {
    this.output = output;
    this.params = params;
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
      await this.session.println(content, { ...params, to: this.output });
      if (this.interactive && !this.stopped) await this.draw();
    });
  }

  stop({ clear = false } = {}): Promise<void> {
    if (this.stopped) return this.queue;
    this.stopped = true;
    this.output.off?.("resize", this.redraw);
    return this.enqueue(async () => {
      try {
        if (!clear) await this.draw();
        await this.closeFrame(clear);
      } finally {
        this.withdraw?.();
        if (this.withdraw) this.output.off?.("close", this.withdraw);
        if (this.interactive) this.output.write(SHOW_CURSOR);
      }
    });
  }

  private readonly redraw = (): void => {
    if (this.content !== undefined) this.update(this.content).catch(() => undefined);
  };

  private get profile(): Params<"render">["profile"] {
    return { ...this.session.profileFor(this.output), ...this.params.profile };
  }

  private async start(): Promise<void> {
    const { output } = this;
    this.interactive = await isInteractive(this.session, output);
    if (!this.interactive) return;
    output.write(HIDE_CURSOR);
    if (!this.stopped) output.on?.("resize", this.redraw);
    this.withdraw = onEarlyExit(() => output.write(`\r\n${SHOW_CURSOR}`));
    // A visitor may leave without the region being stopped, and must not be held on to.
    output.on?.("close", this.withdraw);
  }

  /** One failed step does not hold up those after it. */
  private enqueue(step: () => Promise<void>): Promise<void> {
    const done = this.queue.then(step, step);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async draw(): Promise<void> {
    const { session, content, frame, profile } = this;
    if (content === undefined) return;
    const { output } = await session.render({ ...this.params, content, profile, ...(this.interactive && { frame }) });
    // At the start of its line, the cursor stays put when a terminal wraps that line anew.
    if (this.interactive && output !== "") this.output.write(output.endsWith("\r") ? output : `${output}\r`);
    if (this.interactive || output === this.printed) return;
    this.printed = output;
    this.output.write(output + session.newline);
  }

  private async closeFrame(clear: boolean): Promise<void> {
    if (!this.interactive) return;
    const { frame, profile } = this;
    this.output.write((await this.session.call("frame.close", { frame, clear, profile })).output);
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
