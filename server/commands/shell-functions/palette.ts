import type { Handler } from "../runtime/invocation.js";
import { callInSession, fieldsOf, SESSIONLESS } from "./params.js";

export const gessoPalette: Handler<"gesso_palette"> = async (cli) => {
  const [action = "", ...pairs] = cli.operands;
  const method = `palette.${action}`;
  const result = await callInSession(cli, method, {
    ...(!SESSIONLESS.test(method) && { theme: cli.theme }),
    ...fieldsOf(pairs),
  });
  const colors = (result.colors ?? result.color) as string[] | string | undefined;
  await (colors === undefined ? cli.writeJson(result) : cli.report(result, [colors].flat()));
};
