import { FRAME, type Frame, FrameReader, textFrame } from "../../protocol/wire/stream-framing.js";
import type { Stream } from "../commands/runtime/host.js";
import type { InputQueue } from "../commands/runtime/input-queue.js";
import { type Attached, attachToCommand, type ByteStream } from "../methods/command.js";
import { authorise } from "../methods/session.js";
import { Pipe, READ_AHEAD_BYTES } from "./pipe.js";
import type { Wire, WireConnection } from "./wire.js";

/** Room for a token, or for a failure that names a file. */
const LONGEST_TEXT = 8192;

/** A second connection of the gesso program, which carries the bytes of a command that command.run began. */
export class StreamWire implements Wire, ByteStream {
  private readonly pipe: Pipe;
  private readonly reader = new FrameReader(LONGEST_TEXT);
  private command: Attached | undefined;
  private hasAttached = false;
  private isOver = false;

  constructor(private readonly connection: WireConnection) {
    this.pipe = new Pipe(connection);
  }

  get held(): number {
    return this.reader.held + (this.input?.held ?? 0);
  }

  get isFull(): boolean {
    return (this.input?.held ?? 0) > READ_AHEAD_BYTES;
  }

  get isWorking(): boolean {
    return this.input?.isWaiting === false && !this.pipe.waitsOnClient;
  }

  /** It waits for the client to close, which could lose output if it were cut off while it still sends. */
  get isDone(): boolean {
    return this.isOver && !this.command;
  }

  receive(chunk: Buffer): void {
    try {
      for (const frame of this.reader.read(chunk)) this.take(frame);
    } catch (error) {
      this.refuse(error as Error);
    }
  }

  finish(isWhole: boolean): void {
    this.refuse(new Error(isWhole ? "the input was cut short" : "the daemon is stopping"));
  }

  advance(): void {
    this.pipe.advance();
  }

  refuse(error: Error): void {
    this.isOver = true;
    this.input?.end(error);
  }

  abandon(): void {
    this.command?.stop();
    this.pipe.abandon();
  }

  write(stream: Stream, text: string): Promise<void> | void {
    return this.pipe.write(textFrame(FRAME[stream], text));
  }

  report(result: object): Promise<void> | void {
    return this.pipe.write(textFrame(FRAME.result, JSON.stringify(result)));
  }

  readOn(): void {
    this.pipe.pumpSoon();
  }

  detach(): void {
    this.command = undefined;
    this.pipe.abandon();
    this.pipe.pumpSoon();
  }

  close(): void {
    this.isOver = true;
    this.detach();
  }

  private get input(): InputQueue | undefined {
    return this.command?.input;
  }

  private take({ kind, body }: Frame): void {
    if (kind === FRAME.input) this.input?.push(body);
    else if (kind === FRAME.end) this.input?.end();
    else if (kind === FRAME.failure) this.input?.end(new Error(body.toString()));
    else if (kind === FRAME.attach && !this.hasAttached) this.attach(body.toString());
    else throw new Error("the client sent an unexpected kind of frame");
  }

  private attach(text: string): void {
    const { connection } = this;
    const [, id = "", token = ""] = /^(\S*) ?(.*)\n$/s.exec(text) ?? [];
    this.hasAttached = true;
    if (!connection.authorised) authorise(token, connection, connection.daemon);
    this.command = attachToCommand(id, this, connection.daemon);
    void this.pipe.write(textFrame(FRAME.attached));
  }
}
