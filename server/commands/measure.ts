import { nameOf } from "../../protocol/commands/output.js";
import { documentOf } from "./runtime/documents.js";
import { renderParams } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";

const looksLikeJson = (text: string): boolean => /^\s*(\{\s*"|\[\s*["{])/.test(text);

export const measure: Handler<"measure"> = async (cli) => {
  const file = cli.string("file");
  const text = file === undefined ? await cli.text() : await cli.readContent(file);
  const isDocument = !cli.switch("text") && looksLikeJson(text);
  const { width, height, minWidth } = await cli.call(
    "measure",
    await renderParams(cli, isDocument ? documentOf(text, nameOf(file)) : { content: text }),
  );
  await cli.writeJson({ width, height, minWidth });
};
