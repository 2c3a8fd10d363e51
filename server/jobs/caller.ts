import { WrittenResult } from "../../protocol/envelope.js";
import type { Limits } from "../../protocol/limits.js";
import type { MethodName } from "../../protocol/methods/index.js";
import type { Request } from "../commands/surroundings.js";
import { Budget, Outgrown } from "../engine/budget.js";
import type { Screen } from "../engine/encode/frame.js";
import { isPure, type PureMethod, runPure } from "../methods/pure.js";
import { sessionHandlers } from "../methods/session.js";
import { themeHandlers } from "../methods/theme.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Finished, MainThread } from "./command-task.js";
import { runCommandLine, writeToCommand } from "./exchange.js";
import type { Pool } from "./pool.js";
import { type Opened, type PackedCall, type Routing, unpack } from "./tasks.js";

/** The most that a call may do on the main thread, in the budget's pieces: a few milliseconds. */
const INLINE_EFFORT = 60_000;
const INLINE_MS = 20;

/** It is a promise only when there is something to wait for. */
type Pending = object | Promise<object>;

type AnyHandler = (params: object, peer: Peer, daemon: Daemon, caller: Caller) => Pending;
const statefulHandlers = new Map(
  Object.entries({
    ...sessionHandlers,
    ...themeHandlers,
    "command.run": runCommandLine,
    "command.write": writeToCommand,
  }),
) as Map<string, AnyHandler>;

/** The clock starts at the first check, which small calls never reach, and which comes after any library has loaded. */
function inlineBudget(limits: Limits): Budget {
  let deadline: number | undefined;
  return new Budget(limits, INLINE_EFFORT, () => {
    deadline ??= performance.now() + INLINE_MS;
    return performance.now() > deadline;
  });
}

/** Makes one client's calls, each on the thread that suits it. */
export class Caller {
  private jobs: Set<AbortController> | undefined;

  /** With `writesJson`, a worker's result comes back as a WrittenResult. */
  constructor(
    private readonly peer: Peer,
    private readonly daemon: Daemon,
    private readonly pool: Pool,
    readonly writesJson: boolean,
  ) {}

  /** The params have been checked. */
  call(method: MethodName, params: object): Pending {
    if (isPure(method)) return this.callPure(method, params, undefined);
    return (statefulHandlers.get(method) as AnyHandler)(params, this.peer, this.daemon, this);
  }

  callPacked(method: MethodName, { json, routing, checked }: PackedCall): Pending {
    return routing && isPure(method)
      ? this.callPure(method, routing, json)
      : this.call(method, checked ?? unpack(json));
  }

  /** Has a worker parse and check a large message. */
  open(bytes: Uint8Array): Promise<Opened> {
    return this.onWorker((signal) => this.pool.open(bytes, signal));
  }

  runCommand(request: Request, main: MainThread): Promise<Finished> {
    return this.onWorker((signal) => this.pool.runCommand(request, main, signal));
  }

  /** For a command, which makes calls as a client does, and reads their results. */
  onBehalfOf(peer: Peer): Caller {
    return new Caller(peer, this.daemon, this.pool, false);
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

  /**
   * Most calls are small, and a small message can be a large job; so each is tried here, and moved if it grows.
   * One that is known to be large has its params in `json`, and only their routing in `params`.
   */
  private callPure(method: PureMethod, params: Routing, json: PackedCall["json"] | undefined): Pending {
    const { daemon, writesJson } = this;
    const session = daemon.sessionOf(params, this.peer);
    const setting = daemon.settingOf(session, params);
    const name = method === "render" ? params.frame : undefined;
    const screen = name === undefined ? undefined : session.frames?.get(name);
    const finish = (result: object, after: Screen | undefined): object => {
      if (name !== undefined) daemon.sessions.setFrame(session, name, after);
      return result instanceof Uint8Array ? new WrittenResult([result]) : result;
    };
    try {
      const frame = { screen };
      if (!json)
        return finish(
          runPure(method, params, setting, inlineBudget(daemon.limits), frame, daemon.themes.find),
          frame.screen,
        );
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
    }
    const { profile, theme } = setting;
    const task = { method, json: json ?? JSON.stringify(params), writesJson, setting: { profile, theme }, screen };
    return this.onWorker((signal) => this.pool.run(task, signal)).then((ran) => finish(ran.result, ran.screen));
  }
}
