/** A wire is one of the protocols that the socket speaks: JSON-RPC, the shell's framing, frames of bytes, or a line of text. */

import type { Fault } from "../../protocol/errors.js";
import type { CommandClient, Request } from "../commands/runtime/host.js";
import { REGISTRY } from "../methods/registry.js";
import { RunningCommand } from "../methods/running-command.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Pool } from "../workers/pool.js";
import { Scheduler } from "../workers/scheduler.js";
import type { Outbox } from "./outbox.js";

/** The most that a stranger may send in one piece. */
export const BEFORE_AUTH_BYTES = 4096;

/** A connection, as its wire sees it. */
export interface WireConnection extends Peer {
  readonly daemon: Daemon;
  readonly pool: Pool;
  readonly outbox: Outbox;
  /** Whether the client has left so much unread that it is not to be served. */
  readonly isBackedUp: boolean;
  /** Has the connection advance the wire, and send what it has written. */
  pump(): void;
  destroy(): void;
}

/** What the bytes on a connection mean. */
export interface Wire {
  /** The bytes of input that it holds. */
  readonly held: number;
  /** Whether reading should pause. */
  readonly isFull: boolean;
  /** Whether it is waiting on the daemon, rather than on its client. */
  readonly isWorking: boolean;
  /** Whether its client would lose nothing if it were closed now. */
  readonly isAtRest?: boolean;
  /** Whether it will write nothing more. */
  readonly isDone: boolean;
  receive(chunk: Buffer): void;
  /** No more will be read. If that is because the daemon is stopping, what has come may not be whole. */
  finish(isWhole: boolean): void;
  /** Does all that can be done now. */
  advance(): void;
  /** Tells the client why it is about to be cut off. */
  refuse(fault: Fault): void;
  /** The connection has gone, so there is no one to work for. */
  abandon(): void;
  notify?(method: string, params: object): void;
}

export function newCommand(request: Request, port: CommandClient, connection: WireConnection): RunningCommand {
  connection.daemon.counters.requests++;
  return new RunningCommand(
    request,
    port,
    connection.daemon,
    new Scheduler(REGISTRY, connection, connection.daemon, connection.pool, false),
  );
}
