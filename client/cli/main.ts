#!/usr/bin/env node
import { UsageError } from "../../protocol/commands/arguments.js";
import type { LocalName } from "../../protocol/commands/table.js";
import { messageOf } from "../../protocol/errors.js";
import type { DialOptions } from "../connection/dial.js";
import { ignoreHangUpIfCallerDoes, leaveTerminalAlone } from "./node-quirks.js";
import { warn } from "./output.js";
import { rawArguments } from "./raw-names.js";
import { runCommand } from "./run-command.js";

/** The compiler holds these equal to the table of commands, which is too slow to load for every command. */
const LOCAL_COMMANDS: Record<LocalName, true> = {
  start: true,
  stop: true,
  restart: true,
  status: true,
  doctor: true,
  "shell-init": true,
  link: true,
  lsp: true,
  background: true,
};
const HELP_WORDS = ["help", "completion", "--version", "-V"];

function needsNoDaemon(words: string[]): boolean {
  const [name = "help"] = words;
  if (Object.hasOwn(LOCAL_COMMANDS, name) || HELP_WORDS.includes(name)) return true;
  return words.includes("--help") || words.includes("-h");
}

/** The only flags that the program reads for itself. */
function connectionIn(words: string[]): { options: DialOptions; others: string[] } {
  const options: DialOptions = {};
  const others: string[] = [];
  for (let index = 0; index < words.length && words[index] !== "--"; index++) {
    const [, name, attached] = /^--(socket|tcp)(?:=(.*))?$/s.exec(words[index] as string) ?? [];
    if (name) options[name as "socket" | "tcp"] = attached ?? words[++index];
    else others.push(words[index] as string);
  }
  return { options, others };
}

/** Leaves out the command of `spin`, `step` or `shot`, whose --socket or --help is its own. */
async function ownWords(argv: string[]): Promise<string[]> {
  const [name, next] = connectionIn(argv).others;
  if (name !== "shot" && name !== "step" && (name === "gum" ? next : name) !== "spin") return argv;
  (await import("./spin/descriptors.js")).callersDescriptors();
  const { runs = [] } = (await import("../../protocol/commands/permissions.js")).permissionsOf(argv);
  return argv.slice(0, argv.length - runs.length);
}

async function run(argv: string[]): Promise<number> {
  ignoreHangUpIfCallerDoes();
  const { options, others } = connectionIn(await ownWords(argv));
  const ending = needsNoDaemon(others) ? "local" : await runCommand(argv, options);
  return ending === "local" ? (await import("./local.js")).runLocally(argv, options) : ending;
}

// Through a link named gum, it is gum.
const called = /(^|[/\\])gum$/.test(process.argv[1] ?? "") ? ["gum"] : [];

// A link that came here by the PATH has set this. Those that a child runs must search afresh.
delete process.env._GESSO_TRIED;

const words = process.argv.slice(2);
// These print names that they are given.
const isPicker = called.length === 0 && /^(choose|filter|file)$/.test(words[0] ?? "");

run([...called, ...(isPicker ? rawArguments(words) : words)]).then(
  (status) => {
    process.exitCode = status;
    process.on("exit", leaveTerminalAlone);
  },
  (error) => {
    warn(messageOf(error));
    process.on("exit", leaveTerminalAlone);
    process.exit(error instanceof UsageError ? 2 : 1);
  },
);
