// What `palette` and `contrast` share: calling a colour method, and showing its colours.

import type { ContextFlags } from "../../../protocol/commands/flags.js";
import type { MethodName, Params, Result } from "../../../protocol/methods/index.js";
import { contextOf, show } from "./drawing.js";
import type { Invocation } from "./invocation.js";

export async function callInContext<M extends MethodName>(
  cli: Invocation<ContextFlags>,
  method: M,
  params: Params<M>,
): Promise<Result<M>> {
  return cli.call(method, { ...params, ...(await contextOf(cli)) });
}

/** Swatches on a terminal; in a pipe, that is one hex value a line. */
export async function showColors(
  cli: Invocation<ContextFlags & { json: boolean }>,
  result: { colors?: string[]; color?: string | undefined },
): Promise<void> {
  if (cli.switch("json")) await cli.writeJson(result);
  else await show(cli, { content: { type: "swatch", colors: result.colors ?? [result.color ?? "default"] } });
}
