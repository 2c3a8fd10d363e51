// Runs the command of --preview for one item, out of reach of the keyboard and the screen.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { encodeRaw } from "../../protocol/commands/raw-bytes.js";
import { onEarlyExit } from "../terminal/restore.js";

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

export class PreviewRun {
  hasNews = false;
  private output: Buffer = Buffer.alloc(0);
  private timer: NodeJS.Timeout | undefined;
  private readonly child;
  private readonly withdraw = onEarlyExit(() => this.stop());
  private isStopped = false;

  constructor(
    command: string,
    item: string,
    private readonly onNews: () => void,
  ) {
    // In a session of its own it has no /dev/tty, and all that it starts can be killed with it.
    this.child = spawn("/bin/sh", ["-c", PROLOGUE + scriptOf(command), "preview"], { detached: true });
    const { child } = this;
    child.on("error", (error) => this.end(`cannot run the preview: ${error.message}`));
    child.on("close", (status, signal) => this.end(status === 0 ? "" : `[ended with ${signal ?? `status ${status}`}]`));
    child.stdin?.on("error", () => undefined).end(argumentOf(item));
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
    for (const stream of child.stdio ?? []) stream?.destroy();
    child.unref();
    try {
      if (child.pid) process.kill(-child.pid, "SIGKILL");
    } catch {
      // They have all ended.
    }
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
