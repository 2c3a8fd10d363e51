/** A worker's entry point, and the only file here that knows the methods. The pool calls its exports by name. */

import { move, transferableSymbol, valueSymbol } from "piscina";
import { hasGrammars } from "../engine/code/grammars.js";
import type { Finished, LargeCommand } from "../methods/command-on-worker.js";
import { WORKER_REGISTRY } from "../methods/worker-registry.js";
import { type Outcome, type RunJob, runJob, unpack } from "./jobs.js";
import { type Opened, type OpenJob, open as openMessage } from "./large-message.js";

/** Hands a result's bytes over rather than copying them. */
function handedOver(given: Outcome | Opened): unknown {
  const outcome = { ...given, isWorthKeeping: hasGrammars() };
  if (!("result" in outcome && outcome.result instanceof Uint8Array)) return outcome;
  return move({ [transferableSymbol]: [outcome.result.buffer], [valueSymbol]: outcome });
}

export const open = async (job: OpenJob): Promise<unknown> => handedOver(await openMessage(WORKER_REGISTRY, job));

export const run = (job: RunJob): unknown => handedOver(runJob(WORKER_REGISTRY, unpack(job.json), job));

/** Most workers never run a command, and need not load them. */
export async function command(job: LargeCommand): Promise<Finished & { isWorthKeeping: boolean }> {
  const finished = await (await import("../methods/command-on-worker.js")).runLargeCommand(job);
  return { ...finished, isWorthKeeping: hasGrammars() };
}
