import type { Socket } from "node:net";
import {
  CancellationTokenSource,
  createMessageConnection,
  type MessageConnection,
  ResponseError,
  SocketMessageReader,
  SocketMessageWriter,
} from "vscode-jsonrpc/node";
import { messageOf } from "../protocol/errors.js";
import type { ThemeChange } from "../protocol/methods/index.js";
import { type DialOptions, dial, versionWarning } from "./dial.js";
import { ErrorCode, GessoError } from "./errors.js";

export type Send = (method: string, params: object) => Promise<unknown>;

interface Wire {
  rpc: MessageConnection;
  socket: Socket;
}

function asGessoError(error: unknown): GessoError {
  if (error instanceof GessoError) return error;
  // From -32099 to -32096 are the library's codes for a connection that broke.
  const isReply = error instanceof ResponseError && (error.code < -32099 || error.code > -32096);
  if (isReply) return new GessoError(error.code, error.message, error.data);
  return new GessoError(ErrorCode.Disconnected, `No answer from the daemon: ${messageOf(error)}`);
}

/** The connection to the daemon. When it breaks, pending calls reject, and the next call makes a new one. */
export class Link {
  /** Each is run on a new connection, before any call, to put back what the daemon has lost. */
  readonly restorers = new Set<(send: Send) => Promise<void>>();
  readonly listeners = new Set<(change: ThemeChange) => void>();
  private wire: Promise<Wire> | undefined;
  private socket: Socket | undefined;
  private readonly pending = new Set<Promise<unknown>>();
  private closed = false;

  constructor(private readonly options: DialOptions) {}

  /** `params` is asked for once the connection is up, since a session's id may have changed by then. */
  request(method: string, params: () => object, signal?: AbortSignal): Promise<unknown> {
    const answer = this.send(method, params, signal).finally(() => {
      this.pending.delete(answer);
      this.holdProcess();
    });
    this.pending.add(answer);
    this.holdProcess();
    return answer;
  }

  /** An idle connection does not keep the process alive. */
  holdProcess(): void {
    this.socket?.[this.pending.size > 0 || this.listeners.size > 0 ? "ref" : "unref"]();
  }

  get isConnected(): boolean {
    return this.wire !== undefined;
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(this.pending);
    this.socket?.destroy();
  }

  private async send(method: string, params: () => object, signal: AbortSignal | undefined): Promise<unknown> {
    if (this.closed) throw new GessoError(ErrorCode.Disconnected, "The client has been closed");
    const source = new CancellationTokenSource();
    const cancel = (): void => source.cancel();
    try {
      this.wire ??= this.open();
      const { rpc } = await this.wire;
      if (signal?.aborted) throw new GessoError(ErrorCode.Cancelled, "The request was cancelled");
      signal?.addEventListener("abort", cancel);
      return await (signal ? rpc.sendRequest(method, params(), source.token) : rpc.sendRequest(method, params()));
    } catch (error) {
      throw asGessoError(error);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }

  private async open(): Promise<Wire> {
    let wire: Wire | undefined;
    try {
      const { socket, token } = await dial(this.options);
      wire = this.attach(socket);
      const { rpc } = wire;
      const send: Send = (method, params) => rpc.sendRequest(method, params);
      if (token) await send("auth", { token });
      const warning = versionWarning(((await send("server.info", {})) as { version?: string }).version);
      if (warning) process.emitWarning(warning, "GessoWarning");
      await Promise.all([...this.restorers].map((restore) => restore(send)));
      return wire;
    } catch (error) {
      wire?.socket.destroy();
      [this.wire, this.socket] = [undefined, undefined];
      throw error;
    }
  }

  private attach(socket: Socket): Wire {
    const reader = new SocketMessageReader(socket);
    // Otherwise a daemon that dies in mid-reply leaves a timer that re-arms for ever.
    reader.partialMessageTimeout = 0;
    const rpc = createMessageConnection(reader, new SocketMessageWriter(socket));
    rpc.onNotification("theme.changed", (change: ThemeChange) => {
      for (const listener of this.listeners) listener(change);
    });
    const lost = (): void => {
      if (this.socket === socket) [this.wire, this.socket] = [undefined, undefined];
    };
    // Replies that have arrived are handed over one a turn, and disposing would drop them; but only it rejects the rest.
    const drain = (waiting: number): void => {
      if (waiting > 0) setImmediate(drain, waiting - 1);
      else rpc.dispose();
    };
    socket
      .on("end", lost)
      .on("error", lost)
      .on("close", () => {
        lost();
        drain(2 * this.pending.size + 8);
      });
    rpc.listen();
    this.socket = socket;
    return { rpc, socket };
  }
}
