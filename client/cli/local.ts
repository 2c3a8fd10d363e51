// The commands that the gesso program runs itself, without sending them to the daemon.
import { readFileSync, watchFile } from "node:fs";
import { createRequire } from "node:module";
import { isatty } from "node:tty";
import type { Arguments } from "../../protocol/commands/arguments.js";
import { readCommandLine } from "../../protocol/commands/help.js";
import { inQuotes } from "../../protocol/commands/output.js";
import type { LocalName } from "../../protocol/commands/table.js";
import { messageOf } from "../../protocol/errors.js";
import type { DialOptions } from "../connection/dial.js";
import { languageServerFile, shellFile } from "../locations.js";
import { daemonCommands } from "./daemon.js";
import { findFact } from "./facts.js";
import { isClosed, warn, write } from "./output.js";
import { runCommand } from "./run-command.js";
import { shoot } from "./shot.js";

export type LocalCommand = (args: Arguments, options: DialOptions) => Promise<number>;

const POLL_MS = 200;

const COMMANDS: Record<LocalName, LocalCommand> = {
  ...daemonCommands,

  doctor: async (args, options) => (await import("./doctor/index.js")).doctor(args, options),

  link: async (args) => (await import("./link.js")).link(args),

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

  async lsp(_args, options) {
    // Left out of the bundle, which every command has to load.
    const { serve } = createRequire(import.meta.url)(languageServerFile()) as typeof import("../lsp/server.js");
    await serve(options);
    return 0;
  },

  async background() {
    const color = await findFact("background");
    write(color && `${color}\n`);
    return color ? 0 : 1;
  },
};

/** Runs `preview` again whenever its file or the terminal changes. */
function watch(args: Arguments, argv: string[], options: DialOptions): Promise<never> {
  const once = argv.filter((word) => word !== args.typed("watch") && word !== "--watch=true");
  const clear = isatty(1) && args.string("output") === undefined ? "\x1b[H\x1b[2J" : "";
  let drawing: Promise<unknown> = Promise.resolve();
  const redraw = (): void => {
    // A file is often broken while it is being edited, and the daemon may be restarted; neither ends the watch.
    drawing = drawing
      .then(() => runCommand(once, options, clear))
      .then(() => isClosed(1) && process.exit(0))
      .catch((error) => warn(messageOf(error)));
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
  if (args.name === "shot") return shoot(args, argv, options);
  if (args.switch("watch")) return watch(args, argv, options);
  // What looked like --help was text.
  const ending = await runCommand(argv, options);
  if (ending === "local")
    throw new Error('the daemon did not run this command, and this program cannot run it alone; try "gesso restart"');
  return ending;
}
