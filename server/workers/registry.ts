/** What the scheduler needs to know of the methods, and what their handlers may ask of it. */

import type { Limits } from "../../protocol/limits.js";
import type { MethodName } from "../../protocol/methods/index.js";
import type { Budget } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Functions } from "./bridge.js";
import type { Slice } from "./slices.js";

/** A result. It is a promise only when there is something to wait for. */
export type Pending = object | Promise<object>;

/** All that a pure call takes from the daemon's state. It can be sent to a worker. */
export interface Start {
  setting: Setting;
  /** The call may replace its fields. The scheduler passes it on, and never looks inside. */
  state: object;
}

export interface Begun extends Start {
  /** Stores the state as the call has left it. */
  keep?(state: object): void;
}

/** How a handler runs other calls. `Pure` is the names of the pure methods. */
export interface CallRunner<Pure extends string = string> {
  /** Whether results go straight to a client, and so may be given as a WrittenResult. */
  readonly writesJson: boolean;
  /** Makes a call as the client would. The params have been checked. */
  call(method: MethodName, params: object): Pending;
  /** Runs a pure step in a setting that the handler has worked out. Large params may be given as `json`. */
  runPure(method: Pure, params: object, setting: Setting, json?: string): Pending;
  /** Runs a function that worker.ts exports. It can call `functions` on this thread meanwhile. */
  runOnWorker<T, F extends Functions<F>>(name: string, input: object, functions: F): Promise<T>;
  /** A runner for calls that another peer makes, and whose results it reads. */
  onBehalfOf(peer: Peer): CallRunner<Pure>;
  /** Runs work that `interrupt` can stop. */
  interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T>;
  interrupt(): void;
}

/** The methods, as the main thread sees them. */
export interface Registry {
  /** A pure method can run on any thread, or be started again on another. */
  isPure(method: string): boolean;
  /** Takes what a pure call needs from the daemon's state. */
  begin(method: string, params: object, peer: Peer, daemon: Daemon): Begun;
  runPure(method: string, params: object, start: Start, budget: Budget, daemon: Daemon): object;
  runStateful(method: MethodName, params: object, peer: Peer, daemon: Daemon, runner: CallRunner): Pending;
}

/** Checked params, in the form in which they cross from a worker to the main thread. */
export interface PackedParams {
  /** Text crosses between threads far faster than objects. */
  json: string | Uint8Array;
  /** Present if a pure call is itself large: the few params that `Registry.begin` reads. */
  routing?: Slice[];
  /** In place of the JSON, for params that are too many values to parse in one turn. */
  slices?: Slice[];
  /** In place of the JSON, or beside the slices: params that have been made into text or shared bytes. */
  checked?: object;
}

/** The methods, as a worker sees them. */
export interface WorkerRegistry {
  isPure(method: string): boolean;
  runPure(method: string, params: object, start: Start, budget: Budget, dataDir: string): object;
  /** The few params of a pure call that `Registry.begin` reads. */
  routingOf(params: object, limits: Limits): Slice[];
  pack(method: MethodName, params: object, limits: Limits): PackedParams;
}
