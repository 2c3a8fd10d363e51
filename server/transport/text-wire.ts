import { warning } from "../../protocol/commands/output.js";
import { WordSplitter } from "../../protocol/commands/words.js";
import { messageOf, quoted } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import { type CommandClient, LOCAL_MESSAGE, type Stream } from "../commands/runtime/host.js";
import type { InputQueue } from "../commands/runtime/input-queue.js";
import type { RunningCommand } from "../methods/running-command.js";
import { authorise } from "../methods/session.js";
import { Pipe } from "./pipe.js";
import { BEFORE_AUTH_BYTES, newCommand, type Wire, type WireConnection } from "./wire.js";

/** One command line, then its stdin; the reply is its output and errors as they are. `auth TOKEN` may come first. */
export class TextWire implements Wire, CommandClient {
  isDone = false;
  private readonly pipe: Pipe;
  private readonly splitter = new WordSplitter();
  private readonly deadline: NodeJS.Timeout;
  private running: RunningCommand | undefined;

  /** `authLine` is what has come of that line; undefined if there is none, or once it has ended. */
  constructor(
    private readonly connection: WireConnection,
    private authLine: string | undefined,
  ) {
    this.pipe = new Pipe(connection);
    const { limits } = connection.daemon;
    this.deadline = setTimeout(() => {
      const { openQuote } = this.splitter;
      const cause = openQuote ? `has a ${openQuote} that is never closed` : "needs a newline at its end";
      this.refuse(new Error(`the command line ${cause}. ${overLimit("commandSeconds", limits).message}`));
      connection.pump();
    }, limits.commandSeconds * 1000);
  }

  get held(): number {
    return this.splitter.size + this.pipe.queue.held;
  }

  get isFull(): boolean {
    return this.pipe.isFull;
  }

  get isWorking(): boolean {
    return this.running !== undefined && !this.isDone && !this.pipe.waitsOnClient;
  }

  receive(chunk: Buffer): void {
    if (this.running) this.pipe.queue.push(chunk);
    else this.guarded(() => this.readLine(this.afterAuth(chunk)));
  }

  finish(isWhole: boolean): void {
    this.pipe.finish(isWhole);
    if (this.running) return;
    this.guarded(() => {
      if (!isWhole) throw new Error("the daemon is stopping");
      this.splitter.finish();
      this.start();
    });
  }

  advance(): void {
    this.pipe.advance();
  }

  refuse(error: Error): void {
    this.connection.outbox.add(warning(error.message));
    this.end();
  }

  abandon(): void {
    clearTimeout(this.deadline);
    this.running?.stop();
    this.pipe.abandon();
  }

  write(_stream: Stream, text: string): Promise<void> | void {
    return this.pipe.write(text);
  }

  async open(name: string): Promise<InputQueue> {
    if (name === "-") return this.pipe.queue;
    throw new Error(`the daemon does not open files; send the contents of ${quoted(name)} after the command line`);
  }

  async ask(): Promise<string> {
    return "";
  }

  save(name: string): void {
    throw new Error(
      `the daemon does not write files, so it cannot create ${quoted(name)}; redirect the output instead`,
    );
  }

  /** A bare client has no terminal to redraw. */
  goLive(): void {}

  private guarded(step: () => void): void {
    try {
      if (!this.isDone) step();
    } catch (error) {
      this.refuse(new Error(messageOf(error)));
    }
  }

  private afterAuth(chunk: Buffer): Buffer {
    if (this.authLine === undefined) return chunk;
    const newline = chunk.indexOf("\n");
    const line = this.authLine + chunk.toString("latin1", 0, newline < 0 ? undefined : newline);
    if (line.length > BEFORE_AUTH_BYTES) throw new Error("Not authorised: the token is too long");
    this.authLine = newline < 0 ? line : undefined;
    if (newline >= 0)
      authorise(
        Buffer.from(line, "latin1").toString().slice("auth".length).trim(),
        this.connection,
        this.connection.daemon,
      );
    return chunk.subarray(newline < 0 ? chunk.length : newline + 1);
  }

  private readLine(chunk: Buffer): void {
    if (this.authLine !== undefined) return;
    this.checkAuthorised();
    const { limits } = this.connection.daemon;
    const rest = this.splitter.push(chunk);
    if (this.splitter.size > limits.commandBytes) throw overLimit("commandBytes", limits);
    if (!rest) return;
    this.pipe.queue.push(rest);
    this.start();
  }

  private checkAuthorised(): void {
    if (!this.connection.authorised) throw new Error('Not authorised: over TCP, send the line "auth TOKEN" first');
  }

  private start(): void {
    this.checkAuthorised();
    const [first, ...argv] = this.splitter.words;
    if (first !== "gesso") throw new Error('expected a line that starts with "gesso"');
    clearTimeout(this.deadline);
    this.running = newCommand({ argv, isBare: true }, this, this.connection);
    void this.running.run().then((ending) => {
      if (ending === "local") this.connection.outbox.add(LOCAL_MESSAGE);
      this.end();
      this.connection.pump();
    });
  }

  private end(): void {
    clearTimeout(this.deadline);
    // The client may still be sending, and needs a moment to read the reply before it is cut off.
    this.connection.dismissed = true;
    this.isDone = true;
  }
}
