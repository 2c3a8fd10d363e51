import { readFileSync, watchFile } from "node:fs";
import { buffer } from "node:stream/consumers";
import { isatty } from "node:tty";
import { type Arguments, UsageError } from "../../protocol/commands/arguments.js";
import { readCommandLine } from "../../protocol/commands/help.js";
import { inQuotes } from "../../protocol/commands/output.js";
import type { LocalName } from "../../protocol/commands/table.js";
import { readText } from "../../protocol/decode.js";
import { messageOf } from "../../protocol/errors.js";
import type { DialOptions } from "../dial.js";
import { shellFile } from "../locations.js";
import { answer } from "./answers.js";
import { carry } from "./carry.js";
import { daemonCommands } from "./daemon.js";
import { warn, write } from "./output.js";

export type LocalCommand = (args: Arguments, options: DialOptions) => Promise<number>;

const POLL_MS = 200;

async function itemsOf(args: Arguments): Promise<string[]> {
  if (args.operands.length > 0) return args.operands;
  if (isatty(0)) throw new UsageError("no input: give it as an argument, or pipe it in");
  const text = readText(await buffer(process.stdin), "stdin", args.string("encoding"));
  return text.split("\n").filter((line) => line !== "");
}

const COMMANDS: Record<LocalName, LocalCommand> = {
  ...daemonCommands,

  async "shell-init"() {
    const textOf = (name: string): string => readFileSync(shellFile(name), "utf8");
    // With these, what it prints can be saved anywhere, and still start the daemon and connect.
    const variables = {
      node: process.execPath,
      script: shellFile("gesso.sh"),
      bash: textOf("connect.bash"),
      zsh: textOf("connect.zsh"),
    };
    for (const [name, value] of Object.entries(variables)) write(`_gesso_${name}=${inQuotes(value)}\n`);
    write(textOf("gesso.sh"));
    return 0;
  },

  async background() {
    const color = await answer("background");
    write(color && `${color}\n`);
    return color ? 0 : 1;
  },

  async choose(args, options) {
    const items = await itemsOf(args);
    if (items.length === 0) throw new UsageError("there is nothing to choose from");
    process.stderr.on("error", () => process.exit(0));
    const { connect, select } = await import("../index.js");
    const when = args.choice("color", ["GESSO_COLOR", process.env.GESSO_COLOR]);
    // A menu cannot do without moving the cursor, so never is only no colour.
    const profile = {
      background: "dark",
      ...(when === "never" && { color: "mono" as const }),
      ...args.explicitProfile,
    };
    // On stderr, so that the choice alone goes to stdout.
    const client = await connect({ ...options, output: "stderr", theme: args.string("theme") || undefined, profile });
    const look = { title: args.string("title"), pageSize: args.number("page-size") };
    const choice = await select(client, items, look).finally(() => client.close());
    write(choice === undefined ? "" : `${choice}\n`);
    return choice === undefined ? 1 : 0;
  },
};

/** Runs `preview` again whenever its file or the terminal changes. */
function watch(args: Arguments, argv: string[], options: DialOptions): Promise<never> {
  const once = argv.filter((word) => word !== args.typed("watch") && word !== "--watch=true");
  const clear = isatty(1) && args.string("output") === undefined ? "\x1b[H\x1b[2J" : "";
  let drawing: Promise<unknown> = Promise.resolve();
  const redraw = (): void => {
    // A file is often broken while it is being edited, and the daemon may be restarted; neither ends the watch.
    drawing = drawing.then(() => carry(once, options, clear)).catch((error) => warn(messageOf(error)));
  };
  // Polling, because an editor that saves by renaming leaves a watch on a file that is no longer there.
  watchFile(args.operand(0, "FILE"), { interval: POLL_MS }, redraw);
  process.on("SIGWINCH", redraw);
  redraw();
  return new Promise(() => undefined);
}

/** What needs this process's terminal or children, or has to work with no daemon. */
export async function runLocally(argv: string[], options: DialOptions): Promise<number> {
  const args = readCommandLine(argv);
  if (typeof args === "string") {
    write(args);
    return 0;
  }
  if (args.command.isLocal) return COMMANDS[args.name as LocalName](args, options);
  if (args.switch("watch")) return watch(args, argv, options);
  // What looked like --help was text.
  return Number(await carry(argv, options));
}
