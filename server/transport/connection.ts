import type { Readable, Writable } from "node:stream";
import { idInHead } from "../../protocol/envelope.js";
import { ErrorCode, Fault } from "../../protocol/errors.js";
import { type Frame, FrameReader } from "../../protocol/framing.js";
import { overLimit } from "../../protocol/limits.js";
import type { Pool } from "../jobs/pool.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { Session } from "../state/session.js";
import { type Answer, Dispatcher, TURN_MS } from "./dispatcher.js";
import { Outbox } from "./outbox.js";

const BEFORE_AUTH_BYTES = 4096;
/** While a call is in progress, this much more is read, in case it holds a cancellation. */
const READ_AHEAD_BYTES = 1024 * 1024;
/** What a queued message costs beyond its bytes. */
const QUEUE_ENTRY_BYTES = 200;
/** How long a client that has been sent everything is given to hang up. */
const LINGER_MS = 1000;
/** On stopping, input is read until it has been quiet this long, or more has come than could have been waiting. */
const [QUIET_MS, SYSTEM_BUFFER_BYTES] = [20, 8 * 1024 * 1024];
const HTTP_REQUEST = /^[A-Z]{3,8} \S/;

export interface Host {
  readonly daemon: Daemon;
  readonly pool: Pool;
  /** Told when the bytes that a connection holds have changed. */
  account(change: number): void;
  closed(connection: Connection): void;
}

const costOf = (frame: Frame): number => QUEUE_ENTRY_BYTES + (frame.kind === "message" ? frame.bytes.length : 0);

