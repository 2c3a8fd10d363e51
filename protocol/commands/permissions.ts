/**
 * What a command line lets its client do. A daemon may be anyone's, so a client works this out from the words that
 * the user typed, and refuses any request that goes further. gesso.sh repeats the rules for files.
 */
import type { Arguments } from "./arguments.js";
import { readGumLine } from "./gum-line.js";
import { type ItemFormat, itemFormatOf } from "./menu-items.js";
import { isShellFunction, parseCommand, splitCommand, stepParts } from "./parse.js";
import { PROMPTS } from "./prompts.js";

export interface Permissions {
  /** The files that may be sent. `-` is stdin. */
  reads: string[];
  /** The one file that may be written. A log is only ever added to. */
  output?: { name: string; appends: boolean };
  /** Whether stderr is its output, so that it may stop once nobody reads that. */
  logsToStderr?: boolean;
  /** Another program's command line. */
  runs?: string[];
  /** When that program is stopped, in ms; 0 is never. Only spin and step have this. */
  timeout?: number;
  /** Whether the daemon may see what that program prints. */
  showsLatest?: boolean;
  /** Whether what that program prints is shown as it comes, if it is shown at all. */
  showsLive?: boolean;
  /** The status if that program cannot be started, in place of a shell's 126 or 127. */
  statusIfUnstarted?: number;
  /** Whether the names of all the files under the current folder may be sent, if nothing is piped in. */
  listsFiles?: boolean;
  /** The folder where a file picker starts. */
  folder?: string;
  readsKeys?: boolean;
  /** A shell command that may be run for any one item: an operand, or else one that is read from stdin. */
  preview?: { command: string; operands: string[]; format: ItemFormat };
  /** Whether stdin is copied to stdout, and counted. */
  copiesInput?: boolean;
}

/** The usage says which operands are files: in `NAME [FILE]`, the second. Without one, the input is stdin. */
function inputsOf({ command, operands: all }: Arguments): string[] {
  const usage = new Map(Object.entries(command.actions ?? {})).get(all[0] ?? "") ?? command.usage;
  const operands = command.actions ? all.slice(1) : all;
  const place = usage.split(" ").findIndex((word) => word.includes("FILE"));
  if (place < 0) return operands.length === 0 || operands.includes("-") ? ["-"] : [];
  return operands.length > place ? operands.slice(place) : ["-"];
}

/** What Gesso's command and gum's of the same name have in common. */
function common(name: string, args: Arguments, outputFlag: string): Permissions {
  const { operands } = args;
  const output = args.string(outputFlag);
  return {
    reads: [],
    ...(output && { output: { name: output, appends: name === "log" } }),
    logsToStderr: name === "log" && !output,
    ...(name === "file" && { folder: operands[0] ?? "." }),
    ...(name === "spin" && { runs: operands, timeout: args.duration("timeout") }),
    ...(name === "step" && { runs: stepParts(args).command, timeout: args.duration("timeout") }),
    readsKeys: name !== "spin" && name !== "step" && Object.hasOwn(PROMPTS, name),
  };
}

function ofGum(words: string[], env: Record<string, string>): Permissions {
  const [name, rest] = splitCommand(words);
  const { args } = readGumLine(name, rest, env);
  const permissions = common(name, args, name === "log" ? "file" : "output");
  if (name === "spin") return { ...permissions, showsLive: true, statusIfUnstarted: 1 };
  if (name === "filter") permissions.listsFiles = args.operands.length === 0;
  // gum's prompts take a first value or an answer from stdin, whatever their operands.
  permissions.reads.push("-");
  if (name !== "table") return permissions;
  permissions.reads.push(...args.operands, args.string("file") ?? "-");
  return { ...permissions, readsKeys: !args.switch("print") };
}

/** Throws for a command line that cannot be parsed, which permits nothing. `env` holds gum's variables. */
export function permissionsOf(argv: readonly string[], env: Record<string, string> = {}): Permissions {
  const [name, words] = splitCommand(argv);
  if (name === "gum") return ofGum(words, env);
  if (isShellFunction(name)) return { reads: ["-"] };
  const args = parseCommand(name, words);
  if (args.switch("help")) return { reads: [] };
  const permissions = common(name, args, "output");
  if (name === "spin" || name === "step") return { ...permissions, showsLatest: args.switch("latest") };
  const dashes = words.indexOf("--");
  if (name === "shot" && dashes >= 0) return { ...permissions, runs: words.slice(dashes + 1) };
  const file = args.string("file");
  permissions.reads = file === undefined ? inputsOf(args) : [file];
  if (name === "table") permissions.readsKeys = args.switch("choose");
  const command = name === "filter" && args.string("preview");
  if (command) permissions.preview = { command, operands: args.operands, format: itemFormatOf(args) };
  if (name === "progress") permissions.copiesInput = args.switch("bytes");
  return permissions;
}
