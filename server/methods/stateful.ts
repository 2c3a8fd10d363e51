import type { MethodName, Params, Result } from "../../protocol/methods/index.js";
import type { Setting } from "../engine/context.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { PureMethod } from "./pure.js";

/** Methods that read or change the daemon's state, and so run on the main thread. */
export type StatefulMethod = Exclude<MethodName, PureMethod | "frame.broadcast" | `${"command" | "prompt"}.${string}`>;

/** Runs a step on the thread that suits it. */
export interface Runner {
  runPure(method: PureMethod, params: object, setting: Setting): object | Promise<object>;
}

export type StatefulHandlers<M extends StatefulMethod> = {
  [Name in M]: (
    params: Params<Name>,
    peer: Peer,
    daemon: Daemon,
    runner: Runner,
  ) => Result<Name> | Promise<Result<Name>>;
};