/** One client's stream: takes its messages in order, shares the thread with others, and bounds what it holds. */
export class Connection implements Peer {
  session = new Session(undefined, undefined);
  readonly owned = new Set<Session>();
  dismissed = false;
  /** The bytes of input and replies that it holds, as last told to the host. */
  held = 0;
  private readonly reader = new FrameReader();
  private readonly outbox: Outbox;
  private readonly dispatcher: Dispatcher;
  private queue: Frame[] = [];
  private queuedBytes = 0;
  /** The cost of the message that is being answered elsewhere, or 0. */
  private awaitedBytes = 0;
  private yielding = false;
  private spentMs = 0;
  private isFirst = true;
  private inputEnded = false;
  /** Once the daemon is stopping: how much more may be read. */
  private allowance: number | undefined;
  private state: "open" | "ending" | "closed" = "open";
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
    public authorised: boolean,
    private readonly host: Host,
  ) {
    const { daemon, pool } = host;
    this.outbox = new Outbox(output);
    this.dispatcher = new Dispatcher(this, daemon, pool);
    daemon.peers.add(this);
    input.on("data", (chunk: Buffer) => {
      if (this.inputEnded || this.state !== "open") return;
      this.reader.push(chunk);
      if (this.allowance !== undefined) this.allowance -= chunk.length;
      this.pump();
    });
    input.on("end", () => {
      this.reader.finish();
      this.inputEnded = true;
      this.pump();
    });
    output.on("drain", () => this.pump());
    output.on("close", () => this.destroy());
    for (const stream of new Set([input, output])) stream.on("error", () => this.destroy());
    if (authorised) return;
    this.timer = setTimeout(() => this.authorised || this.destroy(), daemon.limits.authSeconds * 1000);
  }

  notify(method: string, params: object): void {
    // A client that is not reading has no use for news, and must not be able to pile it up.
    if (this.state !== "open" || this.outbox.unsent > this.host.daemon.limits.unsentBytes) return;
    this.outbox.add(JSON.stringify({ jsonrpc: "2.0", method, params }), this.reader.framing);
    this.outbox.flush();
  }

  /** Whether it is waiting on the daemon, rather than on its client. */
  get isWorking(): boolean {
    return this.awaitedBytes > 0 || this.yielding;
  }

  /** Answers what has been received, which may still lie in the system's buffer, then closes. */
  finishUp(): void {
    this.allowance = SYSTEM_BUFFER_BYTES;
    let seen: number | undefined;
    const check = (): void => {
      const allowance = this.allowance ?? 0;
      const isQuiet = allowance === seen && !this.blocked;
      seen = this.blocked ? undefined : allowance;
      if (isQuiet || allowance <= 0) this.inputEnded = true;
      else setTimeout(check, QUIET_MS);
      this.pump();
    };
    check();
  }

  /** Says why, if the client is listening, and closes at once. */
  evict(fault: Fault): void {
    if (this.outbox.unsent === 0) this.send(this.dispatcher.failure(null, fault));
    this.outbox.flush();
    this.destroy();
  }

  destroy(): void {
    if (this.state === "closed") return;
    this.state = "closed";
    clearTimeout(this.timer);
    this.dispatcher.abandon();
    this.input.destroy();
    this.output.destroy();
    this.queue = [];
    this.account();
    this.host.daemon.release(this);
    this.host.closed(this);
  }

  private get blocked(): boolean {
    return this.awaitedBytes > 0 || this.yielding || this.outbox.unsent > this.host.daemon.limits.unsentBytes;
  }

  private read(): Frame | undefined {
    return this.reader.next(this.authorised ? this.host.daemon.limits.messageBytes : BEFORE_AUTH_BYTES);
  }

  private next(): Frame | undefined {
    const queued = this.queuedBytes > 0 ? this.queue.shift() : undefined;
    if (queued) this.queuedBytes -= costOf(queued);
    return queued ?? this.read();
  }

  private pump(): void {
    if (this.state !== "open") return;
    const started = performance.now();
    let drained = false;
    while (!this.blocked && !this.dismissed && !drained) {
      const frame = this.next();
      if (frame) this.serve(frame);
      drained = !frame;
      if (frame && this.spentMs + performance.now() - started > TURN_MS) this.yieldTurn();
    }
    this.outbox.flush();
    if (!this.yielding) this.spentMs += performance.now() - started;
    if (this.awaitedBytes > 0 && this.authorised) this.readAhead();
    const isFull = this.blocked && (this.yielding || this.reader.buffered + this.queuedBytes > READ_AHEAD_BYTES);
    if (isFull !== this.input.isPaused()) this.input[isFull ? "pause" : "resume"]();
    this.account();
    if (this.awaitedBytes === 0 && (this.dismissed || (drained && this.inputEnded))) this.end();
  }

  private yieldTurn(): void {
    this.yielding = true;
    setImmediate(() => {
      this.yielding = false;
      this.spentMs = 0;
      this.pump();
    });
  }

  private readAhead(): void {
    while (this.queuedBytes < READ_AHEAD_BYTES) {
      const frame = this.read();
      if (!frame) return;
      if (frame.kind === "message") this.dispatcher.preview(frame.bytes);
      this.queue.push(frame);
      this.queuedBytes += costOf(frame);
    }
  }

  private serve(frame: Frame): void {
    const answer = this.answer(frame);
    this.isFirst = false;
    if (!(answer instanceof Promise)) {
      this.send(answer);
      return;
    }
    this.awaitedBytes = costOf(frame);
    void answer.then((reply) => {
      this.awaitedBytes = 0;
      this.send(reply);
      this.pump();
    });
  }

  private answer(frame: Frame): Answer {
    const { dispatcher } = this;
    if (frame.kind === "message") {
      // A web page can make a browser send this, with a request hidden in its body.
      this.dismissed =
        this.isFirst && HTTP_REQUEST.test(frame.bytes.toString("latin1", 0, 16)) && frame.bytes.includes(" HTTP/");
      return this.dismissed ? undefined : dispatcher.answer(frame.bytes);
    }
    this.dismissed = frame.kind === "broken" || !this.authorised;
    if (frame.kind === "broken")
      return dispatcher.failure(null, new Fault(ErrorCode.ParseError, `Parse error: ${frame.reason}`));
    const { limits } = this.host.daemon;
    return dispatcher.failure(
      idInHead(frame.head),
      overLimit("messageBytes", this.authorised ? limits : { ...limits, messageBytes: BEFORE_AUTH_BYTES }),
    );
  }

  private send(reply: Awaited<Answer>): void {
    if (reply !== undefined && this.state === "open") this.outbox.add(reply, this.reader.framing);
  }

  private account(): void {
    const held =
      this.state === "closed" ? 0 : this.reader.buffered + this.queuedBytes + this.awaitedBytes + this.outbox.unsent;
    const change = held - this.held;
    this.held = held;
    if (change !== 0) this.host.account(change);
  }

  /** Closing with input unread would reset the connection, and could cost the client its last replies. */
  private end(): void {
    if (this.state !== "open") return;
    this.state = "ending";
    this.input.resume();
    this.output.end(() => {
      clearTimeout(this.timer);
      if (this.input.readableEnded) this.destroy();
      else if (this.state !== "closed") this.timer = setTimeout(() => this.destroy(), this.dismissed ? LINGER_MS : 0);
    });
  }
}
