// Runs the command of --preview for one item, out of reach of the keyboard and the screen.
import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { encodeRaw } from "../../protocol/commands/raw-bytes.js";
import { messageOf } from "../../protocol/errors.js";
import { cmdArgument, cmdLine } from "../connection/windows-command.js";
import { onEarlyExit } from "../terminal/restore.js";
import { endTree } from "./spin/processes.js";

const MOST_BYTES = 64 * 1024;
/** Output that goes on is passed along this often. */
const TICK_MS = 50;
/** Node's arguments are always UTF-8, so the item goes by stdin. The dot keeps its last newlines. */
const PROLOGUE = `set -- "$(cat; echo .)"; set -- "\${1%.}"; exec </dev/null 2>&1\n`;
const QUOTED_OR_MARK = /'[^']*'|"(?:\\.|[^"\\])*"|\\.|\{\}/gs;

/** The item is `$1`, which `{}` stands for. A command with neither is given it last. */
export function scriptOf(command: string): string {
  const script = command.replace(QUOTED_OR_MARK, (part) => {
    if (part === "{}" || part === "'{}'") return '"$1"';
    return part.startsWith('"') ? part.replaceAll("{}", `\${1}`) : part;
  });
  const namesItem = /\$\{?[1@*]/.test(script.replace(/'[^']*'|("(?:\\.|[^"\\])*")|\\./gs, "$1"));
  return namesItem ? script : `${script.trimEnd()} "$1"`;
}

/** A file that is named -n must not be taken for a flag. */
function argumentOf(item: string): Buffer {
  const bytes = encodeRaw(item);
  return item.startsWith("-") && existsSync(bytes) ? encodeRaw(`./${item}`) : bytes;
}

/** The line for cmd.exe, which has no arguments. A `{}` within a longer text in quotes is left alone. */
export function cmdScriptOf(command: string, item: string): string {
  const argument = cmdArgument(item);
  let namesItem = false;
  const script = command.replace(/"[^"]*"?|\{\}|\^./gs, (part) => {
    if (part !== "{}" && part !== '"{}"') return part;
    namesItem = true;
    return argument;
  });
  if (namesItem) return script;
  // After an open quote or a caret, the item's own quotes would be read the other way round.
  if (/["^]/.test(script.replace(/"[^"]*"|\^./gs, "")))
    throw new Error("the --preview command ends with an open quote or a ^");
  return `${script} ${argument}`;
}

function start(command: string, item: string): ChildProcess {
  if (process.platform === "win32") {
    const { program, args, ...spelling } = cmdLine(cmdScriptOf(command, argumentOf(item).toString()));
    // Hidden, it gets a console of its own.
    return spawn(program, args, { ...spelling, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
  }
  // In a session of its own it has no /dev/tty, and all that it starts can be killed with it.
  const child = spawn("/bin/sh", ["-c", PROLOGUE + scriptOf(command), "preview"], { detached: true });
  child.stdin?.on("error", () => undefined).end(argumentOf(item));
  return child;
}

function kill({ pid, exitCode }: ChildProcess): void {
  if (!pid) return;
  try {
    if (process.platform !== "win32") process.kill(-pid, "SIGKILL");
    // Windows soon gives the number of a process that has ended to another.
    else if (exitCode === null) endTree(pid);
  } catch {
    // They have all ended.
  }
}

export class PreviewRun {
  hasNews = false;
  private output: Buffer = Buffer.alloc(0);
  private timer: NodeJS.Timeout | undefined;
  private readonly child: ChildProcess | undefined;
  private readonly withdraw = onEarlyExit(() => this.stop());
  private isStopped = false;

  constructor(
    command: string,
    item: string,
    private readonly onNews: () => void,
  ) {
    const fail = (error: unknown): void => this.end(`cannot run the preview: ${messageOf(error)}`);
    try {
      this.child = start(command, item);
    } catch (error) {
      setImmediate(fail, error);
      return;
    }
    const { child } = this;
    child.on("error", fail);
    child.on("close", (status, signal) => this.end(status === 0 ? "" : `[ended with ${signal ?? `status ${status}`}]`));
    for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk: Buffer) => this.add(chunk));
  }

  /** All the output so far. */
  take(): string {
    this.hasNews = false;
    return this.output.toString().replace(/\n$/, "");
  }

  stop(): void {
    const { child } = this;
    if (this.isStopped) return;
    this.isStopped = true;
    clearTimeout(this.timer);
    this.withdraw();
    if (!child) return;
    for (const stream of child.stdio ?? []) stream?.destroy();
    child.unref();
    kill(child);
  }

  private add(chunk: Buffer): void {
    if (this.isStopped) return;
    this.output = Buffer.concat([this.output, chunk], Math.min(this.output.length + chunk.length, MOST_BYTES));
    if (this.output.length === MOST_BYTES) this.end("[cut short]");
    else this.timer ??= setTimeout(() => this.tell(), TICK_MS);
  }

  private end(note: string): void {
    if (this.isStopped) return;
    this.stop();
    const gap = this.output.length === 0 || this.output.at(-1) === 0x0a ? "" : "\n";
    if (note) this.output = Buffer.concat([this.output, Buffer.from(`${gap}\x1b[0;2m${note}`)]);
    this.tell();
  }

  private tell(): void {
    this.timer = undefined;
    this.hasNews = true;
    this.onNews();
  }
}
