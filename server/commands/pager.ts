import { withLineFeeds } from "../../protocol/commands/encodings.js";
import { isStdin } from "../../protocol/commands/output.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { languageOfSource, PLAIN_TEXT } from "../engine/code/languages.js";
import { formatOfLog, tailOf } from "../engine/read/log/format.js";
import { documentPieces } from "./runtime/document-stream.js";
import { gather } from "./runtime/gather.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { Prompter } from "./runtime/prompter.js";
import { TextStream } from "./runtime/text-stream.js";

/** As a stream is read, so that a stray byte does not keep the rest from being seen. */
async function* looseText(cli: InvocationOf<"pager">): AsyncGenerator<string> {
  cli.refuseTypedInput(undefined);
  const stream = await TextStream.open(cli);
  for (let text = await stream.piece(); text !== undefined; text = await stream.piece()) yield text;
}

async function pagedContent(cli: InvocationOf<"pager">): Promise<Node> {
  const file = cli.file();
  const lineNumbers = cli.switch("line-numbers");
  let text = cli.string("text") ?? "";
  if (!cli.has("text"))
    await gather(cli, isStdin(file) ? looseText(cli) : documentPieces(cli, file, "log"), (piece) => (text += piece));
  const language = languageOfSource(file, text) ?? PLAIN_TEXT;
  const format = formatOfLog(text);
  // Source code that quotes a log is still source code.
  const isLog = format === "asciicast" || (format !== "terminal" && [PLAIN_TEXT, "log"].includes(language));
  if (isLog && !lineNumbers) {
    const tail = format === "asciicast" ? tailOf(text, cli.host.limits) : undefined;
    return { type: "log", content: text, tail, times: cli.choice("times") };
  }
  if (!cli.has("text") && !isStdin(file)) text = withLineFeeds(text, "document");
  if (language === "markdown" && !lineNumbers) return { type: "markdown", content: text };
  if (language !== PLAIN_TEXT) return { type: "code", content: text, language, lineNumbers };
  const content = text.endsWith("\n") ? text.slice(0, -1) : text;
  if (!lineNumbers) return { type: "text", content, style: { tabStops: 8 } };
  return { type: "list", items: content.split("\n"), marker: "arabic" };
}

export const pager: Handler<"pager"> = async (cli) => {
  const prompter = new Prompter(cli);
  await prompter.ask({
    kind: "pager",
    content: await pagedContent(cli),
    wrap: cli.switch("wrap"),
    mouse: cli.switch("mouse"),
  });
};
