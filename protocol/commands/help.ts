import { VERSION } from "../version.js";
import type { Arguments } from "./arguments.js";
import { completionFor } from "./completion.js";
import { CONNECTION_FLAGS, type Flag, type Flags } from "./flags.js";
import { commandNamed, isShellFunction, parseCommand, splitCommand, takeAction } from "./parse.js";
import { COMMANDS } from "./table.js";

const INTRODUCTION = "Gesso draws styled text, tables, charts and prompts in the terminal.";

const GROUPS: Record<string, (keyof typeof COMMANDS)[]> = {
  "Style and lay out text": ["style", "print", "gradient", "join", "rule", "log", "render", "demo"],
  "Show files and data": ["table", "list", "tree", "chart", "markdown", "code", "diff", "json", "pager"],
  "Ask the user": ["confirm", "input", "write", "choose", "filter", "file", "form"],
  "Show progress": ["spin", "step", "progress"],
  "Measure and edit text": ["measure", "wrap", "truncate", "strip", "convert"],
  "Colours and themes": ["theme", "palette", "contrast", "background"],
  "Previews and editors": ["preview", "shot", "schema", "lsp"],
  "Set up your shell": ["link", "shell-init", "completion", "gum", "doctor"],
  "Control the daemon (it starts automatically)": ["start", "stop", "restart", "status", "call"],
};

const LINE_WIDTH = 100;

/** Help is ASCII but for a few narrow symbols, so a length is a width. */
function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/(?<!\(default:) /)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

const longest = (names: string[]): number => Math.max(...names.map((name) => name.length));

function row(name: string, text: string, nameWidth: number): string {
  const head = `  ${name.padEnd(nameWidth)}  `;
  return head + wrapped(text, LINE_WIDTH - head.length).join(`\n${" ".repeat(head.length)}`);
}

function overview(): string {
  const nameWidth = longest(Object.keys(COMMANDS));
  const groups = Object.entries(GROUPS).map(([heading, names]) =>
    [`${heading}:`, ...names.map((name) => row(name, COMMANDS[name].summary, nameWidth))].join("\n"),
  );
  const footer = 'Run "gesso COMMAND --help" for a command\'s options, or "gesso --version" for the version.';
  return `${[INTRODUCTION, "Usage: gesso COMMAND [options]", ...groups, footer].join("\n\n")}\n`;
}

function spellingOf(name: string, { short, value }: Flag): string {
  return `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
}

function descriptionOf(flag: Flag): string {
  // A choice such as "," would be lost among the commas.
  const choices = flag.choices?.map((choice) => (/\w/.test(choice) ? choice : `"${choice}"`));
  return `${flag.help}${choices ? `: ${choices.join(", ")}` : ""}${flag.default ? ` (default: ${flag.default})` : ""}`;
}

function optionsHelp(flags: Flags): string {
  const shown = Object.entries<Flag>({ ...flags, ...CONNECTION_FLAGS }).filter(([, { help }]) => help);
  const nameWidth = longest(shown.map(([name, flag]) => spellingOf(name, flag)));
  const rows = shown.map(([name, flag]) => row(spellingOf(name, flag), descriptionOf(flag), nameWidth));
  return ["Options:", ...rows].join("\n");
}

function commandHelp(name: string): string {
  const { summary, usage, details, example, actions = {}, flags } = commandNamed(name);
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
    example && `Example:\n  ${example}`,
    optionsHelp(flags),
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
