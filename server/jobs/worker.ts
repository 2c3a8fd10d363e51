import { move, transferableSymbol, valueSymbol } from "piscina";
import { type RunTask, run as runTask } from "./tasks.js";

export { open } from "./tasks.js";

/** Hands the reply's bytes over rather than copying them. */
export function run(task: RunTask): unknown {
  const outcome = runTask(task);
  if (!("reply" in outcome)) return outcome;
  return move({ [transferableSymbol]: [outcome.reply.buffer], [valueSymbol]: outcome });
}
