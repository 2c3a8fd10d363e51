// `gesso gum`: runs a command line that was written for gum as one of Gesso's own.

import { type Arguments, UsageError } from "../../../protocol/commands/arguments.js";
import { gumCommand, readGumLine } from "../../../protocol/commands/gum-line.js";
import { GUM, SPINNERS } from "../../../protocol/commands/gum-table.js";
import { parseCommand, splitCommand } from "../../../protocol/commands/parse.js";
import { quoted } from "../../../protocol/errors.js";
import { VERSION } from "../../../protocol/version.js";
import { withGithubEmoji } from "../../engine/text/emoji.js";
import { stripControls } from "../../engine/text/escapes.js";
import type { CommandHost, CommandStatus, Request } from "../runtime/host.js";
import type { Handler } from "../runtime/invocation.js";
import { Exit, need } from "../runtime/prompter.js";
import { TextStream } from "../runtime/text-stream.js";
import { timeZoneOf } from "../runtime/time-zone.js";
import { goTime, TIME_TEMPLATE } from "./go-time.js";
import { type Adjust, type Line, pipedText } from "./line.js";
import { choose, filter } from "./menus.js";
import { fillTemplate } from "./template.js";
import { checkGumVersion, GUM_VERSION } from "./version.js";

const TIMED_OUT = 124;
/** Delimiters that no text has, so that only printf's verbs are read. */
const PRINTF = { dialect: "ataman", open: "\u{10fffe}", close: "\u{10ffff}" } as const;

const startingValue: Adjust = async ({ given }, _args, cli) => {
  need(cli, "keys");
  given.value ||= await pipedText(cli);
};

/** As in gum, --strip-ansi is for stdin alone. */
const asAsked = (args: Arguments, piped: string): string => (args.switch("strip-ansi") ? stripControls(piped) : piped);

const ADJUSTMENTS: Record<string, Adjust> = {
  choose,
  filter,
  input: startingValue,
  write: startingValue,

  async confirm(line, args, cli) {
    need(cli, "keys");
    const stream = cli.request.stdinTty ? undefined : await TextStream.open(cli);
    const answer = (await stream?.lines())?.split("\n", 1)[0]?.trim();
    if (answer) throw new Exit(/^y(es)?$/i.test(answer) ? 0 : 1);
    line.onTimeout = async () => {
      const isYes = line.given.default !== false;
      const label = isYes ? (args.string("affirmative") ?? "Yes") : (args.string("negative") ?? "No");
      const question = line.operands.join(" ") || "Are you sure?";
      if (args.switch("show-output")) await cli.write(`${stripControls(`${question} ${label}`)}\n`);
      return isYes ? 0 : 1;
    };
  },

  async format(line, args, cli) {
    const type = args.string("type") ?? "markdown";
    if (!/^(markdown|code|emoji|template)$/.test(type))
      throw new UsageError(`--type needs markdown, code, emoji or template, got ${quoted(type)}`);
    const text = line.operands.length > 0 ? line.operands.join("\n") : asAsked(args, await pipedText(cli));
    if (type === "template") {
      line.name = "print";
      line.given = { markup: "ansi", "no-wrap": true };
      // The reset keeps a text of "-" from meaning stdin.
      line.operands = [`\x1b[0m${fillTemplate(text)}`];
      return;
    }
    if (type === "emoji") {
      line.name = "style";
      line.operands = [withGithubEmoji(text)];
      return;
    }
    line.name = type;
    line.operands = [];
    line.given.text = text;
    if (type === "code") line.given.language = args.string("language") || undefined;
  },

  async log(line, args, cli) {
    const [first = "", ...rest] = line.operands;
    const level = args.string("level");
    const layout = args.string("time");
    const rendered = async (content: string, params: object): Promise<string> =>
      (await cli.callQuietly("render", { content, format: "plain", ...params })).output ?? "";
    if (args.switch("format")) line.operands = [await rendered(first, { markup: PRINTF, args: rest })];
    else line.operands = args.switch("structured") ? [first, ...rest] : [line.operands.join(" ")];
    line.given.pairs = true;
    line.given.level = level === "none" ? undefined : level;
    line.status = level === "fatal" ? 1 : 0;
    if (!layout) return;
    const now = Date.now();
    const filled = await rendered(TIME_TEMPLATE, { markup: "fx", now, timeZone: await timeZoneOf(cli) });
    line.given.stamp = goTime(layout, filled, now % 1000);
  },

  pager(line) {
    if (line.operands.length === 0) return;
    line.given.text = line.operands.join("\n");
    line.operands = [];
  },

  async spin({ given, operands }, args, cli) {
    need(cli, "child");
    const name = args.string("spinner") ?? "dot";
    given.spinner = Object.hasOwn(SPINNERS, name) ? SPINNERS[name] : name;
    // gum holds nothing back once stdout is redirected.
    if (!cli.request.tty) given["show-stderr"] = true;
    if (!cli.request.stderrTty && given.title && operands.length > 0)
      await cli.write(`${stripControls(String(given.title))}\n`, "stderr");
  },

  async style(line, args, cli) {
    // As in gum, the terminal's width does not wrap it.
    line.given["no-wrap"] = true;
    if (line.operands.length > 0) return;
    const text = cli.request.stdinTty ? "" : await cli.readContent(undefined);
    if (text.trim() === "") throw new Error("no input: give it as an argument, or pipe it in");
    line.operands = [asAsked(args, text)];
  },

  join({ given }) {
    given["no-wrap"] = true;
  },

  table({ given }, args) {
    given.choose = !args.switch("print");
    given["page-size"] = args.number("height") ? args.string("height") : undefined;
  },
};

