import { UsageError } from "../../../protocol/commands/arguments.js";
import { LOG_LEVEL_NAMES } from "../../../protocol/commands/table.js";
import { quoted } from "../../../protocol/errors.js";
import type { Inline } from "../../../protocol/schemas/nodes.js";
import { contextOf, draw } from "../runtime/drawing.js";
import type { Handler, InvocationOf } from "../runtime/invocation.js";
import { filterLines } from "../runtime/line-filter.js";
import { need } from "../runtime/prompter.js";
import { timeZoneOf } from "../runtime/time-zone.js";
import {
  type Field,
  INDENT,
  jsonEntry,
  linesOf,
  logfmtEntry,
  logfmtKey,
  logfmtValue,
  withoutOverwriting,
} from "./entry.js";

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

const plain = (text: string, style: string): Inline => ({
  type: "text",
  content: withoutOverwriting(text),
  style,
  markup: "plain",
});

function timeOf(cli: InvocationOf<"log">): Inline | undefined {
  const given = cli.string("time");
  const stamp = cli.string("stamp");
  if (stamp !== undefined) return plain(stamp, "muted");
  if (given === undefined) return undefined;
  const template = TIMES.get(given) ?? given;
  if (template.includes("{"))
    return { type: "text", content: withoutOverwriting(template), markup: "fx", style: "muted" };
  const choices = `${[...TIMES.keys()].join(", ")} or tokens such as {hour}:{min}`;
  throw new UsageError(`${cli.typed("time")} needs ${choices}, got ${quoted(given)}`);
}

function fieldOf(operand: string): Field {
  const equals = operand.indexOf("=");
  return [operand.slice(0, equals), operand.slice(equals + 1)];
}

/** The words of the message, and the fields after them. */
function operandsOf(cli: InvocationOf<"log">): { words: string[]; fields: Field[] } {
  const { operands } = cli;
  if (cli.switch("pairs")) {
    const rest = operands.slice(1);
    const keys = rest.filter((_word, index) => index % 2 === 0);
    return {
      words: operands.slice(0, 1),
      fields: keys.map((key, index) => [key, rest[2 * index + 1] ?? "missing value"]),
    };
  }
  const count = operands.findLastIndex((operand, index) => index === 0 || !FIELD.test(operand)) + 1;
  return { words: operands.slice(0, count), fields: operands.slice(count).map(fieldOf) };
}

function shownField([key, value]: Field): Inline[] {
  return [" ", plain(`${logfmtKey(key)}=`, "muted"), { type: "text", content: logfmtValue(value), markup: "plain" }];
}

export const log: Handler<"log"> = async (cli) => {
  const level = cli.choice("level");
  const least = cli.choice("min-level", ["GESSO_LOG_LEVEL", cli.variable("GESSO_LOG_LEVEL")]);
  const isDropped = level && least && LOG_LEVEL_NAMES.indexOf(level) < LOG_LEVEL_NAMES.indexOf(least);
  const time = timeOf(cli);
  const prefix = cli.string("prefix");
  const head = [
    time,
    level && plain(level.toUpperCase().padEnd(cli.switch("pad") === false ? 0 : 5), `bold ${LEVEL_ROLES[level]}`),
    prefix && plain(`${prefix}:`, "bold"),
  ].flatMap((part) => (part ? [part, " "] : []));
  const { words, fields } = operandsOf(cli);
  const tail = fields.flatMap(shownField);
  const formatter = cli.choice("formatter") ?? "text";
  const file = cli.string("output");
  // Of the clients, only the program adds to a file.
  if (file) need(cli, "folder");
  const context = await contextOf(cli, "stderr");
  // A log is searched by line, so it is not wrapped.
  const profile = { ...context.profile, columns: cli.explicitProfile.columns ?? 0 };
  const params = { ...cli.markup, ...context, profile, timeZone: time ? await timeZoneOf(cli) : undefined };

  const drawn = async (content: Inline[], isPlain: boolean, columns = profile.columns): Promise<string> => {
    const look = { ...params, format: isPlain ? "plain" : "ansi", profile: { ...profile, columns } } as const;
    return (await draw(cli, "render", { content: { type: "text", content }, ...look })).output ?? "";
  };

  /** An entry's further lines are indented, so that none can pass for an entry of its own. */
  const asText = async (messages: string[]): Promise<string> => {
    const entries = messages.map((message) => [...head, withoutOverwriting(message), ...tail]);
    const together = await drawn(
      entries.flatMap((entry) => [...entry, "\n"]),
      Boolean(file),
    );
    if (linesOf(together).length === entries.length + 1) return together;
    const newline = together.endsWith("\r\n") ? "\r\n" : "\n";
    const columns = profile.columns && Math.max(1, profile.columns - INDENT.length);
    let output = "";
    for (const entry of entries)
      output += linesOf(await drawn(entry, Boolean(file), columns)).join(newline + INDENT) + newline;
    return output;
  };

  const asRecords = async (messages: string[]): Promise<string> => {
    const own = Object.entries({ time: time && (await drawn([time], true, 0)), level, prefix });
    const given = own.filter((field): field is Field => field[1] !== undefined);
    const entryOf = formatter === "json" ? jsonEntry : logfmtEntry;
    return messages.map((message) => entryOf([...given, ["msg", message], ...fields])).join("");
  };

  const write = async (messages: string[]): Promise<void> => {
    if (isDropped) return;
    const output = await (formatter === "text" ? asText(messages) : asRecords(messages));
    await (file ? cli.host.save(file, output, true) : cli.write(output, "stderr"));
  };
  if (words.length === 0)
    return filterLines(cli, undefined, undefined, (lines) => write(lines.split("\n").slice(0, -1)));
  await write([words.join(" ")]);
  return 0;
};
