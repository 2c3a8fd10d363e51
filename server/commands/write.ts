import type { Handler } from "./runtime/invocation.js";
import { questionOf, requirements, textFields } from "./runtime/prompt-flags.js";
import { Prompter } from "./runtime/prompter.js";

export const write: Handler<"write"> = async (cli) => {
  const { value } = await new Prompter(cli).ask({
    kind: "write",
    title: questionOf(cli),
    ...textFields(cli),
    ...requirements(cli),
    height: cli.number("height"),
    maxLength: cli.number("max-length"),
    maxLines: cli.number("max-lines"),
    lineNumbers: cli.switch("line-numbers"),
  });
  await cli.write(`${value}\n`);
};
