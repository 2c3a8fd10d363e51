import type { Handler } from "./runtime/invocation.js";
import { pick } from "./runtime/menu.js";
import { textFields } from "./runtime/prompt-flags.js";

export const filter: Handler = (cli) => {
  const switches = Object.fromEntries(["fuzzy", "sort", "strict", "reverse"].map((name) => [name, cli.switch(name)]));
  return pick(cli, { kind: "filter", ...textFields(cli), ...switches });
};
