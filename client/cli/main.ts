#!/usr/bin/env node
import { parseArgs } from "node:util";
import { type Issue, messageOf, quoted, systemCode } from "../../protocol/errors.js";
import { didYouMean } from "../../protocol/suggest.js";
import { VERSION } from "../../protocol/version.js";
import { Invocation, type Values } from "../../server/commands/invocation.js";
import { CATALOG } from "./catalog.js";
import { CONNECTION_FLAGS, type Command, type Flags, UsageError } from "./command.js";
import { warn, writeLine } from "./output.js";
import { RpcError } from "./rpc.js";

/** parseArgs would take -5 for a flag; this mark, which no argument can hold, gets it through as text. */
const MARK = "\0";

function parse(args: string[], flags: Flags): Invocation {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  const unmarked = (text: string): string => (text.startsWith(MARK) ? text.slice(1) : text);
  try {
    const marked = args.map((arg) => (/^-(\.?\d|\s)/.test(arg) ? MARK + arg : arg));
    const { values, positionals } = parseArgs({ args: marked, options, allowPositionals: true, allowNegative: true });
    const entries = Object.entries(values).map(([name, value]) => [
      name,
      typeof value === "string" ? unmarked(value) : value,
    ]);
    return new Invocation(Object.fromEntries(entries) as Values, positionals.map(unmarked));
  } catch (error) {
    const unknown =
      systemCode(error) === "ERR_PARSE_ARGS_UNKNOWN_OPTION" ? /'(.*?)'/s.exec(messageOf(error))?.[1] : undefined;
    if (unknown === undefined) throw new UsageError(messageOf(error));
    const hint = didYouMean(
      unknown,
      Object.keys(flags).map((name) => `--${name}`),
    );
    throw new UsageError(`unknown option ${quoted(unknown)}${hint || "; put -- before text that starts with a dash"}`);
  }
}

async function run(args: string[]): Promise<number> {
  // --socket and --tcp may come before the command too.
  let start = 0;
  while (/^--(socket|tcp)(=|$)/.test(args[start] ?? "")) start += args[start]?.includes("=") ? 1 : 2;
  const [name = "--help", ...rest] = args.slice(start);
  if (name === "help" && rest[0]) return run([rest[0], "--help"]);
  if (["--help", "-h", "help", "--version", "-V"].includes(name)) {
    writeLine(/^-+v/i.test(name) ? VERSION : (await import("./help.js")).overview());
    return 0;
  }
  const load = CATALOG.get(name)?.[1];
  if (!load) throw new UsageError(`unknown command ${quoted(name)}${didYouMean(name, CATALOG.keys())}`);
  const command = (await load()).commands[name] as Command;
  const flags = { ...command.flags, ...CONNECTION_FLAGS };
  const invocation = parse([...args.slice(0, start), ...rest], flags);
  if (invocation.switch("help")) {
    writeLine((await import("./help.js")).commandHelp(name, command.usage, flags));
    return 0;
  }
  try {
    return (await command.run(invocation)) ?? 0;
  } finally {
    await invocation.disconnect();
  }
}

function describe(error: unknown): string {
  const issues = error instanceof RpcError ? (error.body.data as { issues?: Issue[] } | undefined)?.issues : undefined;
  return (
    issues?.map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message)).join("\n  ") ??
    messageOf(error)
  );
}

run(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error) => {
    warn(describe(error));
    process.exit(error instanceof UsageError ? 2 : 1);
  },
);
