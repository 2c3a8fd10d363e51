import type { Handler } from "./runtime/invocation.js";
import { pick } from "./runtime/menu.js";

export const choose: Handler<"choose"> = (cli) => pick(cli, { kind: "choose" });
