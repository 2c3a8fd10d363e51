import { VERSION } from "../version.js";
import type { Arguments } from "./arguments.js";
import { completionFor } from "./completion.js";
import { CONNECTION_FLAGS, type Flag } from "./flags.js";
import { commandNamed, isShellFunction, parseCommand, splitCommand, takeAction } from "./parse.js";
import { COMMANDS } from "./table.js";

function aligned(rows: string[][]): string {
  const width = Math.max(...rows.map(([name = ""]) => name.length));
  return rows.map(([name = "", text]) => `  ${name.padEnd(width)}  ${text}`).join("\n");
}

function overview(): string {
  const commands = aligned(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]));
  return `Usage: gesso COMMAND [options]\n\n${commands}\n\nRun "gesso COMMAND --help" for its options, or "gesso --version".\n`;
}

function flagRows([name, { short, value, help, choices }]: [string, Flag]): string[][] {
  const text = [choices?.join(", "), help].filter(Boolean).join("; ");
  return text ? [[`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`, text]] : [];
}

function commandHelp(name: string): string {
  const { summary, usage, details, actions = {}, flags } = commandNamed(name);
  // A shell function that stands for a command has that command's help.
  const isCommand = !isShellFunction(name) || name === "gesso_style" || name === "gesso_print";
  const called = isCommand ? `gesso ${name.replace("gesso_", "")}` : name;
  const paragraphs = [
    `${called}: ${summary}`,
    `Usage: ${called} [options] ${usage}`.trimEnd(),
    Object.entries(actions)
      .map(([action, operands]) => `  ${action} ${operands}`.trimEnd())
      .join("\n"),
    details,
    aligned(Object.entries({ ...flags, ...CONNECTION_FLAGS }).flatMap(flagRows)),
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** Parses a command line. If the table itself is the answer, as it is to --help, gives that text instead. */
export function readCommandLine(argv: readonly string[]): Arguments | string {
  const [name, words] = splitCommand(argv);
  if (name === "--version" || name === "-V") return `${VERSION}\n`;
  if (name === "help" && words.length > 0) return commandHelp(splitCommand(words)[0]);
  if (name === "help" || name === "--help" || name === "-h") return overview();
  const args = parseCommand(name, words);
  if (args.switch("help")) return commandHelp(name);
  return name === "completion" ? completionFor(takeAction(args)) : args;
}
