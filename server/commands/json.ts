import { isStdin, nameOf } from "../../protocol/commands/output.js";
import { overLimit } from "../../protocol/limits.js";
import { JsonSize } from "../engine/read/json-size.js";
import { type JsonText, JsonValues } from "../engine/read/json-values.js";
import { documentPieces, followedPieces } from "./runtime/document-stream.js";
import { isForTerminal } from "./runtime/drawing.js";
import { describe } from "./runtime/errors.js";
import type { InvocationOf } from "./runtime/invocation.js";
import { showViewer, viewerFields } from "./runtime/viewer-flags.js";

const FENCE = /^\s*(?:```+|~~~+)\s*([\w+-]*)\s*$/;

/** Leaves out the lines of a code fence round JSON, and keeps those of a fence round another language. */
function fenceFilter(): (value: JsonText) => boolean {
  let open: "json" | "other" | undefined;
  return ({ text, isText }) => {
    const language = isText ? FENCE.exec(text)?.[1] : undefined;
    if (language === undefined) return true;
    const fence = open ?? (/^(|(nd)?json[cl5]?)$/i.test(language) ? "json" : "other");
    open = open ? undefined : fence;
    return fence === "other";
  };
}

/** The values keep their lines, so that a mistake can be given its own. What comes before a mistake is shown. */
async function showValues(cli: InvocationOf<"json">, source: string, values: JsonText[]): Promise<void> {
  if (values[0] === undefined) return;
  const firstLine = values[0].line;
  let content = "";
  let line = firstLine;
  for (const value of values) {
    if (value !== values[0]) content += "\n".repeat(value.line - line) || " ";
    content += value.text;
    line = value.lastLine;
  }
  try {
    await showViewer(cli, { type: "data", content, mixed: true, indent: cli.number("indent"), ...viewerFields(cli) });
  } catch (error) {
    const [, own, cause] = /^content\.content: line (\d+): (.*)/.exec(describe(error)) ?? [];
    if (own === undefined) throw error;
    const faulty = firstLine + Number(own) - 1;
    const sound = values.filter(({ lastLine }) => lastLine < faulty);
    if (sound.length < values.length && isForTerminal(cli.string("format"))) await showValues(cli, source, sound);
    throw new Error(`${source}: line ${faulty}: ${cause}`);
  }
}

async function* piecesOf(cli: InvocationOf<"json">, file: string | undefined): AsyncGenerator<string> {
  if (!isStdin(file)) return yield* documentPieces(cli, file);
  for await (const { text } of followedPieces(cli, file)) yield text;
}

/** Draws values as they are completed, so the limits hold for each and not for the file. A picture is drawn whole. */
export async function json(cli: InvocationOf<"json">): Promise<void> {
  const { host } = cli;
  const { limits } = host;
  const file = cli.file();
  const source = nameOf(file);
  const isWhole = !isForTerminal(cli.string("format"));
  const limit = isStdin(file) && !isWhole ? "lineBytes" : "inputBytes";
  const size = new JsonSize(limits, isWhole ? "all" : "each");
  const reader = new JsonValues(false, { source, line: 1 }, { allowsText: true, size });
  const isShown = fenceFilter();
  let waiting: JsonText[] = [];
  let held = 0;
  let hasJson = false;
  let hasText = false;

  const take = async (text: string, isLast: boolean): Promise<void> => {
    for (const value of reader.read(text, isLast).filter(isShown)) {
      waiting.push(value);
      hasJson ||= !value.isText;
      hasText ||= value.isText;
    }
    const holding = isWhole ? held + text.length : reader.held;
    host.hold(holding - held);
    held = holding;
    if (held > limits[limit]) throw overLimit(limit, limits);
    if (isWhole && !isLast) return;
    await showValues(cli, source, waiting);
    waiting = [];
  };
  for await (const text of piecesOf(cli, file)) await take(text, false);
  await take("", true);
  if (reader.hasComments)
    await cli.warn(`${source}: comments inside the JSON are left out; use "gesso code" to see them`);
  if (hasText && !hasJson) throw new Error(`${source}: not valid JSON: no line begins a JSON value`);
}
