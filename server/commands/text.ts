import type { ContextParams } from "../../protocol/schemas/context.js";
import { contextOf, draw } from "./runtime/drawing.js";
import type { Handler, Invocation } from "./runtime/invocation.js";
import { filterLines } from "./runtime/line-filter.js";

const USUAL_WIDTH = 80;

function widthOf(cli: Invocation, { profile }: ContextParams): number {
  return cli.number("width") ?? (profile?.columns || USUAL_WIDTH);
}

/** Edits the operands, or else stdin as it comes. */
async function edit(
  cli: Invocation,
  reading: Parameters<typeof filterLines>[2],
  change: (text: string) => Promise<{ output: string }>,
): Promise<number> {
  if (cli.operands.length === 0)
    return filterLines(cli, undefined, reading, async (lines) => cli.write((await change(lines)).output));
  await cli.write(`${(await change(await cli.text())).output}\n`);
  return 0;
}

export const textCommands = {
  async wrap(cli) {
    const context = await contextOf(cli);
    const reading = { ...cli.markup, ...context };
    const options = { width: widthOf(cli, context), mode: cli.string<"word">("mode"), trim: cli.switch("trim") };
    return edit(cli, reading, (text) => draw(cli, "text.wrap", { text, ...options, ...reading }));
  },

  async truncate(cli) {
    const context = await contextOf(cli);
    const reading = { ...cli.markup, ...context };
    const options = {
      width: widthOf(cli, context),
      position: cli.string<"end">("position"),
      ellipsis: cli.string("ellipsis"),
      preferSpace: cli.switch("prefer-space"),
      eachLine: true,
    };
    return edit(cli, reading, (text) => draw(cli, "text.truncate", { text, ...options, ...reading }));
  },

  strip(cli) {
    const { markup } = cli;
    // No style is kept, but a closing tag is markup only if its opener has been seen.
    const reading = (markup.markup ?? "ansi") === "ansi" ? undefined : markup;
    return edit(cli, reading, (text) => cli.call("text.strip", { text, ...markup }));
  },
} satisfies Record<string, Handler>;
