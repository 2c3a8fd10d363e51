// The list of the daemon's commands, and how a command line reaches one of them.

import { type Arguments, UsageError } from "../../protocol/commands/arguments.js";
import { readCommandLine } from "../../protocol/commands/help.js";
import { warning } from "../../protocol/commands/output.js";
import type { CommandName, LocalName } from "../../protocol/commands/table.js";
import { Fault } from "../../protocol/errors.js";
import { Outgrown } from "../engine/budget.js";
import { isOutdated, outdated } from "../installation.js";
import { call } from "./call.js";
import { chart } from "./chart/index.js";
import { choose } from "./choose.js";
import { code } from "./code.js";
import { confirm } from "./confirm.js";
import { contrast } from "./contrast.js";
import { convert } from "./convert.js";
import { demo } from "./demo.js";
import { diff } from "./diff.js";
import { file } from "./file.js";
import { filter } from "./filter.js";
import { form } from "./form.js";
import { gradient } from "./gradient.js";
import { gumThrough } from "./gum/index.js";
import { idleFlagNotes } from "./idle-flags.js";
import { input } from "./input.js";
import { join } from "./join.js";
import { json } from "./json.js";
import { list } from "./list.js";
import { log } from "./log/index.js";
import { markdown } from "./markdown.js";
import { measure } from "./measure.js";
import { pager } from "./pager.js";
import { palette } from "./palette.js";
import { preview } from "./preview.js";
import { print } from "./print.js";
import { progress } from "./progress.js";
import { render } from "./render.js";
import { rule } from "./rule.js";
import { describe } from "./runtime/errors.js";
import type { CommandHost, CommandStatus, Request } from "./runtime/host.js";
import { type Handler, Invocation } from "./runtime/invocation.js";
import { Exit } from "./runtime/prompter.js";
import { schema } from "./schema.js";
import { gessoCall } from "./shell-functions/call.js";
import { gessoMeasure } from "./shell-functions/measure.js";
import { gessoPalette } from "./shell-functions/palette.js";
import { gessoQuote } from "./shell-functions/quote.js";
import { gessoRender } from "./shell-functions/render.js";
import { gessoTheme } from "./shell-functions/theme.js";
import { shot } from "./shot.js";
import { spin } from "./spin.js";
import { step } from "./step.js";
import { strip } from "./strip.js";
import { style } from "./style.js";
import { table } from "./table/index.js";
import { theme } from "./theme.js";
import { tree } from "./tree.js";
import { truncate } from "./truncate.js";
import { wrap } from "./wrap.js";
import { write } from "./write.js";

type DaemonName = Exclude<CommandName, LocalName | "completion">;

export type Handlers = { [Name in DaemonName]: Handler<Name> };

/** A command that is declared and is not here, or is here under another's name, does not compile. */
const HANDLERS: Handlers = {
  call,
  chart,
  choose,
  code,
  confirm,
  contrast,
  convert,
  demo,
  diff,
  file,
  form,
  filter,
  gradient,
  gum: gumThrough(handle),
  input,
  join,
  json,
  list,
  log,
  markdown,
  measure,
  pager,
  palette,
  preview,
  print,
  progress,
  render,
  rule,
  schema,
  shot,
  spin,
  step,
  strip,
  style,
  table,
  theme,
  tree,
  truncate,
  wrap,
  write,
  gesso_call: gessoCall,
  gesso_measure: gessoMeasure,
  gesso_palette: gessoPalette,
  gesso_print: print,
  gesso_quote: gessoQuote,
  gesso_render: gessoRender,
  gesso_style: style,
  gesso_theme: gessoTheme,
};

async function handle(args: Arguments, request: Request, host: CommandHost): Promise<CommandStatus> {
  // The parser has read the flags by the declaration of this same name, which the compiler cannot know.
  const handler = HANDLERS[args.name as DaemonName] as (cli: Invocation) => ReturnType<Handler<DaemonName>>;
  return (await handler(new Invocation(args, request, host))) ?? 0;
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
    const notes = idleFlagNotes(args);
    const status = await handle(args, request, host);
    // Afterwards, since a command may be started again: on a worker, with its files, or by the gesso program.
    if (status !== "local") for (const note of notes) await host.write("stderr", warning(note));
    return status;
  } catch (error) {
    if (error instanceof Outgrown) throw error;
    return error instanceof Exit ? error.status : reportFailure(error, host);
  }
}
