import { type ErrorBody, ErrorCode, Fault } from "../../../protocol/errors.js";
import { overLimit } from "../../../protocol/limits.js";
import { checkMethod, checkParams } from "../../../protocol/validate/params.js";
import {
  bodyOf,
  CANCEL,
  type Call,
  errorReply,
  type Id,
  idInHead,
  lengthOf,
  parseMessage,
  type Refusal,
  type Reply,
  readCall,
  resultReply,
} from "../../../protocol/wire/envelope.js";
import { outweighs } from "../../../protocol/wire/weight.js";
import { isOutdated, outdated } from "../../installation.js";
import { traceOf } from "../../log.js";
import { REGISTRY } from "../../methods/registry.js";
import type { Daemon } from "../../state/daemon.js";
import type { Peer } from "../../state/peer.js";
import { Turns } from "../../turns.js";
import { INTERNAL_ERROR, LARGE_BYTES, LARGE_WEIGHT } from "../../workers/jobs.js";
import type { PackedCall } from "../../workers/large-message.js";
import { cancelled, type Pool } from "../../workers/pool.js";
import { Scheduler } from "../../workers/scheduler.js";

const MOST_PENDING_CANCELS = 1024;

/** Nothing, for a notification. It is a promise only when there is something to wait for. */
export type Answer = Reply | undefined | Promise<Reply | undefined>;

function batchReply(replies: Reply[]): Reply | undefined {
  if (replies.length === 0) return undefined;
  if (replies.every((reply) => typeof reply === "string")) return `[${replies.join(",")}]`;
  return [...replies.flatMap((reply, index) => [index === 0 ? "[" : ",", reply].flat()), "]"];
}

/** Answers one connection's messages, one at a time. */
export class Dispatcher {
  private readonly scheduler: Scheduler;
  /** The id of the latest call to have been started. */
  private current: Id | undefined;
  /** Ids whose cancellation has been read ahead of their turn. */
  private cancels: Set<unknown> | undefined;
  private abandoned = false;

  constructor(
    private readonly peer: Peer,
    private readonly daemon: Daemon,
    pool: Pool,
  ) {
    this.scheduler = new Scheduler(REGISTRY, peer, daemon, pool, true);
  }

  answer(bytes: Buffer): Answer {
    if (bytes.length > LARGE_BYTES) return this.answerLarge(bytes);
    let message: unknown;
    try {
      message = parseMessage(bytes, this.daemon.limits);
    } catch (error) {
      // Before auth, what is not JSON is another protocol, or a web page.
      if (!this.peer.authorised) this.peer.dismissed = true;
      return this.failure(null, error);
    }
    // JSON weighs at most about one for each byte, so a short message need not be weighed.
    if (bytes.length > LARGE_WEIGHT && outweighs(message, LARGE_WEIGHT)) return this.answerLarge(bytes);
    return Array.isArray(message) ? this.answerBatch(message.map(readCall)) : this.answerCall(readCall(message));
  }

  failure(id: Id | undefined, error: unknown): Reply | undefined {
    if (error instanceof Fault) return this.refuse(id, bodyOf(error));
    this.daemon.log.write("error", `internal error: ${traceOf(error)}`);
    return this.refuse(id, isOutdated() ? bodyOf(outdated()) : INTERNAL_ERROR);
  }

  /** Looks at a message that is waiting its turn, in case it cancels one before it. */
  preview(bytes: Buffer): void {
    if (bytes.length > 1024 || !bytes.includes("cancelRequest")) return;
    let id: unknown;
    try {
      const { method, params } = parseMessage(bytes, this.daemon.limits) as { method: string; params: { id: unknown } };
      id = method === CANCEL ? params.id : undefined;
    } catch {
      return;
    }
    if (id === undefined || id === null) return;
    this.cancels ??= new Set();
    if (this.cancels.size < MOST_PENDING_CANCELS) this.cancels.add(id);
    if (this.current === id) this.scheduler.interrupt();
  }

  /** The connection has gone, so there is no one to work for. */
  abandon(): void {
    this.abandoned = true;
    this.scheduler.interrupt();
  }

  private refuse(id: Id | undefined, error: ErrorBody): Reply | undefined {
    const { counters, log } = this.daemon;
    counters.errors++;
    if (error.code === ErrorCode.StorageFailed)
      log.write("warn", `storage failed: ${(error.data as { cause?: string })?.cause ?? "a file cannot be read"}`);
    else log.write("debug", `a call failed with ${error.code}`);
    return id === undefined ? undefined : errorReply(id, error);
  }

  private async answerLarge(bytes: Buffer): Promise<Reply | undefined> {
    let id: Id | undefined = idInHead(bytes.toString("latin1", 0, 256));
    this.current = id;
    try {
      const opened = await this.scheduler.open(bytes, (found, method) => {
        id = found;
        this.admit(id, method);
        this.daemon.counters.requests++;
      });
      if ("result" in opened) return id === undefined ? undefined : resultReply(id, opened.result);
      const { isBatch, calls } = opened;
      return await (isBatch ? this.answerBatch(calls) : this.answerCall(calls[0] as PackedCall | Refusal));
    } catch (error) {
      return this.failure(id, error);
    }
  }

  private async answerBatch(calls: (Call | PackedCall | Refusal)[]): Promise<Reply | undefined> {
    const { limits } = this.daemon;
    const replies: Reply[] = [];
    let size = 0;
    const turns = new Turns();
    for (const call of calls) {
      if (this.abandoned || this.peer.dismissed) break;
      const answer =
        size > limits.resultBytes ? this.failure(call.id, overLimit("resultBytes", limits)) : this.answerCall(call);
      const reply = answer instanceof Promise ? await answer : answer;
      if (reply !== undefined) replies.push(reply);
      size += lengthOf(reply ?? "");
      if (turns.isOver) await turns.giveWay();
    }
    return batchReply(replies);
  }

  private answerCall(call: Call | PackedCall | Refusal): Answer {
    this.daemon.counters.requests++;
    if ("error" in call) return this.refuse(call.id, call.error);
    try {
      const answer = this.perform(call);
      return answer instanceof Promise ? answer.catch((error) => this.failure(call.id, error)) : answer;
    } catch (error) {
      return this.failure(call.id, error);
    }
  }

  /** Throws if the call may not start. */
  private admit(id: Id | undefined, method: string): void {
    if (!this.peer.authorised && method !== "auth")
      throw new Fault(ErrorCode.NotAuthorised, "Not authorised: call auth with the token first");
    if (this.cancels?.delete(id)) throw cancelled();
    this.current = id;
  }

  private perform(call: Call | PackedCall): Answer {
    const { id, method } = call;
    const { daemon } = this;
    this.admit(id, method);
    if (method === CANCEL) {
      // Its turn has come, so what it cancelled is behind it, and the id may be used again.
      if ("params" in call) this.cancels?.delete((call.params as { id?: unknown } | undefined)?.id);
      return id === undefined ? undefined : resultReply(id, {});
    }
    checkMethod(method);
    const result =
      "json" in call
        ? this.scheduler.callPacked(method, call)
        : this.scheduler.call(method, checkParams(method, call.params, daemon.limits));
    const reply = (value: object): Reply | undefined => (id === undefined ? undefined : resultReply(id, value));
    return result instanceof Promise ? result.then(reply) : reply(result);
  }
}
