import type { Params } from "../../protocol/methods/index.js";
import { renderParams } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { formatOfOutput, isLog, paramsOfFile } from "./runtime/pictures.js";

const DOCUMENT_COLUMNS = 80;

export const shot: Handler<"shot"> = async (cli) => {
  const hasCommand = cli.request.argv.includes("--");
  const file = hasCommand ? undefined : cli.file();
  const format = formatOfOutput(cli, file) ?? cli.choice("format") ?? "svg";
  if (hasCommand) cli.operand(0, "COMMAND");
  // For a command, an empty picture is drawn first, so that a wrong flag is reported before anything is run.
  const given: Params<"render"> = hasCommand ? { content: "" } : await paramsOfFile(cli, file, "terminal");
  const rows = cli.number("rows");
  const params = await renderParams(cli, {
    ...given,
    format,
    page: true,
    window: cli.string("title") ?? cli.switch("window"),
    profile: { ...(!isLog(given.content) && { columns: DOCUMENT_COLUMNS }), ...given.profile, ...(rows && { rows }) },
    theme: given.theme ?? cli.theme ?? (cli.string("session") ? undefined : { dark: "dark", light: "light" }),
  });
  const { output = "" } = await cli.call("render", { ...params, format });
  if (hasCommand) return "local";
  const name = cli.string("output");
  await (name === undefined ? cli.write(`${output}\n`) : cli.host.save(name, `${output}\n`));
  return 0;
};
