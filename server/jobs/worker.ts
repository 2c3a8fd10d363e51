import { move, transferableSymbol, valueSymbol } from "piscina";
import { hasGrammars } from "../engine/code/tokens.js";
import type { CommandTask, Finished } from "./command-task.js";
import { type RunTask, run as runTask } from "./tasks.js";

export { open } from "./large-message.js";

/** Hands the result's bytes over rather than copying them. */
export function run(task: RunTask): unknown {
  const outcome = { ...runTask(task), hasGrammars: hasGrammars() };
  if (!("result" in outcome && outcome.result instanceof Uint8Array)) return outcome;
  return move({ [transferableSymbol]: [outcome.result.buffer], [valueSymbol]: outcome });
}

/** Most workers never run a command, and need not load them. */
export async function command(task: CommandTask): Promise<Finished & { hasGrammars: boolean }> {
  const finished = await (await import("./command-task.js")).runLargeCommand(task);
  return { ...finished, hasGrammars: hasGrammars() };
}
