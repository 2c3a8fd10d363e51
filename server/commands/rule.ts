import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";

export const rule: Handler<"rule"> = async (cli) => {
  const title = cli.operands.length > 0 ? cli.operands.join(" ") : undefined;
  const line = { char: cli.string("char"), lineStyle: cli.string("style"), width: cli.numberOr("width") };
  await show(cli, { content: { type: "rule", title, align: cli.numberOr("align"), ...line } });
};
