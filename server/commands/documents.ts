import { type Command, JSON_FLAG, RENDER_FLAGS } from "../../client/cli/command.js";
import { nameOf } from "../../client/cli/input.js";
import { writeJson } from "../../client/cli/output.js";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { parseJson } from "../engine/read/json.js";
import type { Invocation } from "./invocation.js";

/** A document is a node, an array of nodes, or the params of `render`. */
export function documentOf(text: string, source: string): Params<"render"> {
  const value = parseJson(text, source);
  if (Array.isArray(value)) return { content: { type: "column", children: value } };
  const isParams = typeof value === "object" && value !== null && !("type" in value) && "content" in value;
  return isParams ? (value as Params<"render">) : { content: value as Node };
}

const looksLikeJson = (text: string): boolean => /^\s*(\{\s*"|\[\s*["{])/.test(text);

async function readDocument(cli: Invocation): Promise<Params<"render">> {
  const file = cli.file();
  return file && /^\s*[{["]/.test(file)
    ? documentOf(file, "the argument")
    : documentOf(await cli.read(file), nameOf(file));
}

export const commands: Record<string, Command> = {
  render: {
    usage: "[options] [FILE|JSON]\n\nThe document is a node, an array of nodes, or the params of render.",
    flags: { page: { help: "with --format html, a whole page" }, ...RENDER_FLAGS },
    async run(cli) {
      await cli.show({ page: cli.switch("page"), ...(await readDocument(cli)) });
    },
  },

  measure: {
    usage:
      "[options] [TEXT...]\n\nPrints {width, height, minWidth}. Input that is a JSON document is measured as render would draw it.",
    flags: {
      file: { value: "FILE", short: "f", help: "read this, not stdin" },
      text: { help: "take the input as text, even if it is JSON" },
      ...JSON_FLAG,
      ...RENDER_FLAGS,
    },
    async run(cli) {
      const file = cli.string("file");
      const text = file === undefined ? await cli.text() : await cli.readContent(file);
      const isDocument = !cli.switch("text") && looksLikeJson(text);
      const { width, height, minWidth } = await cli.call(
        "measure",
        await cli.renderParams(isDocument ? documentOf(text, nameOf(file)) : { content: text }),
      );
      writeJson({ width, height, minWidth });
    },
  },

  markdown: {
    usage: "[options] [FILE]",
    flags: { width: { value: "N", short: "w", help: "the same as --columns" }, ...RENDER_FLAGS },
    async run(cli) {
      const columns = cli.number("width");
      await cli.show({
        content: { type: "markdown", content: await cli.read(cli.file()) },
        ...(columns !== undefined && { profile: { columns } }),
      });
    },
  },
};
