import { setImmediate as nextTurn } from "node:timers/promises";
import type { Limits } from "../../protocol/limits.js";
import type { MethodName } from "../../protocol/methods/index.js";
import { type Id, WrittenResult } from "../../protocol/wire/envelope.js";
import type { Request } from "../commands/runtime/host.js";
import { Budget, Outgrown } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import { broadcast } from "../methods/broadcast.js";
import { runCommandLine, writeToCommand } from "../methods/command.js";
import type { Finished, MainThread } from "../methods/command-on-worker.js";
import { settingsToCheck } from "../methods/large-theme.js";
import { promptHandlers } from "../methods/prompt.js";
import { isPure, type PureMethod, runPure } from "../methods/pure.js";
import { sessionHandlers } from "../methods/session.js";
import { themeHandlers } from "../methods/theme.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { type Ran, type Routing, type RunJob, type Start, unpack } from "./jobs.js";
import type { Opened, PackedCall, Starter } from "./large-message.js";
import type { Pool } from "./pool.js";

/** The most that a call may do on the main thread, in the budget's pieces: a few milliseconds. */
const INLINE_EFFORT = 60_000;
const INLINE_MS = 10;

/** It is a promise only when there is something to wait for. */
type Pending = object | Promise<object>;

interface PureCall extends Pick<RunJob, "method" | "writesJson"> {
  params: object;
  json?: PackedCall["json"] | undefined;
}

interface Begun extends Start {
  /** Keeps what the call has changed, and gives its result. */
  finish(ran: Ran): object;
}

/** Without what cannot, or need not, cross to a worker. */
const plain = ({ setting: { profile, theme }, screen }: Start): Start => ({ setting: { profile, theme }, screen });

type AnyHandler = (params: object, peer: Peer, daemon: Daemon, caller: Scheduler) => Pending;
const statefulHandlers = new Map(
  Object.entries({
    ...sessionHandlers,
    ...themeHandlers,
    ...promptHandlers,
    "frame.broadcast": broadcast,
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
export class Scheduler {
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
    const { peer, daemon } = this;
    const handle = (): Pending => (statefulHandlers.get(method) as AnyHandler)(params, peer, daemon, this);
    const unchecked = settingsToCheck(method, params, peer, daemon);
    return unchecked.length === 0 ? handle() : this.checkThemes(unchecked).then(handle);
  }

  private async checkThemes(settings: Setting[]): Promise<void> {
    for (const setting of settings) {
      await nextTurn();
      await this.runPure("theme.check", {}, setting);
    }
    await nextTurn();
  }

  callPacked(method: MethodName, { json, routing, checked }: PackedCall): Pending {
    return routing && isPure(method)
      ? this.callPure(method, routing, json)
      : this.call(method, checked ?? unpack(json));
  }

  /** For the daemon's own use: in a setting that it has worked out, and with a result that it can read. */
  runPure(method: PureMethod, params: object, setting: Setting, json?: string): Pending {
    return this.placed(
      { method, params, json, writesJson: false },
      { setting, screen: undefined, finish: ({ result }) => result },
    );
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
    const begin: Starter["begin"] = (id, method, routing) => {
      admit(id, method);
      begun = this.begin(method, routing);
      return plain(begun);
    };
    const outcome = await this.onWorker((signal) => this.pool.open(bytes, { begin }, signal));
    return "calls" in outcome ? outcome : { result: (begun as Begun).finish(outcome) };
  }

  runCommand(request: Request, main: MainThread): Promise<Finished> {
    return this.onWorker((signal) => this.pool.runCommand(request, main, signal));
  }

  /** For a command, which makes calls as a client does, and reads their results. */
  onBehalfOf(peer: Peer): Scheduler {
    return new Scheduler(peer, this.daemon, this.pool, false);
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
  private callPure(method: PureMethod, params: Routing, json: PackedCall["json"] | undefined): Pending {
    return this.placed({ method, params, json, writesJson: this.writesJson }, this.begin(method, params));
  }

  private begin(method: PureMethod, params: Routing): Begun {
    const { daemon } = this;
    const session = daemon.sessionOf(params, this.peer);
    const name = method === "render" ? params.frame : undefined;
    return {
      setting: daemon.settingOf(session, params),
      screen: name === undefined ? undefined : session.frames?.get(name),
      finish({ result, screen }) {
        if (name !== undefined) daemon.sessions.setFrame(session, name, screen);
        return result instanceof Uint8Array ? new WrittenResult([result]) : result;
      },
    };
  }

  /** Most calls are small, and a small message can be a large job; so each is tried here, and moved if it grows. */
  private placed({ method, params, json, writesJson }: PureCall, begun: Begun): Pending {
    const { setting, screen, finish } = begun;
    const { limits, themes } = this.daemon;
    try {
      const frame = { screen };
      const result = json ? undefined : runPure(method, params, setting, inlineBudget(limits), frame, themes.find);
      if (result) return finish({ result, screen: frame.screen });
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
    }
    const job = { method, json: json ?? JSON.stringify(params), writesJson, ...plain(begun) };
    return this.onWorker((signal) => this.pool.run(job, signal)).then(finish);
  }
}
