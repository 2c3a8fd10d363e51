import type { Handler } from "./runtime/invocation.js";
import { askMenu } from "./runtime/menu.js";
import { textFields } from "./runtime/prompt-flags.js";

export const filter: Handler<"filter"> = (cli) => {
  const switches = {
    fuzzy: cli.switch("fuzzy"),
    sort: cli.switch("sort"),
    strict: cli.switch("strict"),
    reverse: cli.switch("reverse"),
  };
  return askMenu(cli, {
    kind: "filter",
    ...textFields(cli),
    ...switches,
    preview: cli.string("preview") ? true : undefined,
  });
};
