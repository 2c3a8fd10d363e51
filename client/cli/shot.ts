// Records a command on a terminal of its own, for `gesso shot -- COMMAND`.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { constants as access, accessSync } from "node:fs";
import { Socket } from "node:net";
import { constants } from "node:os";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import type { Arguments } from "../../protocol/commands/arguments.js";
import { fileError, inQuotes } from "../../protocol/commands/output.js";
import { permissionsOf } from "../../protocol/commands/permissions.js";
import { systemCode } from "../../protocol/errors.js";
import { DEFAULT_LIMITS } from "../../protocol/limits.js";
import type { DialOptions } from "../connection/dial.js";
import { openFifo } from "./fifo.js";
import { Guard } from "./guard.js";
import { runCommand } from "./run-command.js";
import { type Recording, recordPiped } from "./shot-piped.js";
import { callersStdio } from "./spin/descriptors.js";
import { exactLine } from "./spin/exact.js";
import { runningProcesses } from "./spin/processes.js";
import { dieOf, PASSED_ON } from "./spin/signals.js";

const COLUMNS = 80;
const ROWS = 24;
/** Nobody is there to leave a pager. */
const ENVIRONMENT = { TERM: "xterm-256color", COLORTERM: "truecolor", PAGER: "cat", GIT_PAGER: "cat" };

const END_OF_INPUT_MS = 50;

/** On a terminal, a Ctrl-D ends only one read. So that every read sees the end, they keep coming. */
function endlessEndOfInput(): number | undefined {
  const fifo = openFifo();
  if (!fifo) return undefined;
  const keys = new Socket({ fd: fifo.writer, readable: false }).unref();
  setInterval(() => keys.write("\x04"), END_OF_INPUT_MS).unref();
  return fifo.reader;
}

/** The command leads the session on script's terminal. As from any terminal, a signal goes to all of that job. */
function signalCommand(script: ChildProcess, signal: NodeJS.Signals): void {
  const command = runningProcesses().find(({ parent }) => parent === script.pid);
  try {
    if (command) process.kill(-command.pid, signal);
    else script.kill(signal);
  } catch {
    // It has just ended.
  }
}

/** Node cannot open a terminal, but `script` can, and every Unix has one. */
async function record(command: string[], columns: number, rows: number): Promise<Recording> {
  if (process.platform === "win32") {
    // There is no cat there, and no program starts a pager on a pipe.
    const { TERM, COLORTERM } = ENVIRONMENT;
    return recordPiped(command, { TERM, COLORTERM, COLUMNS: String(columns), LINES: String(rows) });
  }
  const { COLUMNS: _width, LINES: _height, SHELL: shell = "/bin/sh", ...env } = process.env;
  const line = `stty cols ${columns} rows ${rows}; export SHELL=${inQuotes(shell)}; ${exactLine(command)}`;
  const args = process.platform === "linux" ? ["-qec", line, "/dev/null"] : ["-q", "/dev/null", "/bin/sh", "-c", line];
  let received: NodeJS.Signals | undefined;
  const passOn = (signal: NodeJS.Signals): void => {
    received = signal;
    signalCommand(child, signal);
  };
  for (const signal of PASSED_ON) process.on(signal, passOn);
  // Detached, so that the command decides what a Ctrl-C means, and not script.
  const child = spawn("script", args, {
    detached: true,
    env: { ...env, ...ENVIRONMENT, SHELL: "/bin/sh" },
    stdio: [endlessEndOfInput() ?? "ignore", "pipe", "inherit", ...callersStdio()],
  });
  const chunks: Buffer[] = [];
  let length = 0;
  child.stdout?.on("data", (chunk: Buffer) => {
    length += chunk.length;
    if (length <= DEFAULT_LIMITS.replayBytes) chunks.push(chunk);
    else if (!child.killed) child.kill();
  });
  const [status] = await once(child, "close").catch((error) => {
    throw systemCode(error) === "ENOENT"
      ? new Error('capturing a command needs the "script" program; install it, or pipe the output to "gesso shot"')
      : error;
  });
  for (const signal of PASSED_ON) process.off(signal, passOn);
  if (received && (status === null || status === 128 + constants.signals[received])) dieOf(received);
  if (child.killed) throw new Error(`the command wrote more than ${DEFAULT_LIMITS.replayBytes} bytes, and was stopped`);
  return { bytes: Buffer.concat(chunks), status: status ?? 1 };
}

/** Before the command runs, so that its output is not lost to a mistyped path. */
function checkFolderOf(output: string | undefined): void {
  try {
    if (output !== undefined) accessSync(dirname(output), access.X_OK);
  } catch (error) {
    throw fileError(output, systemCode(error) ?? "");
  }
}

/** Runs what follows `--`, and has the daemon draw what it wrote. Resolves to the command's status. */
export async function shoot(args: Arguments, argv: string[], options: DialOptions): Promise<number> {
  const columns = args.number("columns") || COLUMNS;
  const rows = args.number("rows") || ROWS;
  const command = new Guard(permissionsOf(argv)).checkRun();
  checkFolderOf(args.string("output"));
  const { bytes, status } = await record(command, columns, rows);
  // The terminal has added the carriage returns that were wanted, so a bare newline only moves down.
  const input = Readable.from([Buffer.from(bytes.toString().replace(/(?<!\r)\n/g, "\x1bD"))]);
  const size = ["--columns", String(columns), "--rows", String(rows)];
  return Number(await runCommand([...argv.slice(0, argv.indexOf("--")), ...size, "-"], options, "", input)) || status;
}