function helpFor(name: string): string {
  const { flags } = gumCommand(name).command;
  const rows = Object.entries(flags)
    .filter(([flag]) => !flag.includes(".") || flag.endsWith(".foreground"))
    .map(([flag, { short, value }]) => `  ${short ? `-${short}, ` : ""}--${flag}${value ? "=VALUE" : ""}\n`);
  return `Usage: gesso gum ${name} [options]\n\n${rows.join("")}`;
}

/** Rewrites gum's command line as one of Gesso's, and has `run` run that. */
export function gumThrough(
  run: (args: Arguments, request: Request, host: CommandHost) => Promise<CommandStatus>,
): Handler<"gum"> {
  return async (cli): Promise<CommandStatus> => {
    const { request, host } = cli;
    const [name, words] = splitCommand(cli.operands);
    if (/^(--version|-v)$/.test(name))
      return cli.write(`gum version ${GUM_VERSION} (Gesso ${VERSION})\n`).then(() => 0);
    if (/^(--help|-h)$/.test(name))
      return cli
        .write(`Usage: gesso gum COMMAND [options]\n\nThe commands are ${Object.keys(GUM).join(", ")}.\n`)
        .then(() => 0);
    const { args, given } = readGumLine(name, words, request.env ?? {});
    if (args.switch("help")) return cli.write(helpFor(name)).then(() => 0);
    if (name === "version-check") {
      checkGumVersion(args.operand(0, "RANGE"));
      return 0;
    }
    const line: Line = { name, given, operands: args.operands, host };
    await ADJUSTMENTS[name]?.(line, args, cli);
    const flags = Object.entries(line.given).flatMap(([flag, value]) =>
      value === undefined ? [] : `--${flag}=${value}`,
    );
    // Colour is judged by stderr, so that $(gum style …) keeps it.
    const asked = name === "spin" ? request : Object.assign(request, { tty: request.tty || request.stderrTty });
    const own = parseCommand(line.name, [...flags, "--", ...line.operands]);
    try {
      return (await run(own, asked, line.host)) || (line.status ?? 0);
    } catch (error) {
      if (line.onTimeout && error instanceof Exit && error.status === TIMED_OUT) return line.onTimeout();
      throw error;
    }
  };
}
