import { UsageError } from "../../protocol/commands/arguments.js";
import { jsonText } from "../../protocol/commands/output.js";
import { LOG_LEVEL_NAMES } from "../../protocol/commands/table.js";
import { quoted } from "../../protocol/errors.js";
import type { Inline } from "../../protocol/schemas/nodes.js";
import { filterLines } from "./filter.js";
import type { Handler, Invocation } from "./invocation.js";
import { contextOf, draw } from "./terminal.js";
import { timeZoneOf } from "./time-zone.js";

type Level = (typeof LOG_LEVEL_NAMES)[number];

const LEVEL_ROLES: Record<Level, string> = {
  debug: "debug",
  info: "info",
  warn: "warning",
  error: "error",
  fatal: "critical",
};
const DATE = "{year}-{monthnum}-{day}";
const TIMES = new Map(
  Object.entries({ time: "{time}", date: DATE, datetime: `${DATE} {time}`, rfc3339: `${DATE}T{time}{tzoffset}` }),
);
const FIELD = /^[\p{L}_][\p{L}\p{N}_.-]*=/u;

const plain = (content: string, style: string): Inline => ({ type: "text", content, style, markup: "plain" });

function timeOf(cli: Invocation): Inline | undefined {
  const given = cli.string("time");
  if (given === undefined) return undefined;
  const template = TIMES.get(given) ?? given;
  if (template.includes("{")) return { type: "text", content: template, markup: "fx", style: "muted" };
  const choices = `${[...TIMES.keys()].join(", ")} or tokens such as {hour}:{min}`;
  throw new UsageError(`${cli.typed("time")} needs ${choices}, got ${quoted(given)}`);
}

/** A value is quoted, as in logfmt, if it could otherwise pass for another field or another line. */
function fieldOf(pair: string): Inline[] {
  const equals = pair.indexOf("=") + 1;
  const value = pair.slice(equals);
  const content = /^[^\s"=\p{Cc}]+$/u.test(value) ? value : jsonText(value, 0).trimEnd();
  return [" ", plain(pair.slice(0, equals), "muted"), { type: "text", content, markup: "plain" }];
}

export const log: Handler = async (cli) => {
  const level = cli.choice<Level>("level");
  const least = cli.choice<Level>("min-level", ["GESSO_LOG_LEVEL", cli.variable("GESSO_LOG_LEVEL")]);
  const isDropped = level && least && LOG_LEVEL_NAMES.indexOf(level) < LOG_LEVEL_NAMES.indexOf(least);
  const [time, prefix] = [timeOf(cli), cli.string("prefix")];
  const head = [
    time,
    level && plain(level.toUpperCase().padEnd(5), `bold ${LEVEL_ROLES[level]}`),
    prefix && plain(`${prefix}:`, "bold"),
  ].flatMap((part) => (part ? [part, " "] : []));
  const words = cli.operands.slice(
    0,
    cli.operands.findLastIndex((operand, index) => index === 0 || !FIELD.test(operand)) + 1,
  );
  const fields = cli.operands.slice(words.length).flatMap(fieldOf);
  const context = await contextOf(cli, "stderr");
  // A log is searched by line, so it is not wrapped.
  const profile = { ...context.profile, columns: cli.explicitProfile.columns ?? 0 };
  const params = { ...cli.markup, ...context, profile, timeZone: time ? await timeZoneOf(cli) : undefined };

  const write = async (messages: string[]): Promise<void> => {
    if (isDropped) return;
    const content = messages.flatMap((message) => [...head, message, ...fields, "\n"]);
    const { output = "" } = await draw(cli, "render", { content: { type: "text", content }, ...params });
    await cli.write(output, "stderr");
  };
  if (words.length === 0)
    return filterLines(cli, undefined, undefined, (lines) => write(lines.split("\n").slice(0, -1)));
  // Further lines are indented, so that none can pass for an entry of its own.
  await write([words.join(" ").replaceAll("\n", "\n  ")]);
  return 0;
};
