import { parseJson } from "../engine/read/json.js";
import type { Handler } from "./runtime/invocation.js";
import { operandOrStdin } from "./runtime/operands.js";

export const call: Handler<"call"> = async (cli) => {
  const method = cli.operand(0, "METHOD");
  const given = cli.file(1) ?? "{}";
  await cli.writeJson(await cli.host.call(method, parseJson(await operandOrStdin(cli, given), "the params")));
};
