import type { Readable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { ReadStream } from "node:tty";
import type { Result } from "../../protocol/methods/index.js";
import { openKeyboard } from "./device.js";
import { InterruptFinder } from "./interrupts.js";
import type { Output } from "./output.js";
import { PieceReader } from "./pieces.js";
import { addRestoreSequence, deliverSignals, onEarlyExit } from "./restore.js";

export type Step = NonNullable<Result<"command.run">["step"]>;

type Reader = (chunk: Buffer | string) => void;

const LONGEST_READ = 32 * 1024;

/** Once no key has been asked for in this long, all are read, so that a Ctrl-C among them is heard. */
const READ_AHEAD_MS = 1000;

const reopened = new WeakSet<Readable>();
const prompting = new WeakSet<Readable>();

export const isPrompting = (input: Readable): boolean => prompting.has(input);

/** The terminal's keys, even if stdin is a pipe; undefined if there is no terminal. */
export function terminalInput(): ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  try {
    const input = new ReadStream(openKeyboard());
    reopened.add(input);
    return input;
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
  private pieces: PieceReader | undefined;
  private readAheadTimer: NodeJS.Timeout | undefined;
  private hasShown = false;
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
    this.pieces = this.openPieces();
    this.pieces?.swapLineEnds();
    this.listen("on");
    if (this.pieces) this.readAheadIn(READ_AHEAD_MS);
    else input.resume();
  }

  /** Does what a step says. Resolves to the text to send: "" for a redraw, or undefined if the input has ended. */
  async after({ output, restore, done, suspend, wait }: Step): Promise<string | undefined> {
    if (output !== "") this.output.write(output);
    this.hasShown ||= output !== "";
    if (done) this.setRestore("");
    else if (restore !== undefined) this.setRestore(restore);
    if (suspend) this.suspend();
    if (done || suspend) return "";
    clearTimeout(this.readAheadTimer);
    // Keys that came before a question are judged by the line.
    const isEarly = wait === 0 && !this.hasShown;
    if (this.typed === "" && !this.isEnded) this.pieces?.read(isEarly);
    if (this.typed === "" && !this.isStale && !this.isEnded) {
      this.pieces?.wait();
      const timer = wait === undefined ? undefined : setTimeout(this.redraw, wait);
      await new Promise<void>((resolve) => (this.wake = resolve));
      clearTimeout(timer);
      this.pieces?.stopWaiting();
    }
    this.readAheadIn(READ_AHEAD_MS);
    // Not between the halves of a character.
    const text = this.typed.slice(0, LONGEST_READ).replace(/[\ud800-\udbff]$/, "");
    this.typed = this.typed.slice(text.length);
    this.isStale = false;
    if (this.typed === "" && !this.isEnded && !this.pieces) this.input.resume();
    return text === "" && this.isEnded ? undefined : text;
  }

  /** Whether a person has typed keys that no step has taken. Those of a mere stream were put there on purpose. */
  hasTypedAhead(): boolean {
    if (this.typed === "") this.pieces?.read(true);
    return this.terminal !== undefined && this.typed !== "";
  }

  /** Whether keys stay in the terminal until they are asked for, where another process could read them. */
  get leavesKeys(): boolean {
    return this.pieces !== undefined;
  }

  /** Takes no key for this long, unless one is asked for. */
  readAheadIn(ms: number): void {
    clearTimeout(this.readAheadTimer);
    if (!this.pieces) return;
    this.readAheadTimer = setTimeout(() => {
      let hasMore = true;
      while (hasMore && this.typed.length <= LONGEST_READ) hasMore = this.pieces?.read(true) ?? false;
      this.readAheadIn(READ_AHEAD_MS / 10);
    }, ms).unref();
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
    clearTimeout(this.readAheadTimer);
    this.pieces?.close();
    this.pieces = undefined;
    for (const reader of this.otherReaders.splice(0)) input.on("data", reader);
    if (this.restore !== "") this.output.write(this.restore);
    if (this.terminal && !input.destroyed) this.terminal.setRawMode(this.wasRaw);
    input.pause();
    if (this.typed !== "" && input.readable) input.unshift(this.typed, "utf8");
    if (this.wasFlowing) input.resume();
    this.typed = "";
    this.setRestore("");
  }

  /** A stream that the program is reading takes every key anyway, and gets back those that are left. */
  private openPieces(): PieceReader | undefined {
    const { input, terminal } = this;
    if (!terminal || process.platform === "win32" || this.isEnded) return undefined;
    if (this.wasFlowing || input.readableLength > 0 || input.listenerCount("readable") > 0) return undefined;
    if (!reopened.has(input) && input !== process.stdin) return undefined;
    const path = reopened.has(input) || process.platform !== "linux" ? "/dev/tty" : "/dev/stdin";
    try {
      const pieces = new PieceReader(path, this.take, this.end);
      input.pause();
      return pieces;
    } catch {
      return undefined;
    }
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
      this.pieces?.swapLineEnds();
      return;
    }
    terminal.setRawMode(this.wasRaw);
    this.isSelfSuspended = true;
    process.off("SIGTSTP", this.askToSuspend);
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", this.askToSuspend);
    terminal.setRawMode(true);
    this.pieces?.swapLineEnds();
    void deliverSignals().then(() => (this.isSelfSuspended = false));
  }
}
