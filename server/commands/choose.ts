import type { Handler } from "./runtime/invocation.js";
import { askMenu } from "./runtime/menu.js";

export const choose: Handler<"choose"> = (cli) => askMenu(cli, { kind: "choose" });
