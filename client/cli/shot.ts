import { spawn } from "node:child_process";
import { once } from "node:events";
import { Socket } from "node:net";
import { Readable } from "node:stream";
import type { Arguments } from "../../protocol/commands/arguments.js";
import { inQuotes } from "../../protocol/commands/output.js";
import { permissionsOf } from "../../protocol/commands/permissions.js";
import { systemCode } from "../../protocol/errors.js";
import { DEFAULT_LIMITS } from "../../protocol/limits.js";
import type { DialOptions } from "../dial.js";
import { carry } from "./carry.js";
import { openFifo } from "./fifo.js";
import { Guard } from "./guard.js";

const [COLUMNS, ROWS] = [80, 24];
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

/** Node cannot open a terminal, but `script` can, and every Unix has one. */
async function record(command: string[], columns: number, rows: number): Promise<{ bytes: Buffer; status: number }> {
  const { COLUMNS: _width, LINES: _height, SHELL: shell = "/bin/sh", ...env } = process.env;
  const line = `stty cols ${columns} rows ${rows}; SHELL=${inQuotes(shell)} exec ${command.map(inQuotes).join(" ")}`;
  const args = process.platform === "linux" ? ["-qec", line, "/dev/null"] : ["-q", "/dev/null", "/bin/sh", "-c", line];
  const keyboard = endlessEndOfInput();
  const child = spawn("script", args, {
    env: { ...env, ...ENVIRONMENT, SHELL: "/bin/sh" },
    stdio: [keyboard ?? "ignore", "pipe", "inherit"],
  });
  const chunks: Buffer[] = [];
  let length = 0;
  child.stdout?.on("data", (chunk: Buffer) => {
    length += chunk.length;
    if (length <= DEFAULT_LIMITS.replayBytes) chunks.push(chunk);
    else if (!child.killed) child.kill();
  });
  const [status] = await once(child, "close").catch((error) => {
    throw systemCode(error) === "ENOENT" ? new Error('running a command needs the "script" program') : error;
  });
  if (child.killed) throw new Error(`the command wrote more than ${DEFAULT_LIMITS.replayBytes} bytes, and was stopped`);
  return { bytes: Buffer.concat(chunks), status: status ?? 1 };
}

/** Runs what follows `--`, and has the daemon draw what it wrote. Resolves to the command's status. */
export async function shoot(args: Arguments, argv: string[], options: DialOptions): Promise<number> {
  const [columns, rows] = [args.number("columns") || COLUMNS, args.number("rows") || ROWS];
  const command = new Guard(permissionsOf(argv)).checkRun();
  const { bytes, status } = await record(command, columns, rows);
  // The terminal has added the carriage returns that were wanted, so a bare newline only moves down.
  const input = Readable.from([Buffer.from(bytes.toString().replace(/(?<!\r)\n/g, "\x1bD"))]);
  const size = ["--columns", String(columns), "--rows", String(rows)];
  return Number(await carry([...argv.slice(0, argv.indexOf("--")), ...size, "-"], options, "", input)) || status;
}
