import { setImmediate as nextTurn } from "node:timers/promises";
import {
  bodyOf,
  type Call,
  errorReply,
  type Id,
  idInHead,
  parseMessage,
  type Refusal,
  type Reply,
  readCall,
  resultReply,
} from "../../protocol/envelope.js";
import { type ErrorBody, ErrorCode, Fault } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import { checkMethod, checkParams } from "../../protocol/validate.js";
import { Budget, Outgrown } from "../engine/budget.js";
import { cancelled, type Pool } from "../jobs/pool.js";
import { INTERNAL_ERROR, LARGE_BYTES, type PackedCall, type Routing, unpack } from "../jobs/tasks.js";
import { traceOf } from "../log.js";
import { isPure, type PureMethod, runPure } from "../methods/pure.js";
import { sessionHandlers } from "../methods/session.js";
import { themeHandlers } from "../methods/theme.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";

/** How long one connection may keep the main thread before others have their turn. */
export const TURN_MS = 2;
/** The most that a call may do on the main thread, in the budget's pieces: a few milliseconds. */
const INLINE_EFFORT = 60_000;
const INLINE_MS = 20;
const MOST_PENDING_CANCELS = 1024;
const CANCEL = "$/cancelRequest";

/** Nothing, for a notification. It is a promise only when there is something to wait for. */
export type Answer = Reply | undefined | Promise<Reply | undefined>;

type AnyHandler = (params: object, peer: Peer, daemon: Daemon) => object | Promise<object>;
const statefulHandlers = new Map(Object.entries({ ...sessionHandlers, ...themeHandlers })) as Map<string, AnyHandler>;

/** The clock starts at the first check, which small calls never reach, and which comes after any library has loaded. */
function inlineBudget(limits: Limits): Budget {
  let deadline: number | undefined;
  return new Budget(limits, INLINE_EFFORT, () => {
    deadline ??= performance.now() + INLINE_MS;
    return performance.now() > deadline;
  });
}

function batchReply(replies: Reply[]): Reply | undefined {
  if (replies.length === 0) return undefined;
  if (replies.every((reply) => typeof reply === "string")) return `[${replies.join(",")}]`;
  const parts = replies.flatMap((reply, index) => [
    Buffer.from(index === 0 ? "[" : ","),
    typeof reply === "string" ? Buffer.from(reply) : reply,
  ]);
  return Buffer.concat([...parts, Buffer.from("]")]);
}

/** Answers one connection's messages, one at a time. */
export class Dispatcher {
  /** The job that a worker is doing for this connection. */
  private job: { id: Id | undefined; stop: AbortController } | undefined;
  /** Ids whose cancellation has been read ahead of their turn. */
  private cancels: Set<unknown> | undefined;
  private abandoned = false;

