// `gum choose` and `gum filter`, which find their items and read some keys in ways of their own.

import * as z from "zod";
import type { Arguments } from "../../../protocol/commands/arguments.js";
import type { EncodingFlag } from "../../../protocol/commands/flags.js";
import { PASTE_START } from "../../../protocol/names.js";
import { folded, matcherFor } from "../../engine/prompts/fuzzy.js";
import { stripControls } from "../../engine/text/escapes.js";
import { documentPieces } from "../runtime/document-stream.js";
import { gather } from "../runtime/gather.js";
import type { CommandHost } from "../runtime/host.js";
import type { Invocation } from "../runtime/invocation.js";
import { parseAnswer } from "../runtime/json-answer.js";
import { need } from "../runtime/prompter.js";
import type { Adjust, Line } from "./line.js";

const PASTE_MARKS = /(\x1b\[20[01]~)/;
const DOWN = "\x1b[B";
const UP = "\x1b[A";

const listing = z.object({ files: z.array(z.string()) });

/** The input is trimmed as a whole, and a blank item is an item. */
async function pipedItems(args: Arguments, cli: Invocation): Promise<string[]> {
  if (cli.request.stdinTty) return [];
  let text = "";
  await gather(cli, documentPieces(cli as Invocation<EncodingFlag>, undefined), (piece) => {
    text += piece;
  });
  text = text.trim();
  return text === "" ? [] : text.split(args.string("input-delimiter") || "\n");
}

/** The client lists them; the daemon reads no folder. */
async function filesHere(cli: Invocation): Promise<string[]> {
  need(cli, "folder");
  return parseAnswer("folder", await cli.host.ask("folder", { folder: "." }), listing).files;
}

/** Turns Ctrl-J and Ctrl-K into arrows, except in a paste, which may come in pieces. */
function keyTranslator(): (keys: string) => string {
  let isPasting = false;
  const translated = (part: string): string => {
    if (PASTE_MARKS.test(part)) isPasting = part === PASTE_START;
    return isPasting ? part : part.replaceAll("\n", DOWN).replaceAll("\v", UP);
  };
  return (keys) => keys.split(PASTE_MARKS).map(translated).join("");
}

/** The host, with gum's keys. `selected` has the places of the items that stdin names. */
function menuHost(args: Arguments, cli: Invocation, selected?: number[]): CommandHost {
  const { host } = cli;
  // Colours are for the menu, and the answer is bare text.
  const isColored = args.switch("strip-ansi") === false;
  // A dumb terminal is asked for a line, which a newline ends.
  const translate = cli.variable("TERM") === "dumb" ? String : keyTranslator();
  return {
    limits: host.limits,
    write: (stream, text) => host.write(stream, isColored && stream === "stdout" ? stripControls(text) : text),
    open: host.open.bind(host),
    save: host.save.bind(host),
    goLive: host.goLive.bind(host),
    readWhole: host.readWhole.bind(host),
    leaveMainThread: host.leaveMainThread.bind(host),
    hold: host.hold.bind(host),
    closePrompt: host.closePrompt.bind(host),
    takeTurn: host.takeTurn.bind(host),
    async ask(question, details) {
      const answer = await host.ask(question, details);
      return question === "keys" ? translate(answer) : answer;
    },
    call(method, params) {
      return host.call(method, selected && method === "prompt.open" ? { ...(params as object), selected } : params);
    },
  };
}

function settleLimit({ given }: Line): void {
  if (given.multiple) given.limit = undefined;
  else given.multiple = undefined;
}

function needItems({ operands }: Line): void {
  if (operands.length === 0) throw new Error("there is nothing to choose from");
}

/** By bytes, as Go sorts. */
function sortedBy(items: string[], keyOf: (item: string) => string): string[] {
  const keyed = items.map((item) => ({ item, key: Buffer.from(keyOf(item)) }));
  return keyed.sort((a, b) => a.key.compare(b.key)).map(({ item }) => item);
}

export const choose: Adjust = async (line, args, cli) => {
  need(cli, "keys");
  settleLimit(line);
  const mark = args.string("label-delimiter");
  const labelOf = (item: string): string => stripControls(mark ? item.split(mark, 1).join() : item);
  let ticked = new Set<string>();
  if (line.operands.length === 0) line.operands = await pipedItems(args, cli);
  else if (!args.string("selected")) ticked = new Set((await pipedItems(args, cli)).map(stripControls));
  needItems(line);
  if (args.switch("ordered")) line.operands = sortedBy(line.operands, labelOf);
  const isAll = ticked.size === 1 && ticked.has("*");
  const places = line.operands.flatMap((item, index) => (isAll || ticked.has(labelOf(item)) ? index : []));
  const limit = line.given.multiple ? undefined : args.number("limit") || 1;
  line.host = menuHost(args, cli, places.length > 0 ? places.slice(0, limit) : undefined);
};

export const filter: Adjust = async (line, args, cli) => {
  const { given } = line;
  need(cli, "keys");
  settleLimit(line);
  if (given.pointer) given.pointer += " ";
  if (given["page-size"] === "0") given["page-size"] = "1000";
  if (line.operands.length === 0)
    line.operands = cli.request.stdinTty ? await filesHere(cli) : await pipedItems(args, cli);
  needItems(line);
  line.host = menuHost(args, cli);
  const query = args.string("value");
  if (!query || !args.switch("select-if-one")) return;
  const match = matcherFor(folded(query), args.switch("fuzzy") ?? true);
  const matches = line.operands.filter((item) => match(folded(stripControls(item))) !== undefined);
  if (matches.length === 1) line.operands = matches;
  else given["select-if-one"] = false;
};
