/** A worker's side of a message that is too large to parse and check on the main thread. */

import type { MessagePort } from "node:worker_threads";
import { Fault } from "../../protocol/errors.js";
import type { Limits } from "../../protocol/limits.js";
import { checkMethod, checkParams } from "../../protocol/validate/params.js";
import {
  bodyOf,
  CANCEL,
  type Call,
  type Id,
  parseMessage,
  type Refusal,
  readCall,
} from "../../protocol/wire/envelope.js";
import { remote } from "./bridge.js";
import { INTERNAL_ERROR, type Outcome, runJob, view } from "./jobs.js";
import type { PackedParams, Start, WorkerRegistry } from "./registry.js";
import type { Slice } from "./slices.js";

/** A call from a large message, on its way to the main thread. */
export interface PackedCall extends PackedParams {
  id: Id | undefined;
  method: string;
}

/** What a worker asks before it runs a call that it has parsed. */
export interface Starter {
  begin(id: Id | undefined, method: string, routing: Slice[]): Promise<Start>;
}

export interface OpenJob {
  bytes: Uint8Array;
  port: MessagePort;
  limits: Limits;
  dataDir: string;
}

export interface Opened {
  isBatch: boolean;
  calls: (PackedCall | Refusal)[];
}

function refusal(id: Id | undefined, error: unknown): Refusal {
  return { id, error: error instanceof Fault ? bodyOf(error) : INTERNAL_ERROR };
}

function packed(registry: WorkerRegistry, call: Call | Refusal, limits: Limits): PackedCall | Refusal {
  if ("error" in call) return call;
  const { id, method, params } = call;
  try {
    if (method === CANCEL) return { id, method, json: "{}" };
    checkMethod(method);
    return { id, method, ...registry.pack(method, checkParams(method, params, limits), limits) };
  } catch (error) {
    return refusal(id, error);
  }
}

/** Parses and checks a large message. One pure call is run as well, so that it need not be parsed again. */
export async function open(
  registry: WorkerRegistry,
  { bytes, port, limits, dataDir }: OpenJob,
): Promise<Opened | Outcome> {
  let id: Id | undefined = null;
  try {
    const message = parseMessage(view(bytes), limits);
    if (Array.isArray(message))
      return { isBatch: true, calls: message.map((call) => packed(registry, readCall(call), limits)) };
    const call = readCall(message);
    if ("error" in call || !registry.isPure(call.method))
      return { isBatch: false, calls: [packed(registry, call, limits)] };
    id = call.id;
    const { method } = call;
    checkMethod(method);
    const params = checkParams(method, call.params, limits);
    const start = await remote<Starter>(port).begin(id, method, registry.routingOf(params, limits));
    return runJob(registry, params, { method, writesJson: true, ...start, limits, dataDir });
  } catch (error) {
    return { isBatch: false, calls: [refusal(id, error)] };
  } finally {
    port.close();
  }
}
