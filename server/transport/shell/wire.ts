import { warning } from "../../../protocol/commands/output.js";
import { messageOf } from "../../../protocol/errors.js";
import { overLimit } from "../../../protocol/limits.js";
import {
  REPLY_CODE,
  type ShellMessage,
  ShellReader,
  type ShellRequest,
  wholeReply,
} from "../../../protocol/wire/shell-framing.js";
import { authorise } from "../../methods/session.js";
import { Pipe } from "../pipe.js";
import { BEFORE_AUTH_BYTES, type Wire, type WireConnection } from "../wire.js";
import { type Attachment, ShellCommand, tickets } from "./command.js";

const READ_AHEAD_BYTES = 256 * 1024;
const FAILURE_STATUS = 1;

function idOf(message: ShellMessage): string | undefined {
  if (message.kind === "request") return message.request.id;
  return message.kind === "oversize" ? message.id : undefined;
}

/** The connections of gesso.sh: commands one after another, or else the input of a command on another connection. */
export class ShellWire implements Wire, Attachment {
  isDone = false;
  readonly pipe: Pipe;
  onLost: (() => void) | undefined;
  private readonly reader = new ShellReader();
  private command: ShellCommand | undefined;
  private isAttached = false;
  private inputEnded = false;
  private deadline: NodeJS.Timeout | undefined;

  constructor(private readonly connection: WireConnection) {
    this.pipe = new Pipe(connection);
  }

  get held(): number {
    return this.reader.held + this.pipe.queue.held;
  }

  get isFull(): boolean {
    return this.pipe.isFull || (this.isBlocked && this.reader.held > READ_AHEAD_BYTES);
  }

  get isWorking(): boolean {
    return this.isAttached ? !this.isDone && !this.pipe.waitsOnClient : this.command?.waitsOnClient === false;
  }

  get isAtRest(): boolean {
    return !this.isBlocked && this.reader.held === 0;
  }

  receive(chunk: Buffer): void {
    if (this.isAttached) this.pipe.queue.push(chunk);
    else this.reader.push(chunk);
  }

  finish(isWhole: boolean): void {
    this.inputEnded = true;
    this.pipe.finish(isWhole);
  }

  advance(): void {
    const { connection, reader } = this;
    const { limits } = connection.daemon;
    this.pipe.advance();
    while (!this.isBlocked) {
      const message = reader.next(connection.authorised ? limits.commandBytes : BEFORE_AUTH_BYTES);
      if (!message) break;
      this.take(message);
    }
    if (this.isBlocked) return;
    if (reader.unfinished !== undefined && this.inputEnded) this.fail(reader.unfinished, "the command was cut short");
    this.isDone = this.inputEnded;
    if (reader.unfinished === undefined) return;
    this.deadline ??= setTimeout(() => {
      this.fail(reader.unfinished ?? "", overLimit("commandSeconds", limits).message);
      connection.pump();
    }, limits.commandSeconds * 1000);
  }

  refuse(error: Error): void {
    if (!this.isAttached) this.fail(this.reader.unfinished ?? "", error.message);
    this.close(false);
  }

  abandon(): void {
    clearTimeout(this.deadline);
    this.command?.stop();
    this.onLost?.();
    this.pipe.abandon();
  }

  close(isAbrupt: boolean): void {
    this.connection.dismissed = true;
    this.isDone = true;
    if (isAbrupt) this.connection.destroy();
    else this.pipe.pumpSoon();
  }

  private get isBlocked(): boolean {
    return this.command !== undefined || this.isAttached || this.isDone || this.connection.isBackedUp;
  }

  private take(message: ShellMessage): void {
    const { connection } = this;
    try {
      if (message.kind === "token") authorise(message.token, connection, connection.daemon);
      else if (!connection.authorised) throw new Error("TCP needs a token: set GESSO_TOKEN");
      else if (message.kind === "request") this.start(message.request);
      else if (message.kind === "end") this.inputEnded = true;
      else if (message.kind === "word") tickets.get(message.ticket)?.(message.word);
      else if (message.kind === "attach") this.attach(message.ticket);
      else throw overLimit("commandBytes", connection.daemon.limits);
    } catch (error) {
      this.fail(idOf(message) ?? this.reader.unfinished ?? "", messageOf(error));
      if (!connection.authorised) this.close(false);
    }
  }

  private start(request: ShellRequest): void {
    this.stopWaiting();
    this.command = new ShellCommand(request, this.pipe, this.connection);
    void this.command.run().then(() => {
      this.command = undefined;
      // Others have a turn before a command that is already waiting.
      if (this.reader.hasUnread) this.pipe.pumpSoon();
      else this.connection.pump();
    });
  }

  private attach(ticket: string): void {
    this.stopWaiting();
    this.isAttached = true;
    this.pipe.queue.push(this.reader.rest());
    const supply = tickets.get(ticket);
    if (supply) supply(this);
    else this.close(false);
  }

  private fail(id: string, message: string): void {
    this.stopWaiting();
    this.reader.drop();
    this.connection.outbox.add(wholeReply(id, REPLY_CODE.exited + FAILURE_STATUS, "", warning(message)));
  }

  private stopWaiting(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }
}
