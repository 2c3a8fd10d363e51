import { move, transferableSymbol, valueSymbol } from "piscina";
import { hasGrammars } from "../engine/code/grammars.js";
import type { CommandTask, Finished } from "../methods/command-on-worker.js";
import { type Outcome, type RunTask, runOn, unpack } from "./jobs.js";
import { type Opened, type OpenTask, open as openMessage } from "./large-message.js";

/** Hands a result's bytes over rather than copying them. */
function handedOver(given: Outcome | Opened): unknown {
  const outcome = { ...given, hasGrammars: hasGrammars() };
  if (!("result" in outcome && outcome.result instanceof Uint8Array)) return outcome;
  return move({ [transferableSymbol]: [outcome.result.buffer], [valueSymbol]: outcome });
}

export const open = async (task: OpenTask): Promise<unknown> => handedOver(await openMessage(task));

export const run = (task: RunTask): unknown => handedOver(runOn(unpack(task.json), task));

/** Most workers never run a command, and need not load them. */
export async function command(task: CommandTask): Promise<Finished & { hasGrammars: boolean }> {
  const finished = await (await import("../methods/command-on-worker.js")).runLargeCommand(task);
  return { ...finished, hasGrammars: hasGrammars() };
}
