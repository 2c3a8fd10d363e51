// The library's connection to the daemon, which outlasts a restart, and its side connections for slow calls.
import { messageOf } from "../../protocol/errors.js";
import type { Result, ThemeChange } from "../../protocol/methods/index.js";
import { sendable } from "../api/values.js";
import type { SlowNodes } from "./call-order.js";
import { type DialOptions, versionWarning } from "./dial.js";
import { ErrorCode, GessoError } from "./errors.js";
import { RpcConnection } from "./rpc-connection.js";
import { Unresponsive } from "./watchdog.js";

export type Send = (method: string, params: object) => Promise<unknown>;

export interface RequestOptions {
  signal?: AbortSignal | undefined;
  /** It may be slow, and need not keep its place among the other calls. */
  isSlow?: boolean;
}

/** Something that lives only as long as a connection, and has to be made again on the next. */
export interface Watcher {
  onLost(): void;
  onConnected(): void;
}

/** More than the daemon has workers, so that a call which needs none seldom waits behind one that does. */
const MOST_SIDE_CONNECTIONS = 16;

function asGessoError(error: unknown): GessoError {
  if (error instanceof GessoError) return error;
  return new GessoError(ErrorCode.Disconnected, `No answer from the daemon: ${messageOf(error)}`);
}

const cancelled = (): GessoError => new GessoError(ErrorCode.Cancelled, "The request was cancelled");

/** Rejects as soon as the signal fires, whether or not the daemon is there to say so. */
function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(cancelled());
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

interface SideConnection {
  rpc: Promise<RpcConnection>;
  calls: number;
}

/** The connection to the daemon. When it breaks, pending calls reject, and the next call makes a new one. */
export class ReconnectingConnection {
  /** Each is run on a new connection, before any call, to put back what the daemon has lost. */
  readonly restorers = new Set<(send: Send) => Promise<void>>();
  readonly listeners = new Set<(change: ThemeChange) => void>();
  readonly watchers = new Set<Watcher>();
  /** By the id of the task that a tick names. */
  readonly tickListeners = new Map<string, () => void>();
  /** How many connections it has made. Frames do not outlive theirs. */
  generation = 0;
  /** As the daemon last gave them. */
  slowNodes: SlowNodes;
  private opening: Promise<RpcConnection> | undefined;
  private main: RpcConnection | undefined;
  private readonly sides = new Set<SideConnection>();
  private readonly pending = new Set<Promise<unknown>>();
  private closed = false;

  constructor(private readonly options: DialOptions) {}

  /** `params` is asked for once the connection is up, since a session's id may have changed by then. */
  request(method: string, params: () => object, options: RequestOptions = {}): Promise<unknown> {
    const sent = this.send(method, params, options);
    const answer = (options.signal ? untilAborted(sent, options.signal) : sent).finally(() => {
      this.pending.delete(answer);
      this.holdProcess();
    });
    this.pending.add(answer);
    this.holdProcess();
    return answer;
  }

  /** An idle connection does not keep the process alive. */
  holdProcess(): void {
    this.main?.socket[this.pending.size > 0 || this.listeners.size > 0 ? "ref" : "unref"]();
  }

  get isConnected(): boolean {
    return this.opening !== undefined;
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(this.pending);
    this.main?.socket.destroy();
    this.dropSides();
  }

  private async send(method: string, params: () => object, { signal, isSlow }: RequestOptions): Promise<unknown> {
    if (this.closed) throw new GessoError(ErrorCode.Disconnected, "The client has been closed");
    let side: SideConnection | undefined;
    try {
      this.opening ??= this.open();
      const main = await this.opening;
      side = isSlow ? this.takeSide() : undefined;
      const rpc = side ? await side.rpc : main;
      if (signal?.aborted) throw cancelled();
      return await rpc.send(method, sendable(params()) as object, signal);
    } catch (error) {
      throw asGessoError(error);
    } finally {
      if (side) side.calls--;
    }
  }

  /** One that is idle; or a new one; or the least busy. */
  private takeSide(): SideConnection {
    const [least] = [...this.sides].sort((a, b) => a.calls - b.calls);
    const side = least && (least.calls === 0 || this.sides.size >= MOST_SIDE_CONNECTIONS) ? least : this.openSide();
    side.calls++;
    return side;
  }

  private openSide(): SideConnection {
    const onLost = (): void => void this.sides.delete(side);
    const side: SideConnection = {
      rpc: RpcConnection.open({ ...this.options, autoStart: false }, { onLost }),
      calls: 0,
    };
    side.rpc.then(({ socket }) => socket.unref(), onLost);
    this.sides.add(side);
    return side;
  }

  private dropSides(): void {
    for (const { rpc } of this.sides)
      rpc.then(
        ({ socket }) => socket.destroy(),
        () => undefined,
      );
    this.sides.clear();
  }

  private readonly forget = (rpc: RpcConnection | undefined): void => {
    if (this.main !== rpc) return;
    this.opening = undefined;
    this.main = undefined;
    this.dropSides();
    for (const watcher of this.watchers) watcher.onLost();
  };

  /** A daemon that was just stopping, as for an upgrade, closes the connection; the second try starts another. */
  private async greet(isFirstTry: boolean): Promise<RpcConnection> {
    const onTheme = (change: ThemeChange): void => {
      for (const listener of this.listeners) listener(change);
    };
    const onTick = (task: string): void => this.tickListeners.get(task)?.();
    const rpc = await RpcConnection.open(this.options, { onTheme, onTick, onLost: this.forget });
    try {
      const info = (await rpc.send("server.info", {})) as Partial<Result<"server.info">>;
      this.slowNodes = info.slowNodes;
      const warning = versionWarning(info);
      if (warning) process.emitWarning(warning, "GessoWarning");
      return rpc;
    } catch (error) {
      rpc.socket.destroy();
      if (!isFirstTry || error instanceof Unresponsive) throw error;
      return this.greet(false);
    }
  }

  private async open(): Promise<RpcConnection> {
    let rpc: RpcConnection | undefined;
    try {
      rpc = await this.greet(true);
      this.main = rpc;
      this.generation++;
      this.holdProcess();
      const { send } = rpc;
      await Promise.all([...this.restorers].map((restore) => restore(send)));
      for (const watcher of this.watchers) watcher.onConnected();
      return rpc;
    } catch (error) {
      rpc?.socket.destroy();
      this.forget(rpc);
      throw error;
    }
  }
}
