import { openSync } from "node:fs";
import type { Readable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { ReadStream } from "node:tty";
import type { Result } from "../../protocol/methods/index.js";
import { InterruptFinder } from "./interrupts.js";
import type { Output } from "./output.js";
import { addRestoreSequence, deliverSignals, onEarlyExit } from "./restore.js";

export type Step = NonNullable<Result<"command.run">["step"]>;

type Reader = (chunk: Buffer | string) => void;

const LONGEST_READ = 32 * 1024;

const prompting = new WeakSet<Readable>();

export const isPrompting = (input: Readable): boolean => prompting.has(input);

/** The terminal's keys, even if stdin is a pipe; undefined if there is no terminal. */
export function terminalInput(): ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  try {
    return new ReadStream(openSync("/dev/tty", "r"));
  } catch {
    return undefined;
  }
}

/** Carries a prompt's steps to a terminal, and its keys back. It leaves the terminal and the stream as it found them. */
export class Keyboard {
  private readonly terminal: ReadStream | undefined;
  private readonly wasRaw: boolean;
  private readonly wasFlowing: boolean;
  private readonly decoder = new StringDecoder();
  private readonly withdraw: (() => void) | undefined;
  private readonly otherReaders: Reader[];
  private readonly interrupts = new InterruptFinder();
  private isSelfSuspended = false;
  private wasContinued = false;
  private typed = "";
  private restore = "";
  private withdrawRestore: (() => void) | undefined;
  private isStale = false;
  private isEnded: boolean;
  private wake: (() => void) | undefined;

  constructor(
    private readonly input: Readable,
    private readonly output: Output,
    private readonly onInterrupt: () => void,
  ) {
    this.terminal = input instanceof ReadStream ? input : undefined;
    this.wasRaw = this.terminal?.isRaw ?? false;
    this.wasFlowing = input.readableFlowing === true;
    this.isEnded = input.readableEnded || input.destroyed;
    this.terminal?.setRawMode(true);
    this.withdraw = this.terminal && onEarlyExit(() => this.close());
    // Such as an open readline, which would take the answer for the start of its own line.
    this.otherReaders = (this.terminal?.rawListeners("data") ?? []) as Reader[];
    for (const reader of this.otherReaders) input.off("data", reader);
    this.listen("on");
    input.resume();
  }

  /** Does what a step says. Resolves to the text to send: "" for a redraw, or undefined if the input has ended. */
  async after({ output, restore, done, suspend, wait }: Step): Promise<string | undefined> {
    if (output !== "") this.output.write(output);
    if (done) this.setRestore("");
    else if (restore !== undefined) this.setRestore(restore);
    if (suspend) this.suspend();
    if (done || suspend) return "";
    if (this.typed === "" && !this.isStale && !this.isEnded) {
      const timer = wait === undefined ? undefined : setTimeout(this.redraw, wait);
      await new Promise<void>((resolve) => (this.wake = resolve));
      clearTimeout(timer);
    }
    // Not between the halves of a character.
    const text = this.typed.slice(0, LONGEST_READ).replace(/[\ud800-\udbff]$/, "");
    this.typed = this.typed.slice(text.length);
    this.isStale = false;
    if (this.typed === "" && !this.isEnded) this.input.resume();
    return text === "" && this.isEnded ? undefined : text;
  }

  /** Whether a person has typed keys that no step has taken. Those of a mere stream were put there on purpose. */
  get hasTypedAhead(): boolean {
    return this.terminal !== undefined && this.typed !== "";
  }

  /** Keys that were typed ahead, and that something else may want. */
  putBack(text = ""): void {
    this.typed = text + this.typed;
  }

  /** As if the input had ended. */
  readonly end = (): void => {
    this.isEnded = true;
    this.wake?.();
  };

  close(): void {
    const { input } = this;
    this.withdraw?.();
    this.listen("off");
    for (const reader of this.otherReaders.splice(0)) input.on("data", reader);
    if (this.restore !== "") this.output.write(this.restore);
    if (this.terminal && !input.destroyed) this.terminal.setRawMode(this.wasRaw);
    input.pause();
    if (this.typed !== "" && input.readable) input.unshift(this.typed, "utf8");
    if (this.wasFlowing) input.resume();
    this.typed = "";
    this.setRestore("");
  }

  private setRestore(restore: string): void {
    this.withdrawRestore?.();
    [this.restore, this.withdrawRestore] = [
      restore,
      restore === "" ? undefined : addRestoreSequence(this.output, restore),
    ];
  }

  private listen(verb: "on" | "off"): void {
    const { input, terminal } = this;
    prompting[verb === "on" ? "add" : "delete"](input);
    input[verb]("data", this.take);
    for (const event of ["end", "close", "error"]) input[verb](event, this.end);
    this.output[verb]?.("resize", this.redraw);
    if (!terminal || process.platform === "win32") return;
    process[verb]("SIGTSTP", this.askToSuspend);
    process[verb]("SIGCONT", this.onContinue);
  }

  private readonly take = (chunk: Buffer | string): void => {
    const text = typeof chunk === "string" ? chunk : this.decoder.write(chunk);
    if (this.interrupts.finds(text)) this.onInterrupt();
    this.typed += text;
    if (this.typed.length > LONGEST_READ) this.input.pause();
    if (this.typed !== "") this.wake?.();
  };

  /** Has the present or the next wait for keys end at once. */
  readonly redraw = (): void => {
    this.isStale = true;
    this.wake?.();
  };

  private readonly askToSuspend = (): void => this.take("\x1a");

  /** After SIGSTOP the shell has had the terminal. Suspending without the stop sets its modes again, and redraws. */
  private readonly onContinue = (): void => {
    if (this.isSelfSuspended || this.wasContinued) return;
    this.wasContinued = true;
    this.askToSuspend();
  };

  /** As the terminal would have: the whole job stops, and this goes on once it is continued. */
  private suspend(): void {
    const { terminal } = this;
    if (!terminal || process.platform === "win32") return;
    if (this.wasContinued) {
      this.wasContinued = false;
      // Node does nothing for the mode that it believes the terminal to be in.
      terminal.setRawMode(false).setRawMode(true);
      return;
    }
    terminal.setRawMode(this.wasRaw);
    this.isSelfSuspended = true;
    process.off("SIGTSTP", this.askToSuspend);
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", this.askToSuspend);
    terminal.setRawMode(true);
    void deliverSignals().then(() => (this.isSelfSuspended = false));
  }
}
