/** JSON lines on a socket, for vscode-jsonrpc. Its own half for Node cannot be loaded from an ESM bundle. */
import type { Socket } from "node:net";
import * as timers from "node:timers";
import {
  createMessageConnection,
  type DataCallback,
  type Disposable,
  Event,
  type Message,
  type MessageConnection,
  type MessageReader,
  type MessageWriter,
  RAL,
} from "vscode-jsonrpc";
import { readJsonLines } from "./json-lines.js";

/** Taken now, so that a test which fakes the timers later does not stop the client. */
const { setImmediate, clearImmediate, setTimeout, clearTimeout } = timers;

/** A connection needs only timers and a console of its runtime. One that the program has installed is left in place. */
function installRuntime(): void {
  try {
    RAL();
  } catch {
    const timer = {
      setImmediate(callback: () => void): Disposable {
        const handle = setImmediate(callback);
        return { dispose: () => clearImmediate(handle) };
      },
      setTimeout(callback: () => void, ms: number): Disposable {
        const handle = setTimeout(callback, ms);
        return { dispose: () => clearTimeout(handle) };
      },
    };
    RAL.install({ timer, console } as unknown as RAL);
  }
}

/** The ids of the calls that have no reply yet, oldest first. */
type Unanswered = Set<unknown>;

/** The socket itself tells its owner of errors and of its end, so these have no events. */
class LineReader implements MessageReader {
  readonly onError = Event.None;
  readonly onClose = Event.None;
  readonly onPartialMessage = Event.None;

  constructor(
    private readonly socket: Socket,
    private readonly unanswered: Unanswered,
  ) {}

  listen(callback: DataCallback): Disposable {
    const { socket, unanswered } = this;
    readJsonLines(socket, (message) => {
      // A reply has no id if the daemon could not read the call, which is then the oldest.
      if (message.id === null) message.id = unanswered.values().next().value;
      unanswered.delete(message.id);
      callback(message as unknown as Message);
    });
    return { dispose: () => socket.removeAllListeners("data") };
  }

  dispose(): void {}
}

class LineWriter implements MessageWriter {
  readonly onError = Event.None;
  readonly onClose = Event.None;

  constructor(
    private readonly socket: Socket,
    private readonly unanswered: Unanswered,
  ) {}

  async write(message: Message): Promise<void> {
    if (this.socket.destroyed) throw new Error("it closed the connection");
    this.socket.write(`${JSON.stringify(message)}\n`);
    if ("id" in message) this.unanswered.add(message.id);
  }

  end(): void {
    this.socket.end();
  }

  dispose(): void {}
}

export function connectionOn(socket: Socket): MessageConnection {
  installRuntime();
  const unanswered: Unanswered = new Set();
  return createMessageConnection(new LineReader(socket, unanswered), new LineWriter(socket, unanswered));
}
