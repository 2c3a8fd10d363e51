import { sessionOf } from "../runtime/drawing.js";
import type { Handler } from "../runtime/invocation.js";
import { operandOrStdin } from "../runtime/operands.js";
import { jsonOf } from "./params.js";

export const gessoCall: Handler<"gesso_call"> = async (cli) => {
  const [method = "", given = "{}"] = cli.operands;
  const params = jsonOf(await operandOrStdin(cli, given));
  await sessionOf(cli);
  await cli.writeJson(await cli.host.call(method, params));
};