  constructor(
    private readonly peer: Peer,
    private readonly daemon: Daemon,
    private readonly pool: Pool,
  ) {}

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
    return Array.isArray(message) ? this.answerBatch(message.map(readCall)) : this.answerCall(readCall(message));
  }

  failure(id: Id | undefined, error: unknown): Reply | undefined {
    if (error instanceof Fault) return this.refuse(id, bodyOf(error));
    this.daemon.log.write("error", `internal error: ${traceOf(error)}`);
    return this.refuse(id, INTERNAL_ERROR);
  }

  /** Looks at a message that is waiting its turn, in case it cancels one before it. */
  preview(bytes: Buffer): void {
    if (bytes.length > 1024 || !bytes.includes("cancelRequest")) return;
    let id: unknown;
    try {
      const { method, params } = JSON.parse(bytes.toString());
      id = method === CANCEL ? params.id : undefined;
    } catch {
      return;
    }
    if (id === undefined || id === null) return;
    this.cancels ??= new Set();
    if (this.cancels.size < MOST_PENDING_CANCELS) this.cancels.add(id);
    if (this.job?.id === id) this.job.stop.abort();
  }

  /** The connection has gone, so there is no one to work for. */
  abandon(): void {
    this.abandoned = true;
    this.job?.stop.abort();
  }

  private refuse(id: Id | undefined, error: ErrorBody): Reply | undefined {
    const { counters, log } = this.daemon;
    counters.errors++;
    if (error.code === ErrorCode.StorageFailed)
      log.write("warn", `storage failed: ${(error.data as { cause?: string })?.cause ?? "a file cannot be read"}`);
    else log.write("debug", `a call failed with ${error.code}`);
    return id === undefined ? undefined : errorReply(id, error);
  }

  private async onWorker<T>(id: Id | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.job = { id, stop: new AbortController() };
    this.daemon.counters.workerJobs++;
    try {
      return await work(this.job.stop.signal);
    } finally {
      this.job = undefined;
    }
  }

  private async answerLarge(bytes: Buffer): Promise<Reply | undefined> {
    const id = idInHead(bytes.toString("latin1", 0, 256));
    try {
      const { isBatch, calls } = await this.onWorker(id, (signal) => this.pool.open(bytes, signal));
      return await (isBatch ? this.answerBatch(calls) : this.answerCall(calls[0] as PackedCall | Refusal));
    } catch (error) {
      return this.failure(id, error);
    }
  }

  private async answerBatch(calls: (Call | PackedCall | Refusal)[]): Promise<Reply | undefined> {
    const { limits } = this.daemon;
    const replies: Reply[] = [];
    let size = 0;
    let turnEnd = performance.now() + TURN_MS;
    for (const call of calls) {
      if (this.abandoned || this.peer.dismissed) break;
      const answer =
        size > limits.resultBytes ? this.failure(call.id, overLimit("resultBytes", limits)) : this.answerCall(call);
      const reply = answer instanceof Promise ? await answer : answer;
      if (reply !== undefined) replies.push(reply);
      size += reply?.length ?? 0;
      if (performance.now() < turnEnd) continue;
      await nextTurn();
      turnEnd = performance.now() + TURN_MS;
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

  private perform(call: Call | PackedCall): Answer {
    const { id, method } = call;
    const { peer, daemon } = this;
    if (!peer.authorised && method !== "auth")
      throw new Fault(ErrorCode.NotAuthorised, "Not authorised: call auth with the token first");
    if (method === CANCEL) {
      // Its turn has come, so what it cancelled is behind it, and the id may be used again.
      if ("params" in call) this.cancels?.delete((call.params as { id?: unknown } | undefined)?.id);
      return id === undefined ? undefined : resultReply(id, {});
    }
    if (this.cancels?.delete(id)) throw cancelled();
    checkMethod(method);
    if ("routing" in call && call.routing)
      return this.performOnWorker(id, method as PureMethod, call.json, call.routing);
    const params = "json" in call ? unpack(call.json) : checkParams(method, call.params, daemon.limits);
    if (isPure(method)) return this.performInline(id, method, params);
    const result = (statefulHandlers.get(method) as AnyHandler)(params, peer, daemon);
    const reply = (value: object): Reply | undefined => (id === undefined ? undefined : resultReply(id, value));
    return result instanceof Promise ? result.then(reply) : reply(result);
  }

  /** Most calls are small, and a small message can be a large job; so each is tried here, and moved if it grows. */
  private performInline(id: Id | undefined, method: PureMethod, params: Routing): Answer {
    const { daemon } = this;
    const session = daemon.sessionOf(params, this.peer);
    const name = method === "render" ? params.frame : undefined;
    const frame = { screen: name === undefined ? undefined : session.frames?.get(name) };
    try {
      const result = runPure(method, params, daemon.settingOf(session, params), inlineBudget(daemon.limits), frame);
      if (name !== undefined) daemon.sessions.setFrame(session, name, frame.screen);
      return id === undefined ? undefined : resultReply(id, result);
    } catch (error) {
      if (error instanceof Outgrown) return this.performOnWorker(id, method, JSON.stringify(params), params);
      throw error;
    }
  }

  private async performOnWorker(
    id: Id | undefined,
    method: PureMethod,
    json: string | Uint8Array,
    routing: Routing,
  ): Promise<Reply | undefined> {
    const { daemon } = this;
    const session = daemon.sessionOf(routing, this.peer);
    const name = method === "render" ? routing.frame : undefined;
    const { profile, theme } = daemon.settingOf(session, routing);
    const screen = name === undefined ? undefined : session.frames?.get(name);
    const task = { id: id ?? null, method, json, setting: { profile, theme }, screen };
    const outcome = await this.onWorker(id, (signal) => this.pool.run(task, signal));
    if ("error" in outcome) {
      if (outcome.trace) daemon.log.write("error", `internal error: ${outcome.trace}`);
      return this.refuse(id, outcome.error);
    }
    if (name !== undefined) daemon.sessions.setFrame(session, name, outcome.screen);
    return id === undefined ? undefined : outcome.reply;
  }
}
