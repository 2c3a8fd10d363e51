import type { Limits } from "../../protocol/limits.js";
import type { MethodName } from "../../protocol/methods/index.js";
import { type Id, WrittenResult } from "../../protocol/wire/envelope.js";
import { outweighs } from "../../protocol/wire/weight.js";
import { Budget, Outgrown } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import { jsonBytes } from "../engine/steps.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { Turns } from "../turns.js";
import type { Functions } from "./bridge.js";
import { LARGE_WEIGHT, type Ran, type RunJob, shared, unpack } from "./jobs.js";
import type { Opened, Starter } from "./large-message.js";
import { cancelled, type Pool } from "./pool.js";
import type { Begun, CallRunner, PackedParams, Pending, Registry, Start } from "./registry.js";
import { assembled } from "./slices.js";

/** The most that a call may do on the main thread, in the budget's pieces: a few milliseconds. */
const INLINE_EFFORT = 60_000;
const INLINE_MS = 10;

interface PureCall extends Pick<RunJob, "method" | "writesJson"> {
  params: object;
  /** The params of a call that is known to be large. It goes straight to a worker. */
  json: PackedParams["json"] | undefined;
}

/** Without what cannot, or need not, cross to a worker. */
function forWorker({ setting, state }: Start): Start {
  return { setting: { profile: setting.profile, theme: setting.theme }, state };
}

/** Keeps what a call has changed, and gives its result. */
function finish(begun: Begun, { result, state }: Ran): object {
  begun.keep?.(state);
  return result instanceof Uint8Array ? new WrittenResult([result]) : result;
}

/** The clock starts at the first check, which small calls never reach, and which comes after any library has loaded. */
function inlineBudget(limits: Limits): Budget {
  let deadline: number | undefined;
  return new Budget(limits, INLINE_EFFORT, () => {
    deadline ??= performance.now() + INLINE_MS;
    return performance.now() > deadline;
  });
}

/** Makes one client's calls, each on the thread that suits it. */
export class Scheduler implements CallRunner {
  private jobs: Set<AbortController> | undefined;

  /** With `writesJson`, a worker's result comes back as a WrittenResult. */
  constructor(
    private readonly registry: Registry,
    private readonly peer: Peer,
    private readonly daemon: Daemon,
    private readonly pool: Pool,
    readonly writesJson: boolean,
  ) {}

  call(method: MethodName, params: object): Pending {
    if (this.registry.isPure(method)) return this.callPure(method, params, undefined);
    return this.registry.runStateful(method, params, this.peer, this.daemon, this);
  }

  callPacked(method: MethodName, { json, routing, slices, checked }: PackedParams): Pending {
    if (routing) return this.inTurns(assembled(routing)).then((params) => this.callPure(method, params, json));
    if (slices) return this.inTurns(assembled(slices)).then((params) => this.call(method, { ...params, ...checked }));
    return this.call(method, checked ?? unpack(json));
  }

  runPure(method: string, params: object, setting: Setting, json?: string): Pending {
    if (json === undefined && outweighs(params, LARGE_WEIGHT)) return this.runHeavy(method, params, setting);
    return this.runHereOrOnWorker({ method, params, json, writesJson: false }, { setting, state: {} });
  }

  /**
   * Has a worker parse and check a large message. If that is one pure call, the worker runs it too, once `admit` has
   * let it start.
   */
  async open(
    bytes: Uint8Array,
    admit: (id: Id | undefined, method: string) => void,
  ): Promise<Opened | { result: object }> {
    let begun: Begun | undefined;
    const begin: Starter["begin"] = async (id, method, routing) => {
      admit(id, method);
      begun = this.registry.begin(method, await this.inTurns(assembled(routing)), this.peer, this.daemon);
      // A large theme is as slow to send back as it was to take in.
      if (routing.length > 1) await new Turns().giveWay();
      return forWorker(begun);
    };
    const outcome = await this.onWorker((signal) => this.pool.open(bytes, { begin }, signal));
    return "calls" in outcome ? outcome : { result: finish(begun as Begun, outcome) };
  }

  runOnWorker<T, F extends Functions<F>>(name: string, input: object, functions: F): Promise<T> {
    return this.onWorker((signal) => this.pool.submitWith(functions, name, input, signal));
  }

  onBehalfOf(peer: Peer): Scheduler {
    return new Scheduler(this.registry, peer, this.daemon, this.pool, false);
  }

  /** Params that a handler has put together can be as heavy as a large message's, and are written over several turns. */
  private async runHeavy(method: string, params: object, setting: Setting): Promise<object> {
    const json = await this.inTurns(new Turns().resultOf(jsonBytes(params)));
    return this.runHereOrOnWorker({ method, params, json: shared(json), writesJson: false }, { setting, state: {} });
  }

  /** Waits for work that takes several turns, during which the call may be cancelled or its client may go. */
  private inTurns<T>(work: Promise<T>): Promise<T> {
    return this.interruptible(async (signal) => {
      const result = await work;
      if (signal.aborted) throw cancelled();
      return result;
    });
  }

  private onWorker<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.daemon.counters.workerJobs++;
    return this.interruptible(work);
  }

  /** Stops whatever is being waited for. */
  interrupt(): void {
    for (const job of this.jobs ?? []) job.abort();
  }

  async interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const job = new AbortController();
    this.jobs = (this.jobs ?? new Set()).add(job);
    try {
      return await work(job.signal);
    } finally {
      this.jobs.delete(job);
    }
  }

  /** A call that is known to be large has its params in `json`, and only their routing in `params`. */
  private callPure(method: string, params: object, json: PureCall["json"]): Pending {
    const begun = this.registry.begin(method, params, this.peer, this.daemon);
    return this.runHereOrOnWorker({ method, params, json, writesJson: this.writesJson }, begun);
  }

  /** Most calls are small, and a small message can be a large job; so each is tried here, and moved if it grows. */
  private runHereOrOnWorker({ method, params, json, writesJson }: PureCall, begun: Begun): Pending {
    const { registry, daemon } = this;
    if (!json) {
      // A copy, so that an attempt which is given up changes nothing.
      const state = { ...begun.state };
      const start = { setting: begun.setting, state };
      try {
        const result = registry.runPure(method, params, start, inlineBudget(daemon.limits), daemon);
        return finish(begun, { result, state });
      } catch (error) {
        if (!(error instanceof Outgrown)) throw error;
      }
    }
    const job = { method, json: json ?? JSON.stringify(params), writesJson, ...forWorker(begun) };
    return this.onWorker((signal) => this.pool.run(job, signal)).then((ran) => finish(begun, ran));
  }
}
