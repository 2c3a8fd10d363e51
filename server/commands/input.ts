import type { Handler } from "./runtime/invocation.js";
import { questionOf, textFields } from "./runtime/prompt-flags.js";
import { Prompter } from "./runtime/prompter.js";

export const input: Handler<"input"> = async (cli) => {
  const fields = { ...textFields(cli), password: cli.switch("password"), maxLength: cli.number("max-length") };
  const { value } = await new Prompter(cli).ask({ kind: "input", title: questionOf(cli), ...fields });
  await cli.write(`${value}\n`);
};
