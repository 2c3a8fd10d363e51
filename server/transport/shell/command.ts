import { fileError } from "../../../protocol/commands/output.js";
import { overLimit } from "../../../protocol/limits.js";
import type { Question } from "../../../protocol/names.js";
import {
  escapedLine,
  LINE,
  placeOf,
  REPLY_CODE,
  type ShellRequest,
  wholeReply,
} from "../../../protocol/wire/shell-framing.js";
import type { CommandClient, CommandStatus, Request, Stream } from "../../commands/runtime/host.js";
import { InputQueue } from "../../commands/runtime/input-queue.js";
import type { RunningCommand } from "../../methods/running-command.js";
import { cancelled } from "../../workers/pool.js";
import type { Pipe } from "../pipe.js";
import { newCommand, type WireConnection } from "../wire.js";

/** A connection that carries a command's input and stdout as they are. */
export interface Attachment {
  readonly pipe: Pipe;
  /** Called when the connection has gone. */
  onLost: (() => void) | undefined;
  close(isAbrupt: boolean): void;
}

/** What commands are waiting for from another connection, by a name that cannot be guessed. */
export const tickets = new Map<string, (supplied: Attachment | string) => void>();

const TICK_MS = 100;
/** A client that has been asked something may have a program to start, on a busy machine. */
const PATIENCE = 4;

function requestOf({ argv, env, terminals, size = "" }: ShellRequest): Request {
  const [rows, columns] = size.split(" ").map(Number);
  const stdinTty = terminals.includes("0");
  const tty = terminals.includes("1");
  const stderrTty = terminals.includes("2");
  return { argv, env, stdinTty, tty, stderrTty, ...(tty && { rows, columns }), answers: ["background", "columns"] };
}

/**
 * One command of gesso.sh. A shell reads a byte at a time, which is too slow for a large file, so input and the
 * output made from it go by a second connection, through cat. The first keeps stderr and the status.
 */
export class ShellCommand implements CommandClient {
  private readonly running: RunningCommand;
  private readonly issued: string[] = [];
  /** For a client that does not stay, the reply is kept back, since a need would have the command start again. */
  private readonly kept = { stdout: "", stderr: "" };
  private hasOpened = false;
  private need: string | undefined;
  private attachment: Attachment | undefined;
  private ticks: NodeJS.Timeout | undefined;
  private giveUp: (() => void) | undefined;

  constructor(
    private readonly request: ShellRequest,
    private readonly control: Pipe,
    private readonly connection: WireConnection,
  ) {
    this.running = newCommand(requestOf(request), this, connection);
  }

  get waitsOnClient(): boolean {
    return this.giveUp !== undefined || this.attachment !== undefined || this.control.waitsOnClient;
  }

  async run(): Promise<void> {
    const { id, stays } = this.request;
    if (stays) void this.control.write(`${LINE.start}${id}\n`);
    const ending = await this.running.run();
    clearInterval(this.ticks);
    for (const ticket of this.issued) tickets.delete(ticket);
    this.attachment?.close(false);
    this.connection.outbox.add(this.lastLines(ending));
  }

  stop(): void {
    this.running.stop();
    this.giveUp?.();
  }

  write(stream: Stream, text: string): Promise<void> | void {
    if (stream === "stdout" && this.attachment) return this.attachment.pipe.write(text);
    if (this.request.stays) return this.control.write(escapedLine(LINE[stream], text));
    const { limits } = this.connection.daemon;
    if (stream === "stdout" && this.kept.stdout.length > limits.resultBytes) throw overLimit("resultBytes", limits);
    this.kept[stream] += text;
  }

  async open(name: string, follows: boolean): Promise<InputQueue> {
    const { input, argv } = this.request;
    const isFirst = !this.hasOpened;
    this.hasOpened = true;
    if (input && isFirst) return new InputQueue().push(input).end();
    this.detach();
    const supplied = await this.supplied(LINE.needsInput, `${placeOf(name, argv)}:${follows ? "f" : ""}`);
    if (typeof supplied === "string") throw fileError(name, supplied);
    supplied.onLost = () => this.stop();
    this.attachment = supplied;
    // A further word on the ticket says that the shell can write no more, or why it can read no more.
    tickets.set(this.issued.at(-1) as string, (again) => {
      if (typeof again !== "string") return again.close(true);
      if (again !== "EPIPE") return void supplied.pipe.queue.end(fileError(name, again));
      supplied.close(true);
      if (supplied !== this.attachment) this.stop();
    });
    return supplied.pipe.queue;
  }

  async ask(question: Question): Promise<string> {
    const answer =
      (question === "columns" ? this.request.size : undefined) ?? (await this.supplied(LINE.needsAnswer, question));
    if (typeof answer === "string") return answer.trim().split(" ").at(-1) as string;
    answer.close(true);
    return "";
  }

  save(name: string, text: string): Promise<void> | void {
    this.needStaying(LINE.save);
    return this.control.write(`${LINE.save}${placeOf(name, this.request.argv)}\n${escapedLine("", text)}`);
  }

  goLive(): void {
    const queue = this.attachment?.pipe.queue;
    this.ticks = setInterval(() => queue?.isWaiting && queue.push(new Uint8Array()), TICK_MS);
  }

  private lastLines(ending: CommandStatus): string {
    const { id, stays } = this.request;
    if (stays) return ending === "local" ? `${LINE.local}\n` : `${LINE.status}${ending}\n`;
    if (this.need !== undefined) return wholeReply(id, REPLY_CODE.need, this.need, "");
    const code = ending === "local" ? REPLY_CODE.local : REPLY_CODE.exited + ending;
    return wholeReply(id, code, this.kept.stdout, this.kept.stderr);
  }

  /** Each input has its own connection. The shell writes out all of one before it opens the next. */
  private detach(): void {
    if (!this.attachment) return;
    this.attachment.onLost = undefined;
    this.attachment.close(false);
    this.attachment = undefined;
    void this.control.write(`${LINE.inputDone}\n`);
  }

  /** A client that does not stay is told the need, and the command ends there. */
  private needStaying(need: string): void {
    if (this.request.stays) return;
    this.need = need;
    this.running.stop();
    throw cancelled();
  }

  private supplied(kind: string, what: string): Promise<Attachment | string> {
    this.needStaying(`${kind}:${what}`);
    const { limits } = this.connection.daemon;
    const ticket = crypto.randomUUID();
    this.issued.push(ticket);
    void this.control.write(`${kind}${ticket}:${what}\n`);
    let timer: NodeJS.Timeout;
    return new Promise<Attachment | string>((resolve, reject) => {
      tickets.set(ticket, (supplied) => tickets.delete(ticket) && resolve(supplied));
      this.giveUp = () => reject(new Error("the shell did not send what the command needs, on a second connection"));
      timer = setTimeout(this.giveUp, Math.min(2 ** 30, limits.commandSeconds * PATIENCE * 1000));
    }).finally(() => {
      clearTimeout(timer);
      this.giveUp = undefined;
    });
  }
}
