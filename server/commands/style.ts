import type { Params } from "../../protocol/methods/index.js";
import { show } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { styleOf } from "./runtime/style-flags.js";

/** The text, as --trim and --strip-ansi leave it. */
export async function textToStyle(
  cli: InvocationOf<"style" | "gesso_style" | "gesso_measure">,
): Promise<Params<"render">> {
  const text = await cli.text();
  const content = cli.switch("trim")
    ? text
        .split("\n")
        .map((line) => line.trim())
        .join("\n")
    : text;
  return { content, markup: cli.switch("strip-ansi") ? "plain" : undefined };
}

export const style: Handler<"style" | "gesso_style"> = async (cli) => {
  const style = styleOf(cli) ?? {};
  await show(cli, { ...(await textToStyle(cli)), style });
};
