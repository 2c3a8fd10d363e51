import type { Node } from "../../../protocol/schemas/nodes.js";
import { show } from "../runtime/drawing.js";
import type { Handler } from "../runtime/invocation.js";
import { operandOrStdin } from "../runtime/operands.js";
import { styleOf } from "../runtime/style-flags.js";
import { jsonOf } from "./params.js";

export const gessoRender: Handler<"gesso_render"> = async (cli) => {
  const content = jsonOf(await operandOrStdin(cli, cli.operand(0, "the node"))) as Node;
  await show(cli, { content, style: styleOf(cli) });
};
