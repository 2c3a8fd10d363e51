// Runs a view: carries keys and updates to the daemon in one order, its frames to the terminal, and its events back.

import type { Params, Result } from "../../protocol/methods/index.js";
import { asksForAnswer } from "../../protocol/names.js";
import type { ViewEvent } from "../../protocol/schemas/events.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { Backlog } from "../terminal/backlog.js";
import { DaemonView, type Update } from "./daemon-view.js";
import { PromptTerminal, type Streams } from "./prompt-terminal.js";
import type { Session } from "./session.js";
import { type Given, sendable } from "./values.js";

type Fields = Params<"prompt.open">;
type Step = Result<"prompt.input">;

export type ViewOptions = Streams &
  Given<Pick<Fields, "screen" | "mouse" | "focus" | "markup" | "style" | "theme" | "profile">>;
export type ViewUpdate = Given<Update>;

/** Iterating it gives what the reader does, until the view ends. Leaving the loop closes it. */
export interface View extends AsyncIterable<ViewEvent> {
  /** Rejects if the update is refused, which changes nothing. Once the view has ended, it does nothing. */
  update(changes: ViewUpdate): Promise<void>;
  /** Resolves when the terminal is as it was. */
  close(): Promise<void>;
}

/** How long keys that were typed ahead wait for the application to answer an event. */
const ANSWER_MS = 100;
/** The same, for keys that are still in the terminal: the application may leave them to a child. Ctrl-C waits too. */
const LEAVE_KEYS_MS = 3000;
const MOST_UNREAD_EVENTS = 1000;
/** A view that cannot skip frames ends once its reader has stalled through this many updates. */
const MOST_STALLED_UPDATES = 10_000;

/** The caller may change its objects before they are sent, or sent again. */
const copyOf = <T>(value: Given<T>): T => JSON.parse(JSON.stringify(sendable(value)));

class RunningView implements View {
  private readonly daemon: DaemonView;
  private readonly backlog: Backlog;
  /** A frame is erased from where the daemon thinks the cursor is. Only on the alternate screen is that no matter. */
  private readonly canSkipFrames: boolean;
  private readonly events: ViewEvent[] = [];
  private readonly waiters = new Set<() => void>();
  private queue: Promise<unknown> = Promise.resolve();
  private running: Promise<void> | undefined;
  private failure: { error: unknown } | undefined;
  private stalledUpdates = 0;
  private hasSkipped = false;
  private needsRedraw = false;
  /** The application is waiting for an event. */
  private isIdle = false;
  private isIterated = false;
  private isEnding = false;
  private isEnded = false;

  constructor(
    private readonly session: Session,
    private readonly terminal: PromptTerminal,
    fields: Fields,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.canSkipFrames = fields.screen === true;
    this.daemon = new DaemonView(session, { ...fields, terminal: terminal.area.terminal }, terminal, () =>
      this.askToRedraw(),
    );
    this.backlog = new Backlog(terminal.output, () => {
      this.stalledUpdates = 0;
      if (this.hasSkipped) this.askToRedraw();
      this.notify();
    });
  }

  async start(): Promise<void> {
    const { session, signal, terminal } = this;
    signal?.addEventListener("abort", this.stop);
    session.closeListeners.add(this.stop);
    terminal.output.on?.("close", this.stop);
    if (signal?.aborted || session.isClosed) this.stop();
    const opening = this.open();
    this.running = this.run(opening);
    await opening.catch(() => this.running);
    if (this.failure) throw this.failure.error;
  }

  async update({ content, replace, append, focus }: ViewUpdate): Promise<void> {
    if (this.isEnding) return;
    const changes = copyOf<Update>({ content, replace, append, focus });
    if (this.mustWait && ++this.stalledUpdates > MOST_STALLED_UPDATES) this.stop();
    try {
      await this.inTurn(() => this.sendUpdate(changes));
    } catch (error) {
      if (!this.isEnding && !this.terminal.hasGivenUp) throw error;
    }
  }

