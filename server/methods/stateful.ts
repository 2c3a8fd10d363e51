/** The types of handlers that read or change the daemon's state. */

import type { MethodName, Params, Result } from "../../protocol/methods/index.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { CallRunner } from "../workers/registry.js";
import type { PureMethod } from "./pure.js";

/** Methods that read or change the daemon's state, and so run on the main thread. */
export type StatefulMethod = Exclude<MethodName, PureMethod>;

/** All that a handler sees of the scheduler. */
export type Runner = CallRunner<PureMethod>;

export type StatefulHandlers<M extends StatefulMethod> = {
  [Name in M]: (
    params: Params<Name>,
    peer: Peer,
    daemon: Daemon,
    runner: Runner,
  ) => Result<Name> | Promise<Result<Name>>;
};
