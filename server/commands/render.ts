import { nameOf } from "../../protocol/commands/output.js";
import type { Params } from "../../protocol/methods/index.js";
import { documentOf } from "./runtime/documents.js";
import { show } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";

async function readDocument(cli: InvocationOf<"render">): Promise<Params<"render">> {
  const file = cli.file();
  return file && /^\s*[{["]/.test(file)
    ? documentOf(file, "the argument")
    : documentOf(await cli.read(file), nameOf(file));
}

export const render: Handler<"render"> = async (cli) => {
  await show(cli, { page: cli.switch("page"), ...(await readDocument(cli)) });
};
