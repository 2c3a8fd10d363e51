// Carries a large input, and the output that is made from it, on a second connection with no JSON.
import type { Socket } from "node:net";
import { messageOf } from "../../protocol/errors.js";
import type { Result } from "../../protocol/methods/index.js";
import { FRAME, type Frame, FrameReader, headerOf, opening, textFrame } from "../../protocol/wire/stream-framing.js";
import { type Dialled, type DialOptions, dial } from "../connection/dial.js";
import { Unresponsive, watchOver } from "../connection/watchdog.js";
import type { InputReader } from "./files.js";
import { isClosed, writeBytes } from "./output.js";

export class ByteStream {
  private readonly socket: Socket;
  private readonly frames: AsyncGenerator<Frame, never>;
  /** Whether the daemon has been sent something since it last spoke. */
  private isOwed = true;
  private hasSentAll = false;

  private constructor({ socket, target }: Dialled) {
    this.socket = socket;
    this.frames = this.received();
    // Reading reports it.
    socket.on("error", () => undefined);
    watchOver(socket, target, () => this.isOwed || this.hasSentAll);
  }

  /** Sends the rest of the input. Undefined, with nothing taken from it, if the daemon is too old or too busy. */
  static async attach(command: string, input: InputReader, options: DialOptions): Promise<ByteStream | undefined> {
    const dialled = await dial({ ...options, autoStart: false }).catch(() => undefined);
    if (!dialled) return undefined;
    const stream = new ByteStream(dialled);
    dialled.socket.write(opening(command, dialled.token));
    const first = await stream.frames.next().catch(() => undefined);
    if (first?.value.kind !== FRAME.attached) {
      stream.close();
      return undefined;
    }
    void stream.send(input);
    return stream;
  }

  /** Writes the command's output, until it has something else to say or nobody reads that. */
  async nextResult(command: string): Promise<Result<"command.run">> {
    for (;;) {
      const { kind, body } = (await this.frames.next()).value;
      if (kind === FRAME.result) return JSON.parse(body.toString());
      const descriptor = kind === FRAME.stdout ? 1 : 2;
      writeBytes(descriptor, body);
      if (isClosed(descriptor)) return { command };
    }
  }

  close(): void {
    this.socket.destroy();
  }

  private async *received(): AsyncGenerator<Frame, never> {
    const reader = new FrameReader();
    let isFirst = true;
    try {
      for await (const chunk of this.socket as AsyncIterable<Buffer>) {
        // A refusal is in JSON, which would be read as the start of a very long frame.
        if (isFirst && chunk.toString("latin1", 0, 1) !== FRAME.attached) break;
        isFirst = false;
        this.isOwed = false;
        yield* reader.read(chunk);
      }
    } catch (error) {
      if (error instanceof Unresponsive) throw error;
    }
    throw new Error("the daemon closed the connection");
  }

  private async send(input: InputReader): Promise<void> {
    const { socket } = this;
    try {
      for await (const bytes of input.rest()) {
        if (socket.destroyed) return;
        this.isOwed = true;
        socket.cork();
        socket.write(headerOf(FRAME.input, bytes.length));
        const written = new Promise((resolve) => socket.write(bytes, resolve));
        socket.uncork();
        await written;
      }
      socket.write(textFrame(FRAME.end));
    } catch (error) {
      socket.write(textFrame(FRAME.failure, messageOf(error)));
    }
    this.hasSentAll = true;
  }
}
