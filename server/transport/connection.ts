import type { Readable, Writable } from "node:stream";
import type { Fault } from "../../protocol/errors.js";
import type { Daemon } from "../state/daemon.js";
import { Session } from "../state/session.js";
import type { Pool } from "../workers/pool.js";
import { chooseWire } from "./choose-wire.js";
import { Outbox } from "./outbox.js";
import type { Wire, WireConnection } from "./wire.js";

/** How long a client that has been sent everything is given to hang up. */
const LINGER_MS = 1000;
/** On stopping, input is read until it has been quiet this long, or more has come than could have been waiting. */
const QUIET_MS = 20;
const SYSTEM_BUFFER_BYTES = 8 * 1024 * 1024;

export interface ConnectionOwner {
  readonly daemon: Daemon;
  readonly pool: Pool;
  /** Told when the bytes that a connection holds have changed. */
  account(change: number): void;
  closed(connection: Connection): void;
}

/** One client's stream: feeds it to a wire, bounds what that holds, and closes it without losing a reply. */
export class Connection implements WireConnection {
  session = new Session(undefined, undefined);
  readonly owned = new Set<Session>();
  dismissed = false;
  /** The bytes of input and replies that it holds, as last told to the owner. */
  held = 0;
  readonly daemon: Daemon;
  readonly pool: Pool;
  readonly outbox: Outbox;
  /** Undefined until the first bytes, which wait in `opening`, have said which it is. */
  private wire: Wire | undefined;
  private opening: Buffer | undefined;
  private received = 0;
  private state: "reading" | "answering" | "ending" | "closed" = "reading";
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
    public authorised: boolean,
    private readonly owner: ConnectionOwner,
  ) {
    this.daemon = owner.daemon;
    this.pool = owner.pool;
    this.outbox = new Outbox(output);
    this.daemon.peers.add(this);
    input.on("data", (chunk: Buffer) => {
      if (this.state !== "reading") return;
      this.received += chunk.length;
      this.receive(chunk, false);
      this.pump();
    });
    input.on("end", () => this.stopReading(true));
    output.on("drain", () => this.pump());
    output.on("close", () => this.destroy());
    for (const stream of new Set([input, output])) stream.on("error", () => this.destroy());
    if (authorised) return;
    this.timer = setTimeout(() => this.authorised || this.destroy(), this.daemon.limits.authSeconds * 1000);
  }

  get isWorking(): boolean {
    return this.wire?.isWorking ?? false;
  }

  get isAtRest(): boolean {
    return this.wire?.isAtRest ?? false;
  }

  get isBackedUp(): boolean {
    return this.outbox.unsent > this.daemon.limits.unsentBytes;
  }

  notify(method: string, params: object): void {
    // A client that is not reading has no use for news, and must not be able to pile it up.
    if (!this.isOpen || this.isBackedUp) return;
    this.wire?.notify?.(method, params);
    this.outbox.flush();
  }

  pump(): void {
    if (!this.isOpen || !this.wire) return;
    this.wire.advance();
    this.outbox.flush();
    const { isFull, isDone } = this.wire;
    if (isFull !== this.input.isPaused()) this.input[isFull ? "pause" : "resume"]();
    this.account();
    if (isDone) this.end();
  }

  /** Answers what has been received, which may still lie in the system's buffer, then closes. */
  finishUp(): void {
    const most = this.received + SYSTEM_BUFFER_BYTES;
    const check = (seen: number | undefined): void => {
      const isBlocked = this.isWorking || this.isBackedUp;
      if ((this.received === seen && !isBlocked) || this.received >= most) this.stopReading(false);
      else if (this.state === "reading") setTimeout(check, QUIET_MS, isBlocked ? undefined : this.received);
    };
    check(undefined);
  }

  /** Says why, if the client is listening, and closes at once. */
  evict(fault: Fault): void {
    if (this.outbox.unsent === 0) this.wire?.refuse(fault);
    this.outbox.flush();
    this.destroy();
  }

  destroy(): void {
    if (this.state === "closed") return;
    this.state = "closed";
    clearTimeout(this.timer);
    this.wire?.abandon();
    this.input.destroy();
    this.output.destroy();
    this.account();
    this.daemon.release(this);
    this.owner.closed(this);
  }

  private get isOpen(): boolean {
    return this.state === "reading" || this.state === "answering";
  }

  private receive(chunk: Buffer, isAll: boolean): void {
    const bytes = this.opening ? Buffer.concat([this.opening, chunk]) : chunk;
    this.wire ??= chooseWire(bytes, isAll, this);
    this.opening = this.wire ? undefined : bytes;
    this.wire?.receive(bytes);
  }

  private stopReading(isWhole: boolean): void {
    if (this.state !== "reading") return;
    this.state = "answering";
    if (!this.wire) this.receive(Buffer.alloc(0), true);
    this.wire?.finish(isWhole);
    this.pump();
  }

  private account(): void {
    const held = this.state === "closed" ? 0 : (this.wire?.held ?? 0) + this.outbox.unsent;
    const change = held - this.held;
    this.held = held;
    if (change !== 0) this.owner.account(change);
  }

  /** Closing with input unread would reset the connection, and could cost the client its last replies. */
  private end(): void {
    if (!this.isOpen) return;
    this.state = "ending";
    this.input.resume();
    this.output.end(() => {
      clearTimeout(this.timer);
      if (this.input.readableEnded) this.destroy();
      else if (this.state !== "closed") this.timer = setTimeout(() => this.destroy(), this.dismissed ? LINGER_MS : 0);
    });
  }
}
