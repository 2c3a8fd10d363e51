import type { Handler } from "./runtime/invocation.js";
import { questionOf, requirements, textFields } from "./runtime/prompt-flags.js";
import { Prompter } from "./runtime/prompter.js";

/** A history file grows for ever, and only its end is of use. */
const MOST_LINES = 10_000;

const linesOf = (text: string | undefined): string[] | undefined => text?.split(/\r?\n/).filter((line) => line !== "");

export const input: Handler<"input"> = async (cli) => {
  const { value } = await new Prompter(cli).ask({
    kind: "input",
    title: questionOf(cli),
    ...textFields(cli),
    ...requirements(cli),
    password: cli.switch("password"),
    maxLength: cli.number("max-length"),
    suggestions: linesOf(cli.string("suggestions")),
    history: linesOf(cli.string("history"))?.slice(-MOST_LINES),
  });
  await cli.write(`${value}\n`);
};
