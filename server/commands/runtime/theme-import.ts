import { nameOf } from "../../../protocol/commands/output.js";
import { Fault } from "../../../protocol/errors.js";
import type { Result } from "../../../protocol/methods/index.js";
import type { Invocation } from "./invocation.js";

export async function importFile(cli: Invocation, file: string | undefined): Promise<Result<"theme.import">> {
  const text = await cli.read(file);
  return cli.call("theme.import", { text, format: cli.string<"gesso">("from") }).catch((error) => {
    throw error instanceof Fault && error.message.startsWith("Invalid params: text")
      ? new Error(error.message.replace("Invalid params: text", () => nameOf(file)))
      : error;
  });
}
