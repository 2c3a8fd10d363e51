import { UsageError } from "../../protocol/commands/arguments.js";
import { quoted } from "../../protocol/errors.js";
import { fileSchema } from "../../protocol/publish/json-schema.js";
import type { Handler } from "./runtime/invocation.js";

export const schema: Handler<"schema"> = async (cli) => {
  const kind = cli.operands[0] ?? "document";
  if (kind !== "document" && kind !== "theme" && kind !== "form")
    throw new UsageError(`expected document, theme or form, got ${quoted(kind)}`);
  await cli.writeJson(fileSchema(kind));
};
