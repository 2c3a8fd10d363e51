import { move, transferableSymbol, valueSymbol } from "piscina";
import type { CommandTask, Finished } from "./command-task.js";
import { type RunTask, run as runTask } from "./tasks.js";

export { open } from "./tasks.js";

/** Hands the result's bytes over rather than copying them. */
export function run(task: RunTask): unknown {
  const outcome = runTask(task);
  if (!("result" in outcome && outcome.result instanceof Uint8Array)) return outcome;
  return move({ [transferableSymbol]: [outcome.result.buffer], [valueSymbol]: outcome });
}

/** Most workers never run a command, and need not load them. */
export async function command(task: CommandTask): Promise<Finished> {
  return (await import("./command-task.js")).runLargeCommand(task);
}
