import type { Socket } from "node:net";
import { CancellationTokenSource, ErrorCodes, type MessageConnection, ResponseError } from "vscode-jsonrpc";
import type { ThemeChange } from "../../protocol/methods/index.js";
import { type Dialled, type DialOptions, dial } from "./dial.js";
import { type ErrorData, GessoError } from "./errors.js";
import { connectionOn } from "./socket-messages.js";
import { watchOver } from "./watchdog.js";

export interface ConnectionEvents {
  onTheme?(change: ThemeChange): void;
  onTick?(task: string): void;
  onLost(rpc: RpcConnection): void;
}

/** The library's own errors, for a connection that has gone, are of the same class. */
function isDaemonsAnswer(error: unknown): error is ResponseError<ErrorData> {
  const ownCodes: number[] = [ErrorCodes.MessageWriteError, ErrorCodes.PendingResponseRejected];
  return error instanceof ResponseError && !ownCodes.includes(error.code);
}

/** One connection to the daemon, which answers its calls in order. */
export class RpcConnection {
  private pending = 0;
  readonly socket: Socket;
  private readonly rpc: MessageConnection;

  private constructor({ socket, target }: Dialled, { onTheme, onTick, onLost }: ConnectionEvents) {
    this.socket = socket;
    watchOver(socket, target, () => this.pending > 0);
    const rpc = connectionOn(socket);
    if (onTheme) rpc.onNotification("theme.changed", onTheme);
    if (onTick) rpc.onNotification("task.tick", ({ task }: { task: string }) => onTick(task));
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

  static async open(options: DialOptions, events: ConnectionEvents): Promise<RpcConnection> {
    const dialled = await dial(options);
    const { socket, token } = dialled;
    const connection = new RpcConnection(dialled, events);
    try {
      if (token) await connection.send("auth", { token });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    return connection;
  }

  readonly send = async (method: string, params: object, signal?: AbortSignal): Promise<unknown> => {
    const cancellation = signal && new CancellationTokenSource();
    const cancel = (): void => cancellation?.cancel();
    signal?.addEventListener("abort", cancel);
    this.pending++;
    try {
      return await (cancellation
        ? this.rpc.sendRequest(method, params, cancellation.token)
        : this.rpc.sendRequest(method, params));
    } catch (error) {
      if (isDaemonsAnswer(error)) throw new GessoError(error.code, error.message, error.data);
      throw this.socket.errored ?? (this.socket.destroyed ? new Error("it closed the connection") : error);
    } finally {
      this.pending--;
      signal?.removeEventListener("abort", cancel);
    }
  };
}
