// What `wrap`, `truncate` and `strip` share.

import type { EncodingFlag } from "../../../protocol/commands/flags.js";
import type { ContextParams } from "../../../protocol/schemas/context.js";
import type { Invocation } from "./invocation.js";
import { filterLines } from "./line-filter.js";

const USUAL_WIDTH = 80;

export function widthOf(cli: Invocation<{ width: string }>, { profile }: ContextParams): number {
  return cli.number("width") ?? (profile?.columns || USUAL_WIDTH);
}

/** Edits the operands, or else stdin as it comes. */
export async function editText(
  cli: Invocation<EncodingFlag>,
  reading: Parameters<typeof filterLines>[2],
  change: (text: string) => Promise<{ output: string }>,
): Promise<number> {
  if (cli.operands.length === 0)
    return filterLines(cli, undefined, reading, async (lines) => cli.write((await change(lines)).output));
  await cli.write(`${(await change(await cli.text())).output}\n`);
  return 0;
}
