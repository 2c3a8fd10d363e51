import type { Socket } from "node:net";
import {
  CancellationTokenSource,
  createMessageConnection,
  type MessageConnection,
  SocketMessageReader,
  SocketMessageWriter,
} from "vscode-jsonrpc/node";
import type { ThemeChange } from "../protocol/methods/index.js";
import { type Dialled, type DialOptions, dial } from "./dial.js";
import { Unresponsive, watchOver } from "./watchdog.js";

export interface WireEvents {
  onTheme?(change: ThemeChange): void;
  onLost(wire: Wire): void;
}

/** One connection to the daemon, which answers its calls in order. */
export class Wire {
  pending = 0;
  readonly socket: Socket;
  private readonly rpc: MessageConnection;

  private constructor({ socket, target }: Dialled, { onTheme, onLost }: WireEvents) {
    this.socket = socket;
    watchOver(socket, target, () => this.pending > 0);
    const reader = new SocketMessageReader(socket);
    // Otherwise a daemon that dies in mid-reply leaves a timer that re-arms for ever.
    reader.partialMessageTimeout = 0;
    const rpc = createMessageConnection(reader, new SocketMessageWriter(socket));
    if (onTheme) rpc.onNotification("theme.changed", onTheme);
    // Replies that have arrived are handed over one a turn, and disposing would drop them; but only it rejects the rest.
    const drain = (waiting: number): void => {
      if (waiting > 0) setImmediate(drain, waiting - 1);
      else rpc.dispose();
    };
    for (const event of ["end", "error", "close"]) socket.on(event, () => onLost(this));
    socket.on("close", () => drain(2 * this.pending + 8));
    rpc.listen();
    this.rpc = rpc;
  }

  static async open(options: DialOptions, events: WireEvents): Promise<Wire> {
    const dialled = await dial(options);
    const { socket, token } = dialled;
    const wire = new Wire(dialled, events);
    try {
      if (token) await wire.send("auth", { token });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    return wire;
  }

  readonly send = async (method: string, params: object, signal?: AbortSignal): Promise<unknown> => {
    const source = signal && new CancellationTokenSource();
    const cancel = (): void => source?.cancel();
    signal?.addEventListener("abort", cancel);
    this.pending++;
    try {
      return await (source ? this.rpc.sendRequest(method, params, source.token) : this.rpc.sendRequest(method, params));
    } catch (error) {
      throw this.socket.errored instanceof Unresponsive ? this.socket.errored : error;
    } finally {
      this.pending--;
      signal?.removeEventListener("abort", cancel);
    }
  };
}
