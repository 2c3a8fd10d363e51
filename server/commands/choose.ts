import type { Handler } from "./runtime/invocation.js";
import { pick } from "./runtime/menu.js";

export const choose: Handler = (cli) => pick(cli, { kind: "choose" });
