import { nameOf } from "../../protocol/commands/output.js";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { parseJson } from "../engine/read/json.js";
import type { Handler, Invocation } from "./invocation.js";
import { renderParams, show } from "./terminal.js";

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

export const documentCommands = {
  async render(cli) {
    await show(cli, { page: cli.switch("page"), ...(await readDocument(cli)) });
  },

  async measure(cli) {
    const file = cli.string("file");
    const text = file === undefined ? await cli.text() : await cli.readContent(file);
    const isDocument = !cli.switch("text") && looksLikeJson(text);
    const { width, height, minWidth } = await cli.call(
      "measure",
      await renderParams(cli, isDocument ? documentOf(text, nameOf(file)) : { content: text }),
    );
    await cli.writeJson({ width, height, minWidth });
  },
} satisfies Record<string, Handler>;
