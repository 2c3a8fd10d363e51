import { ErrorCode, Fault } from "../../../protocol/errors.js";
import { overLimit } from "../../../protocol/limits.js";
import { idInHead, type Reply } from "../../../protocol/wire/envelope.js";
import type { Incoming } from "../../../protocol/wire/framing.js";
import { Turns } from "../../turns.js";
import { BEFORE_AUTH_BYTES, type Wire, type WireConnection } from "../wire.js";
import { type Answer, Dispatcher } from "./dispatcher.js";
import { costOf, Inbox } from "./inbox.js";

const HTTP_REQUEST = /^[A-Z]{3,8} \S/;

/** JSON-RPC: takes a client's messages one at a time, and sends the replies in the same order. */
export class RpcWire implements Wire {
  isDone = false;
  private readonly inbox = new Inbox();
  private readonly turns = new Turns();
  private readonly dispatcher: Dispatcher;
  /** The cost of the message that is being answered elsewhere, or 0. */
  private awaitedBytes = 0;
  private isGivingWay = false;
  private isFirst = true;
  private inputEnded = false;

  constructor(private readonly connection: WireConnection) {
    this.dispatcher = new Dispatcher(connection, connection.daemon, connection.pool);
  }

  get held(): number {
    return this.inbox.held + this.awaitedBytes;
  }

  get isFull(): boolean {
    return this.isGivingWay || (this.isBlocked && this.inbox.isFull);
  }

  get isWorking(): boolean {
    return this.awaitedBytes > 0 || this.isGivingWay;
  }

  receive(chunk: Buffer): void {
    this.inbox.reader.push(chunk);
  }

  finish(isWhole: boolean): void {
    if (isWhole) this.inbox.reader.finish();
    this.inputEnded = true;
  }

  advance(): void {
    const { connection, inbox, turns } = this;
    let drained = false;
    turns.resume();
    while (!this.isBlocked && !connection.dismissed) {
      const incoming = inbox.next(this.mostBytes);
      drained = !incoming;
      if (!incoming) break;
      this.serve(incoming);
      if (turns.isOver) void this.giveWay();
    }
    turns.pause();
    if (this.awaitedBytes === 0) this.isDone = connection.dismissed || (drained && this.inputEnded);
    else if (connection.authorised) inbox.readAhead(this.mostBytes, (message) => this.dispatcher.preview(message));
  }

  refuse(fault: Fault): void {
    this.send(this.dispatcher.failure(null, fault));
  }

  abandon(): void {
    this.dispatcher.abandon();
  }

  notify(method: string, params: object): void {
    this.send(JSON.stringify({ jsonrpc: "2.0", method, params }));
  }

  private get isBlocked(): boolean {
    return this.isWorking || this.connection.isBackedUp;
  }

  private get mostBytes(): number {
    return this.connection.authorised ? this.connection.daemon.limits.messageBytes : BEFORE_AUTH_BYTES;
  }

  private async giveWay(): Promise<void> {
    this.isGivingWay = true;
    await this.turns.giveWay();
    this.isGivingWay = false;
    this.connection.pump();
  }

  private serve(incoming: Incoming): void {
    const answer = this.answer(incoming);
    this.isFirst = false;
    if (!(answer instanceof Promise)) {
      this.send(answer);
      return;
    }
    this.awaitedBytes = costOf(incoming);
    void answer.then((reply) => {
      this.awaitedBytes = 0;
      this.send(reply);
      this.connection.pump();
    });
  }

  private answer(incoming: Incoming): Answer {
    const { dispatcher, connection } = this;
    if (incoming.kind === "message") {
      // A web page can make a browser send this, with a request hidden in its body.
      connection.dismissed =
        this.isFirst &&
        HTTP_REQUEST.test(incoming.bytes.toString("latin1", 0, 16)) &&
        incoming.bytes.includes(" HTTP/");
      return connection.dismissed ? undefined : dispatcher.answer(incoming.bytes);
    }
    connection.dismissed = incoming.kind === "broken" || !connection.authorised;
    if (incoming.kind === "broken")
      return dispatcher.failure(null, new Fault(ErrorCode.ParseError, `Parse error: ${incoming.reason}`));
    const limits = { ...connection.daemon.limits, messageBytes: this.mostBytes };
    return dispatcher.failure(idInHead(incoming.head), overLimit("messageBytes", limits));
  }

  private send(reply: Reply | undefined): void {
    if (reply === undefined) return;
    const { outbox } = this.connection;
    const parts = typeof reply === "string" ? [reply] : reply;
    const hasHeaders = this.inbox.reader.framing === "headers";
    if (hasHeaders)
      outbox.add(`Content-Length: ${parts.reduce((total, part) => total + Buffer.byteLength(part), 0)}\r\n\r\n`);
    for (const part of parts) outbox.add(part);
    if (!hasHeaders) outbox.add("\n");
  }
}
