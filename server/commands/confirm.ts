import { stripControls } from "../engine/text/escapes.js";
import type { Handler } from "./runtime/invocation.js";
import { questionOf } from "./runtime/prompt-flags.js";
import { Prompter } from "./runtime/prompter.js";

export const confirm: Handler<"confirm"> = async (cli) => {
  const title = questionOf(cli) ?? "Are you sure?";
  const affirmative = cli.string("affirmative") ?? "Yes";
  const negative = cli.string("negative") ?? "No";
  const { value } = await new Prompter(cli).ask({
    kind: "confirm",
    title,
    affirmative,
    negative,
    default: cli.switch("default"),
    mouse: cli.switch("mouse"),
  });
  if (cli.switch("show-output")) await cli.write(`${stripControls(`${title} ${value ? affirmative : negative}`)}\n`);
  return value ? 0 : 1;
};
