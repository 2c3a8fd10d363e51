import type { Handler } from "../runtime/invocation.js";

export const gessoQuote: Handler<"gesso_quote"> = (cli) => cli.writeJson(cli.operands[0] ?? "");
