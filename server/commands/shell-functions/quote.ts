import type { Handler } from "../runtime/invocation.js";

export const gessoQuote: Handler = (cli) => cli.writeJson(cli.operands[0] ?? "");
