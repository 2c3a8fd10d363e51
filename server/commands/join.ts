import type { Node } from "../../protocol/schemas/nodes.js";
import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";

export const join: Handler<"join"> = async (cli) => {
  cli.operand(0, "a block to join");
  // The blocks are already drawn, and wrapping would break their borders.
  const children = cli.operands.map((content): Node => ({ type: "text", content, style: { wrap: "none" } }));
  const type = cli.switch("vertical") ? "column" : "row";
  await show(cli, { content: { type, children, align: cli.numberOr("align"), gap: cli.number("gap") } });
};
