import { move, transferableSymbol, valueSymbol } from "piscina";
import { hasGrammars } from "../engine/code/grammars.js";
import type { LargeCommand, Finished } from "../methods/command-on-worker.js";
import { type Outcome, type RunJob, runOn, unpack } from "./jobs.js";
import { type Opened, type OpenJob, open as openMessage } from "./large-message.js";

/** Hands a result's bytes over rather than copying them. */
function handedOver(given: Outcome | Opened): unknown {
  const outcome = { ...given, hasGrammars: hasGrammars() };
  if (!("result" in outcome && outcome.result instanceof Uint8Array)) return outcome;
  return move({ [transferableSymbol]: [outcome.result.buffer], [valueSymbol]: outcome });
}

export const open = async (job: OpenJob): Promise<unknown> => handedOver(await openMessage(job));

export const run = (job: RunJob): unknown => handedOver(runOn(unpack(job.json), job));

/** Most workers never run a command, and need not load them. */
export async function command(job: LargeCommand): Promise<Finished & { hasGrammars: boolean }> {
  const finished = await (await import("../methods/command-on-worker.js")).runLargeCommand(job);
  return { ...finished, hasGrammars: hasGrammars() };
}
