import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { styleOf } from "./runtime/style-flags.js";

export const style: Handler<"style" | "gesso_style"> = async (cli) => {
  const style = styleOf(cli) ?? {};
  const text = await cli.text();
  const content = cli.switch("trim")
    ? text
        .split("\n")
        .map((line) => line.trim())
        .join("\n")
    : text;
  await show(cli, { content, style, markup: cli.switch("strip-ansi") ? "plain" : undefined });
};
