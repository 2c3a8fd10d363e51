// What `shot` and `preview` share: reading any kind of file, and choosing SVG or HTML.

import { UsageError } from "../../../protocol/commands/arguments.js";
import { withLineFeeds } from "../../../protocol/commands/encodings.js";
import type { TimesFlag } from "../../../protocol/commands/flags.js";
import { nameOf } from "../../../protocol/commands/output.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { formOf } from "../../engine/prompts/form/file.js";
import { formSample } from "../../engine/prompts/form/sample.js";
import { kindOfFile } from "../../engine/read/document.js";
import { parseJson } from "../../engine/read/json.js";
import { formatOfLog, tailOf } from "../../engine/read/log/format.js";
import { themeSample } from "../../engine/source/theme-sample.js";
import { documentOf } from "./documents.js";
import type { Invocation } from "./invocation.js";

function logOf(cli: Invocation<TimesFlag>, content: string): Node {
  const tail = tailOf(content, cli.host.limits);
  if (tail === undefined && formatOfLog(content) === "terminal") return { type: "terminal", content };
  return { type: "log", content, tail, times: cli.choice("times") };
}

export const isLog = (node: Node): boolean =>
  typeof node === "object" && (node.type === "terminal" || node.type === "log");

/** A file as the params of a render. `plainKind` is what text with no sign of its kind is taken for. */
export async function paramsOfFile(
  cli: Invocation<TimesFlag>,
  file: string | undefined,
  plainKind: "tags" | "terminal",
): Promise<Params<"render">> {
  const stored = await cli.read(file, "log");
  const text = withLineFeeds(stored, "output");
  const { markup, strict } = cli.markup;
  const found = kindOfFile(stored, file);
  if (found === "document") return { markup, ...documentOf(text, nameOf(file)) };
  if (found === "theme") return themeSample(parseJson(text, nameOf(file)), cli.host.limits);
  if (found === "form") return formSample(formOf(text, nameOf(file), cli.host.limits)).params;
  const kind = markup ?? (found === "tags" && !file?.endsWith(".tags") ? plainKind : found);
  if (kind === "markdown") return { content: { type: "markdown", content: text } };
  if (kind === "terminal" || kind === "ansi") return { content: logOf(cli, stored) };
  return { content: withLineFeeds(text, "document").replace(/\n$/, ""), markup: kind, strict };
}

/** The format that a file's name asks for. */
export function formatOfOutput(
  cli: Invocation<{ output: string }>,
  input: string | undefined,
): "svg" | "html" | undefined {
  const name = cli.string("output");
  if (name === undefined) return undefined;
  if (!/\.(html?|svg)$/.test(name))
    throw new UsageError(`${cli.typed("output")} needs a name that ends in .html or .svg`);
  if (name === input)
    throw new UsageError("the output would overwrite the input file; choose another name for --output");
  return name.endsWith(".svg") ? "svg" : "html";
}
