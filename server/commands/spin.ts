import { watchChild } from "./runtime/child-task.js";
import type { Handler } from "./runtime/invocation.js";

export const spin: Handler<"spin"> = async (cli) => {
  cli.operand(0, "COMMAND");
  const title = cli.string("title") ?? "Working";
  await watchChild(cli, { title, words: cli.operands.length, quiet: true, ending: () => ({}) });
};
