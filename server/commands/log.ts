import { UsageError } from "../../protocol/commands/arguments.js";
import { jsonText } from "../../protocol/commands/output.js";
import { LOG_LEVEL_NAMES } from "../../protocol/commands/table.js";
import { quoted } from "../../protocol/errors.js";
import type { Inline } from "../../protocol/schemas/nodes.js";
import { need } from "./dialogue.js";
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
  const [given, stamp] = [cli.string("time"), cli.string("stamp")];
  if (stamp !== undefined) return plain(stamp, "muted");
  if (given === undefined) return undefined;
  const template = TIMES.get(given) ?? given;
  if (template.includes("{")) return { type: "text", content: template, markup: "fx", style: "muted" };
  const choices = `${[...TIMES.keys()].join(", ")} or tokens such as {hour}:{min}`;
  throw new UsageError(`${cli.typed("time")} needs ${choices}, got ${quoted(given)}`);
}

/** A value is quoted, as in logfmt, if it could otherwise pass for another field or another line. */
const written = (value: string): string => (/^[^\s"=\p{Cc}]+$/u.test(value) ? value : jsonText(value, 0).trimEnd());

const pairOf = (field: string): [string, string] => [field.replace(/=.*/s, ""), field.slice(field.indexOf("=") + 1)];

function fieldOf([key, value]: [string, string]): Inline[] {
  return [" ", plain(`${key}=`, "muted"), { type: "text", content: written(value), markup: "plain" }];
}

/** An entry for programs to read. */
function record(formatter: string, pairs: [string, string | undefined][]): string {
  const given = pairs.filter((pair): pair is [string, string] => pair[1] !== undefined);
  if (formatter === "json") return jsonText(Object.fromEntries(given), 0);
  return `${given.map(([key, value]) => `${key}=${written(value)}`).join(" ")}\n`;
}

export const log: Handler = async (cli) => {
  const level = cli.choice<Level>("level");
  const least = cli.choice<Level>("min-level", ["GESSO_LOG_LEVEL", cli.variable("GESSO_LOG_LEVEL")]);
  const isDropped = level && least && LOG_LEVEL_NAMES.indexOf(level) < LOG_LEVEL_NAMES.indexOf(least);
  const [time, prefix] = [timeOf(cli), cli.string("prefix")];
  const head = [
    time,
    level && plain(level.toUpperCase().padEnd(cli.switch("pad") === false ? 0 : 5), `bold ${LEVEL_ROLES[level]}`),
    prefix && plain(`${prefix}:`, "bold"),
  ].flatMap((part) => (part ? [part, " "] : []));
  const words = cli.operands.slice(
    0,
    cli.operands.findLastIndex((operand, index) => index === 0 || !FIELD.test(operand)) + 1,
  );
  const pairs = cli.operands.slice(words.length).map(pairOf);
  const fields = pairs.flatMap(fieldOf);
  const [formatter = "text", file] = [cli.choice("formatter"), cli.string("output")];
  // Of the clients, only the program adds to a file.
  if (file) need(cli, "folder");
  const context = await contextOf(cli, "stderr");
  // A log is searched by line, so it is not wrapped.
  const profile = { ...context.profile, columns: cli.explicitProfile.columns ?? 0 };
  const params = { ...cli.markup, ...context, profile, timeZone: time ? await timeZoneOf(cli) : undefined };

  const write = async (messages: string[]): Promise<void> => {
    if (isDropped) return;
    const drawn = async (content: Inline[], isPlain: boolean): Promise<string> =>
      (await draw(cli, "render", { content: { type: "text", content }, format: isPlain ? "plain" : "ansi", ...params }))
        .output ?? "";
    const stamp = formatter !== "text" && time ? await drawn([time], true) : undefined;
    const output =
      formatter === "text"
        ? await drawn(
            messages.flatMap((message) => [...head, message, ...fields, "\n"]),
            Boolean(file),
          )
        : messages
            .map((msg) => record(formatter, [...Object.entries({ time: stamp, level, prefix, msg }), ...pairs]))
            .join("");
    await (file ? cli.surroundings.save(file, output, true) : cli.write(output, "stderr"));
  };
  if (words.length === 0)
    return filterLines(cli, undefined, undefined, (lines) => write(lines.split("\n").slice(0, -1)));
  // Further lines are indented, so that none can pass for an entry of its own.
  await write([words.join(" ").replaceAll("\n", formatter === "text" ? "\n  " : "\n")]);
  return 0;
};
