import { UsageError } from "../../protocol/commands/arguments.js";
import { nameOf } from "../../protocol/commands/output.js";
import { quoted } from "../../protocol/errors.js";
import type { Params } from "../../protocol/methods/index.js";
import { fileSchema } from "../../protocol/publish/json-schema.js";
import { asDocument } from "../engine/read/document.js";
import { parseJson } from "../engine/read/json.js";
import { renderParams, show } from "./runtime/drawing.js";
import type { Handler, Invocation } from "./runtime/invocation.js";

export const documentOf = (text: string, source: string): Params<"render"> =>
  asDocument(parseJson(text, source)).params;

const looksLikeJson = (text: string): boolean => /^\s*(\{\s*"|\[\s*["{])/.test(text);

async function readDocument(cli: Invocation): Promise<Params<"render">> {
  const file = cli.file();
  return file && /^\s*[{["]/.test(file)
    ? documentOf(file, "the argument")
    : documentOf(await cli.read(file), nameOf(file));
}

export const documentCommands = {
  async schema(cli) {
    const kind = cli.operands[0] ?? "document";
    if (kind !== "document" && kind !== "theme")
      throw new UsageError(`expected document or theme, got ${quoted(kind)}`);
    await cli.writeJson(fileSchema(kind));
  },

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
