// The menu of `choose` and `filter`: reads the items, asks, and prints the choice.

import { UsageError } from "../../../protocol/commands/arguments.js";
import { canBeChosen, itemMarksOf, markedItem, withoutHint } from "../../../protocol/commands/item-marks.js";
import type { MenuFlags, PromptFlags } from "../../../protocol/commands/prompts.js";
import { overLimit } from "../../../protocol/limits.js";
import { stripControls } from "../../engine/text/escapes.js";
import { documentPieces } from "./document-stream.js";
import { gather } from "./gather.js";
import type { Invocation } from "./invocation.js";
import type { Fields } from "./prompt-flags.js";
import { Prompter } from "./prompter.js";

async function itemsOf(cli: Invocation<MenuFlags & PromptFlags>): Promise<string[]> {
  const clean = cli.switch("strip-ansi") ? stripControls : String;
  if (cli.operands.length > 0) return cli.operands.map((item) => clean(item));
  const delimiter = cli.string("input-delimiter") || "\n";
  const { limits } = cli.host;
  const items: string[] = [];
  let partial = "";
  await gather(cli, documentPieces(cli, undefined), (text) => {
    const parts = text.includes(delimiter.slice(-1)) ? (partial + text).split(delimiter) : [partial + text];
    partial = parts.pop() as string;
    for (const part of parts) if (part !== "") items.push(clean(part));
    if (items.length > limits.promptItems) throw overLimit("promptItems", limits);
  });
  const last = partial.replace(/\n$/, "");
  if (last !== "") items.push(clean(last));
  if (items.length === 0) throw new UsageError("there is nothing to choose from");
  return items;
}

export async function askMenu(cli: Invocation<MenuFlags & PromptFlags>, own: Fields): Promise<void> {
  const prompter = new Prompter(cli);
  const lines = await itemsOf(cli);
  const mark = cli.string("label-delimiter");
  const marks = itemMarksOf(cli);
  const labels = mark ? lines.map((line) => line.split(mark, 1).join()) : lines;
  const items = labels.map((label) => markedItem(label, marks));
  const printed = (index: number): string => {
    const line = lines[index] as string;
    return mark && line.includes(mark) ? line.slice(line.indexOf(mark) + mark.length) : withoutHint(line, marks);
  };
  const limit = cli.number("limit");
  const names = new Set(cli.list("selected"));
  const multiple = cli.switch("multiple") ?? (limit ?? 1) > 1;
  const selected =
    names.size === 0
      ? []
      : [...items.keys()].filter(
          (index) => names.has("*") || names.has(withoutHint(labels[index] as string, marks).trim()),
        );
  const ticked = cli.string("ticked");
  const unticked = cli.string("unticked");
  const { value, query } =
    cli.switch("select-if-one") && items.length === 1 && items.every(canBeChosen)
      ? { value: 0, query: undefined }
      : await prompter.ask({
          ...own,
          items,
          multiple,
          limit,
          selected,
          ordered: cli.switch("ordered"),
          height: cli.number("page-size"),
          mouse: cli.switch("mouse"),
          pointer: cli.string("pointer"),
          marks: (ticked ?? unticked) === undefined ? undefined : [ticked ?? "[x] ", unticked ?? "[ ] "],
        });
  const chosen = query === undefined ? ([value].flat() as number[]).map(printed) : [query];
  if (chosen.length > 0) await cli.write(`${chosen.join(cli.string("output-delimiter") ?? "\n")}\n`);
}
