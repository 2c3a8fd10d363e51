// The menu of `choose` and `filter`: reads the items, asks, and prints the choice.

import { UsageError } from "../../../protocol/commands/arguments.js";
import { canBeChosen, itemMarksOf, markedItem, withoutHint } from "../../../protocol/commands/item-marks.js";
import { type ItemFormat, itemFormatOf, itemValue } from "../../../protocol/commands/menu-items.js";
import type { MenuFlags, PromptFlags } from "../../../protocol/commands/prompts.js";
import { quoted } from "../../../protocol/errors.js";
import { stripControls } from "../../engine/text/escapes.js";
import type { Invocation } from "./invocation.js";
import { ItemStream } from "./item-stream.js";
import { type Batch, MenuFeed } from "./menu-feed.js";
import type { Fields } from "./prompt-flags.js";
import { Prompter } from "./prompter.js";
import { type Names, Selection } from "./selection.js";

type Cli = Invocation<MenuFlags & PromptFlags>;

/** A longer write is made into UTF-8, which has no place for the bytes of a name that is not. */
const LONGEST_WRITE = 64 * 1024;

function batchOf(cli: Cli, lines: readonly string[], selection: Selection | undefined): Batch {
  const mark = cli.string("label-delimiter");
  const marks = itemMarksOf(cli);
  const isStripped = cli.switch("strip-ansi");
  const format = itemFormatOf(cli);
  const labelOf = (line: string): string => {
    const text = isStripped ? stripControls(line) : line.toWellFormed();
    return mark ? text.split(mark, 1).join() : text;
  };
  return (first) => {
    const labels = lines.slice(first).map(labelOf);
    const items = labels.map((label) => markedItem(label, marks));
    const namesOf = (label: string, place: number): Names => ({
      label: withoutHint(label, marks),
      value: itemValue(lines[first + place] as string, format),
    });
    const selected = selection?.placesIn(labels.map(namesOf)).map((place) => first + place) ?? [];
    return { items, selected };
  };
}

function menuFields(cli: Cli): Partial<Fields> {
  const limit = cli.number("limit");
  const ticked = cli.string("ticked");
  const unticked = cli.string("unticked");
  return {
    multiple: cli.switch("multiple") ?? (limit ?? 1) > 1,
    limit,
    ordered: cli.switch("ordered"),
    height: cli.number("page-size"),
    mouse: cli.switch("mouse"),
    pointer: cli.string("pointer"),
    marks: (ticked ?? unticked) === undefined ? undefined : [ticked ?? "[x] ", unticked ?? "[ ] "],
  };
}

async function print(cli: Cli, chosen: string[]): Promise<void> {
  const between = cli.switch("print0") ? "\0" : (cli.string("output-delimiter") ?? "\n");
  const last = cli.switch("print0") ? "\0" : "\n";
  let text = "";
  for (const [place, value] of chosen.entries()) {
    text += value + (place === chosen.length - 1 ? last : between);
    if (text.length < LONGEST_WRITE) continue;
    await cli.write(text);
    text = "";
  }
  await cli.write(text);
}

/** An item that is printed on a terminal keeps its colours, unless they were to be dropped. */
function printedFormat(cli: Cli, format: ItemFormat): ItemFormat {
  return cli.request.tty ? { ...format, keepsEscapes: !cli.switch("strip-ansi") } : format;
}

/** Reads on until there are two items that can be chosen, or no more. */
async function onlyChoice(stream: ItemStream, batch: Batch): Promise<number | undefined> {
  const choices: number[] = [];
  for (let read = 0; choices.length < 2; ) {
    await stream.waitFor(read + 1);
    const { items } = batch(read);
    if (items.length === 0) break;
    for (const [place, item] of items.entries()) if (canBeChosen(item)) choices.push(read + place);
    read += items.length;
  }
  return choices.length === 1 ? choices[0] : undefined;
}

export async function askMenu(cli: Cli, own: Fields): Promise<void> {
  const prompter = new Prompter(cli);
  const format = itemFormatOf(cli);
  const stream = await ItemStream.open(cli, format);
  const { lines } = stream;
  const printed = (index: number): string => itemValue(lines[index] as string, printedFormat(cli, format));
  // Until its first item, the producer has the terminal, on which it may ask for a password.
  await stream.waitFor(1);
  const named = cli.string("selected");
  const selection = named === undefined ? undefined : new Selection(named);
  const batch = batchOf(cli, lines, selection);
  const only = cli.switch("select-if-one") ? await onlyChoice(stream, batch) : undefined;
  if (only !== undefined) return print(cli, [printed(only)]);
  const isFed = own.kind === "filter" && (stream.hasMore || own.preview) && (await prompter.canFeed());
  if (!isFed) await stream.waitForAll();
  const fields = { ...own, ...menuFields(cli), ...batch(0), more: stream.hasMore || undefined };
  if (!fields.more && fields.strict !== false && !fields.items.some(canBeChosen))
    throw new UsageError("there is nothing to choose from");
  if (prompter.usesDefaults) {
    // Nobody is there to see that something was left out.
    const [unknown] = selection?.unknown ?? [];
    if (unknown !== undefined) throw new Error(`--selected: there is no item ${quoted(unknown)} that can be chosen`);
    // One name may be that of several items.
    if (!fields.multiple && selection?.isOneName) fields.selected = fields.selected.slice(0, 1);
    if (!selection) Reflect.deleteProperty(fields, "selected");
  }
  const { value, query } = await prompter.ask(fields, isFed ? new MenuFeed(cli, stream, batch) : undefined);
  if (stream.limitReached) await cli.warn(`only the first ${lines.length.toLocaleString("en")} items were read`);
  await print(cli, query === undefined ? ([value].flat() as number[]).map(printed) : [query]);
}
