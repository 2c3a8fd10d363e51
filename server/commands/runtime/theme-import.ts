import { nameOf } from "../../../protocol/commands/output.js";
import { Fault } from "../../../protocol/errors.js";
import type { Params, Result } from "../../../protocol/methods/index.js";
import type { Invocation } from "./invocation.js";

export async function importFile(
  cli: Invocation,
  file: string | undefined,
  format?: Params<"theme.import">["format"],
): Promise<Result<"theme.import">> {
  const text = await cli.read(file);
  return cli.call("theme.import", { text, format }).catch((error) => {
    throw error instanceof Fault && error.message.startsWith("Invalid params: text")
      ? new Error(error.message.replace("Invalid params: text", () => nameOf(file)))
      : error;
  });
}
