// The --width and --crop of `markdown`, `code`, `diff` and `json`.

import type { RenderFlags } from "../../../protocol/commands/flags.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { show } from "./drawing.js";
import type { Invocation } from "./invocation.js";

export function widthParams(cli: Invocation<{ width: string }>): Pick<Params<"render">, "profile"> {
  const columns = cli.number("width");
  return columns === undefined ? {} : { profile: { columns } };
}

export const viewerFields = (cli: Invocation<{ crop: boolean }>): { wrap?: "none" } =>
  cli.switch("crop") ? { wrap: "none" } : {};

export const showViewer = (cli: Invocation<RenderFlags & { width: string }>, content: Node): Promise<void> =>
  show(cli, { content, ...widthParams(cli) });
