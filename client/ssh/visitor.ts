import { EventEmitter } from "node:events";
import { StringDecoder } from "node:string_decoder";
import type { Result } from "../../protocol/methods/index.js";
import { shareArea } from "../api/area.js";
import { retried } from "../api/frame-writer.js";
import type { Session } from "../api/session.js";
import { isPrompting } from "../terminal/keyboard.js";
import type { Output } from "../terminal/output.js";
import { writeRestoreSequences } from "../terminal/restore.js";
import type { Channel } from "./channel.js";

export type Key = Result<"keys.decode">["keys"][number];

interface Events {
  /** A key that no prompt took. */
  key: [key: Key];
  resize: [size: { columns: number; rows: number }];
  /** One of its listeners failed, which ends the visit. */
  error: [error: unknown];
  newListener: [event: string];
  removeListener: [event: string];
}

const LONGEST_READ = 32 * 1024;

/** Someone at the far end of a channel. */
export class Visitor extends EventEmitter<Events> {
  /** Fires when they leave, however they leave. */
  readonly signal: AbortSignal;
  /** Their stderr, for `to` and `output`. */
  readonly stderr: Output;
  private readonly decoder = new StringDecoder();
  private typed = "";
  private carry = "";
  private isDecoding = false;
  /** The channel is paused until the keys that have been read are decoded. */
  private isHeld = false;
  private isCutOff = false;
  private timer: NodeJS.Timeout | undefined;

  /** @internal */
  constructor(
    /** Has the visitor's profile, prints to the channel, takes prompts' keys from it, and closes with it. */
    readonly session: Session,
    /** Emits "resize" once the session knows the new size. */
    readonly channel: Channel,
    /** Undefined for a shell. */
    readonly command: string | undefined,
    private readonly departure: AbortController,
  ) {
    super({ captureRejections: true });
    this.signal = departure.signal;
    this.stderr = { write: (text) => this.signal.aborted || channel.stderr?.write(text) };
    shareArea(this.stderr, channel);
    // Keys wait in the channel until something wants them.
    this.on("newListener", (event) => {
      if (event === "key" && this.listenerCount("key") === 0) channel.on("data", this.take).resume();
    });
    this.on("removeListener", (event) => {
      if (event !== "key" || this.listenerCount("key") > 0) return;
      channel.off("data", this.take);
      if (!isPrompting(channel)) channel.pause();
      if (!this.isDecoding) this.giveBack();
    });
    // A prompt that began while the channel was held leaves it paused when it lets go.
    channel.on("removeListener", (event) => event === "data" && queueMicrotask(() => this.release()));
    this.on("error", () => this.exit(1));
  }

  /** Ends the visit. What has been written still reaches them. */
  exit(status = 0): void {
    if (this.signal.aborted) return;
    writeRestoreSequences(this.channel);
    this.channel.exit(status);
    this.channel.end();
    this.departure.abort();
  }

  /** @internal */
  tell<Name extends "key" | "resize">(event: Name, value: Events[Name][0]): void {
    try {
      (this as EventEmitter).emit(event, value);
    } catch (error) {
      this.emit("error", error);
    }
  }

  private readonly take = (chunk: Buffer | string): void => {
    if (isPrompting(this.channel)) {
      // The prompt gets the end of whatever had begun, such as a paste.
      this.isCutOff = true;
      return;
    }
    if (this.isCutOff) this.carry = "";
    this.isCutOff = false;
    this.typed += typeof chunk === "string" ? chunk : this.decoder.write(chunk);
    // The rest of a long paste waits at the visitor's end, and not in this process's memory.
    if (this.typed.length >= LONGEST_READ) {
      this.isHeld = true;
      this.channel.pause();
    }
    if (this.typed !== "") void this.decode();
  };

  private release(): void {
    if (!this.isHeld || this.typed.length >= LONGEST_READ || isPrompting(this.channel)) return;
    this.isHeld = false;
    if (this.listenerCount("key") > 0) this.channel.resume();
  }

  /** With no listener left, what is not yet a key belongs to whatever reads next. */
  private giveBack(): void {
    const { channel } = this;
    const text = this.isCutOff ? "" : this.carry + this.typed;
    clearTimeout(this.timer);
    this.carry = "";
    this.typed = "";
    // A prompt may have read past it already.
    if (text !== "" && channel.readable && !isPrompting(channel)) channel.unshift(text, "utf8");
  }

  private async decode(): Promise<void> {
    if (this.isDecoding) return;
    this.isDecoding = true;
    clearTimeout(this.timer);
    try {
      do {
        // Not between the halves of a character.
        const text = this.typed.slice(0, LONGEST_READ).replace(/[\ud800-\udbff]$/, "");
        this.typed = this.typed.slice(text.length);
        this.release();
        const params = { text, carry: this.carry };
        const { keys, carry, wait } = await retried(() => this.session.call("keys.decode", params));
        this.carry = carry;
        for (const key of keys) this.tell("key", key);
        if (wait && this.typed === "") this.timer = setTimeout(() => this.decode(), wait);
        if (this.listenerCount("key") === 0) this.giveBack();
      } while (this.typed !== "");
    } catch (error) {
      if (!this.signal.aborted) this.emit("error", error);
    } finally {
      this.isDecoding = false;
    }
  }
}
