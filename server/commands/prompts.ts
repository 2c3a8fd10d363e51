import { UsageError } from "../../protocol/commands/arguments.js";
import { isStdin } from "../../protocol/commands/output.js";
import { overLimit } from "../../protocol/limits.js";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { languageOfSource, PLAIN_TEXT } from "../engine/code/languages.js";
import { stripControls } from "../engine/text/escapes.js";
import { documentPieces } from "./runtime/document-stream.js";
import type { Handler, Invocation } from "./runtime/invocation.js";
import { Prompter } from "./runtime/prompter.js";
import { TextStream } from "./runtime/text-stream.js";

type Fields = Params<"prompt.open">;

const questionOf = (cli: Invocation): string | undefined => cli.operands.join(" ") || cli.string("title");

const textFields = (cli: Invocation): Partial<Fields> => ({
  value: cli.string("value"),
  placeholder: cli.string("placeholder"),
  prefix: cli.string("prefix"),
  width: cli.number("width"),
});

/** In pieces, and so on the main thread, where a prompt has to be. */
async function gather(cli: Invocation, pieces: AsyncIterable<string>, take: (text: string) => void): Promise<void> {
  const { host } = cli;
  let size = 0;
  for await (const text of pieces) {
    size += text.length;
    if (size > host.limits.inputBytes) throw overLimit("inputBytes", host.limits);
    host.hold(text.length);
    take(text);
  }
}

async function itemsOf(cli: Invocation): Promise<string[]> {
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

async function pick(cli: Invocation, own: Fields): Promise<void> {
  const prompter = new Prompter(cli);
  const lines = await itemsOf(cli);
  const mark = cli.string("label-delimiter");
  const items = mark ? lines.map((line) => line.split(mark, 1).join()) : lines;
  const printed = (index: number): string => {
    const line = lines[index] as string;
    return mark && line.includes(mark) ? line.slice(line.indexOf(mark) + mark.length) : line;
  };
  const [limit, names] = [cli.number("limit"), new Set(cli.list("selected"))];
  const multiple = cli.switch("multiple") ?? (limit ?? 1) > 1;
  const selected =
    names.size === 0
      ? []
      : [...items.keys()].filter((index) => names.has("*") || names.has((items[index] as string).trim()));
  const [ticked, unticked] = [cli.string("ticked"), cli.string("unticked")];
  const { value, query } =
    cli.switch("select-if-one") && items.length === 1
      ? { value: 0, query: undefined }
      : await prompter.ask({
          ...own,
          items,
          multiple,
          limit,
          selected,
          ordered: cli.switch("ordered"),
          height: cli.number("page-size"),
          pointer: cli.string("pointer"),
          marks: (ticked ?? unticked) === undefined ? undefined : [ticked ?? "[x] ", unticked ?? "[ ] "],
        });
  const chosen = query === undefined ? ([value].flat() as number[]).map(printed) : [query];
  if (chosen.length > 0) await cli.write(`${chosen.join(cli.string("output-delimiter") ?? "\n")}\n`);
}

/** As a stream is read, so that a stray byte does not keep the rest from being seen. */
async function* looseText(cli: Invocation): AsyncGenerator<string> {
  cli.refuseTypedInput(undefined);
  const stream = await TextStream.open(cli);
  for (let text = await stream.piece(); text !== undefined; text = await stream.piece()) yield text;
}

async function pagedContent(cli: Invocation): Promise<Node> {
  const [file, lineNumbers] = [cli.file(), cli.switch("line-numbers")];
  let text = cli.string("text") ?? "";
  if (!cli.flags.has("text"))
    await gather(cli, isStdin(file) ? looseText(cli) : documentPieces(cli, file), (piece) => (text += piece));
  const language = languageOfSource(file, text) ?? PLAIN_TEXT;
  if (language === "markdown" && !lineNumbers) return { type: "markdown", content: text };
  if (language !== PLAIN_TEXT) return { type: "code", content: text, language, lineNumbers };
  const content = text.endsWith("\n") ? text.slice(0, -1) : text;
  if (!lineNumbers) return { type: "text", content, style: { tabStops: 8 } };
  return { type: "list", items: content.split("\n"), marker: "arabic" };
}

export const promptCommands = {
  async confirm(cli) {
    const title = questionOf(cli) ?? "Are you sure?";
    const [affirmative = "Yes", negative = "No"] = [cli.string("affirmative"), cli.string("negative")];
    const { value } = await new Prompter(cli).ask({
      kind: "confirm",
      title,
      affirmative,
      negative,
      default: cli.switch("default"),
    });
    if (cli.switch("show-output")) await cli.write(`${stripControls(`${title} ${value ? affirmative : negative}`)}\n`);
    return value ? 0 : 1;
  },

  async input(cli) {
    const fields = { ...textFields(cli), password: cli.switch("password"), maxLength: cli.number("max-length") };
    const { value } = await new Prompter(cli).ask({ kind: "input", title: questionOf(cli), ...fields });
    await cli.write(`${value}\n`);
  },

  async write(cli) {
    const { value } = await new Prompter(cli).ask({
      kind: "write",
      title: questionOf(cli),
      ...textFields(cli),
      height: cli.number("height"),
      maxLength: cli.number("max-length"),
      maxLines: cli.number("max-lines"),
      lineNumbers: cli.switch("line-numbers"),
    });
    await cli.write(`${value}\n`);
  },

  choose: (cli) => pick(cli, { kind: "choose" }),

  filter(cli) {
    const switches = Object.fromEntries(["fuzzy", "sort", "strict", "reverse"].map((name) => [name, cli.switch(name)]));
    return pick(cli, { kind: "filter", ...textFields(cli), ...switches });
  },

  async pager(cli) {
    const prompter = new Prompter(cli);
    await prompter.ask({ kind: "pager", content: await pagedContent(cli), wrap: cli.switch("wrap") });
  },
} satisfies Record<string, Handler>;
