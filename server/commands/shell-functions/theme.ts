import { UsageError } from "../../../protocol/commands/arguments.js";
import type { Handler } from "../runtime/invocation.js";
import { callInSession, fieldsOf } from "./params.js";

export const gessoTheme: Handler<"gesso_theme"> = async (cli) => {
  const [action = "", ...pairs] = cli.operands;
  if ((action === "set" || action === "define") && !cli.variable("GESSO_SESSION"))
    throw new UsageError("a theme lasts between calls only in a named session; run gesso_session NAME first");
  const [only = "="] = pairs.length === 1 ? pairs : [];
  const named = `${action === "set" || action === "export" ? "theme" : "name"}=${only}`;
  const result = await callInSession(cli, `theme.${action}`, fieldsOf(only.includes("=") ? pairs : [named]));
  const { text, themes } = result as { text?: string; themes?: { name: string }[] };
  if (text !== undefined) await cli.write(text);
  else if (themes)
    await cli.report(
      result,
      themes.map(({ name }) => name),
    );
  else if (Object.keys(result).length > 0) await cli.writeJson(result);
};