  async close(): Promise<void> {
    this.stop();
    await this.running;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<ViewEvent, void> {
    try {
      for (let event = await this.nextEvent(); event; event = await this.nextEvent()) yield event;
      if (this.failure) throw this.failure.error;
    } finally {
      await this.close();
    }
  }

  private async nextEvent(): Promise<ViewEvent | undefined> {
    this.isIdle = true;
    this.isIterated = true;
    this.notify();
    await this.until(() => this.events.length > 0 || this.isEnded);
    this.isIdle = false;
    return this.events.shift();
  }

  private get mustWait(): boolean {
    return this.backlog.isFull && !this.canSkipFrames;
  }

  private readonly stop = (): void => {
    this.isEnding = true;
    this.events.length = 0;
    this.terminal.keyboard.end();
    this.notify();
  };

  private askToRedraw(): void {
    this.needsRedraw = true;
    this.terminal.keyboard.redraw();
  }

  private async open(): Promise<Step> {
    const step = await this.terminal.answerTo(this.daemon.open());
    this.backlog.write(step.output);
    return step;
  }

  private async run(opening: Promise<Step>): Promise<void> {
    const { session, signal, terminal } = this;
    let last: Step | undefined;
    try {
      last = await this.carryKeys(await opening);
    } catch (error) {
      if (!this.isEnding && !terminal.hasGivenUp) this.failure = { error };
    }
    this.isEnding = true;
    this.notify();
    try {
      await this.inTurn(() => this.erase(last));
    } catch {
      // An output that has gone has nothing to erase.
    }
    signal?.removeEventListener("abort", this.stop);
    session.closeListeners.delete(this.stop);
    terminal.output.off?.("close", this.stop);
    await terminal.release(last?.interrupted).catch((error) => {
      this.failure ??= { error };
    });
    this.isEnded = true;
    this.notify();
  }

  /** Resolves to the step that ended the view, if a key did. */
  private async carryKeys(first: Step): Promise<Step | undefined> {
    const { keyboard } = this.terminal;
    let step = first;
    // An application that stays busy is waited for only once.
    let isLate = false;
    while (!step.done) {
      const holdsKeys = step.wait === 0 && step.events !== undefined;
      const isAnswered = (): boolean => this.isEnding || (this.isIdle && this.events.length === 0);
      if (keyboard.leavesKeys && !step.suspend && step.events?.some(({ type }) => asksForAnswer(type)) && !isLate) {
        keyboard.readAheadIn(LEAVE_KEYS_MS);
        await this.until(isAnswered, this.isIterated ? LEAVE_KEYS_MS : ANSWER_MS);
        isLate = !isAnswered();
      } else if (holdsKeys) await this.until(isAnswered, ANSWER_MS);
      const typed = await keyboard.after({ ...step, output: "" });
      if (isAnswered()) isLate = false;
      if (typed === undefined && !holdsKeys) return undefined;
      await this.until(() => this.isEnding || (!this.backlog.isFull && this.events.length < MOST_UNREAD_EVENTS));
      if (this.isEnding) {
        keyboard.putBack(typed);
        return undefined;
      }
      step = await this.inTurn(() => this.sendKeys(typed ?? ""));
    }
    keyboard.putBack(step.rest);
    return step;
  }

  private async sendKeys(text: string): Promise<Step> {
    const redraw = this.needsRedraw || this.hasSkipped;
    this.needsRedraw = false;
    const step = await this.terminal.answerTo(this.daemon.input(text, redraw));
    this.hasSkipped = false;
    this.backlog.write(step.output);
    if (!this.isEnding) for (const event of step.events ?? []) this.events.push(event);
    if (step.done) this.isEnding = true;
    this.notify();
    if (!step.done && !step.suspend) await this.terminal.answerTo(this.daemon.saveIfDue());
    return step;
  }

  private async sendUpdate(changes: Update): Promise<void> {
    await this.until(() => this.isEnding || !this.mustWait);
    if (this.isEnding) return;
    const output = await this.terminal.answerTo(this.daemon.update(changes));
    // Frames are differences, so none is of use between a skipped one and a redraw.
    this.hasSkipped ||= this.backlog.isFull && this.canSkipFrames;
    if (!this.hasSkipped && !this.session.isClosed) this.backlog.write(output);
    await this.terminal.answerTo(this.daemon.saveIfDue());
  }

  /** If the daemon cannot erase the view, the keyboard restores the terminal as it closes. */
  private async erase(last: Step | undefined): Promise<void> {
    if (this.session.isClosed) return;
    const output = last ? "" : await this.terminal.answerTo(this.daemon.close());
    if (last || output !== "") await this.terminal.keyboard.after({ output, done: true });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** The condition is tried again at each `notify`. */
  private until(isMet: () => boolean, mostMs?: number): Promise<void> | undefined {
    if (isMet()) return undefined;
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.waiters.delete(check);
        resolve();
      };
      const check = (): void => {
        if (isMet()) finish();
      };
      const timer = mostMs === undefined ? undefined : setTimeout(finish, mostMs);
      this.waiters.add(check);
    });
  }

  private notify(): void {
    for (const check of this.waiters) check();
  }
}

/** Shows an application's content, and resolves once it is drawn. The daemon keeps the caret, scrolling and focus. */
export async function view(session: Session, content: Given<Node>, options: ViewOptions = {}): Promise<View> {
  const { input, output, signal, ...others } = options;
  const fields = copyOf<Fields>({ ...others, kind: "view", content });
  const terminal = new PromptTerminal(session, { input, output }, fields.profile);
  const running = new RunningView(session, terminal, fields, signal);
  await running.start();
  return running;
}
