import { stepParts } from "../../protocol/commands/parse.js";
import { watchChild } from "./runtime/child-task.js";
import type { Handler } from "./runtime/invocation.js";

export const step: Handler<"step"> = async (cli) => {
  const { title, command } = stepParts(cli);
  await watchChild(cli, {
    title,
    words: command.length,
    quiet: false,
    ending: ({ status }) => ({ state: status === 0 ? "done" : "failed", keep: true }),
  });
};
