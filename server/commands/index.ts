import { UsageError } from "../../protocol/commands/arguments.js";
import { readCommandLine } from "../../protocol/commands/help.js";
import { warning } from "../../protocol/commands/output.js";
import type { CommandName, LocalName } from "../../protocol/commands/table.js";
import { Fault } from "../../protocol/errors.js";
import { Outgrown } from "../engine/budget.js";
import { isOutdated, outdated } from "../installation.js";
import { callCommands } from "./calls.js";
import { chart } from "./chart/index.js";
import { code } from "./code.js";
import { convert } from "./convert.js";
import { dataCommands } from "./data.js";
import { demo } from "./demo.js";
import { diff } from "./diff.js";
import { documentCommands } from "./documents.js";
import { file } from "./file.js";
import { gumThrough } from "./gum/index.js";
import { json } from "./json.js";
import { log } from "./log/index.js";
import { markdown } from "./markdown.js";
import { paletteCommands } from "./palette.js";
import { preview } from "./preview.js";
import { print } from "./print.js";
import { progress } from "./progress.js";
import { promptCommands } from "./prompts.js";
import { describe } from "./runtime/errors.js";
import type { CommandHost, CommandStatus, Request } from "./runtime/host.js";
import { type Handler, Invocation } from "./runtime/invocation.js";
import { Exit } from "./runtime/prompter.js";
import { shot } from "./shot.js";
import { spin } from "./spin.js";
import { styleCommands } from "./style.js";
import { table } from "./table/index.js";
import { textCommands } from "./text.js";
import { theme } from "./theme.js";

type DaemonName = Exclude<CommandName, LocalName | "completion">;

const HANDLERS: Record<DaemonName, Handler> = {
  ...styleCommands,
  ...dataCommands,
  ...documentCommands,
  ...textCommands,
  ...paletteCommands,
  ...callCommands,
  ...promptCommands,
  file,
  spin,
  gum: gumThrough(handle),
  markdown,
  chart,
  code,
  demo,
  diff,
  json,
  log,
  preview,
  shot,
  convert,
  table,
  print,
  progress,
  theme,
  gesso_style: styleCommands.style,
  gesso_print: print,
};

function handle(cli: Invocation): ReturnType<Handler> {
  return HANDLERS[cli.name as DaemonName](cli);
}

export async function reportFailure(error: unknown, port: Pick<CommandHost, "write">): Promise<number> {
  await port.write("stderr", warning(describe(error)));
  const isExpected = error instanceof Fault || error instanceof UsageError;
  if (!isExpected && isOutdated()) await port.write("stderr", warning(outdated().message));
  return error instanceof UsageError ? 2 : 1;
}

/** Every failure is a message and a status. Only Outgrown is thrown, for the command to be started again elsewhere. */
export async function runCommand(request: Request, host: CommandHost): Promise<CommandStatus> {
  try {
    const args = readCommandLine(request.argv);
    if (typeof args === "string") {
      await host.write("stdout", args);
      return 0;
    }
    if (args.command.isLocal) return "local";
    return (await handle(new Invocation(args, request, host))) ?? 0;
  } catch (error) {
    if (error instanceof Outgrown) throw error;
    return error instanceof Exit ? error.status : reportFailure(error, host);
  }
}
