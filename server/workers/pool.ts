import { availableParallelism } from "node:os";
import type { MessagePort } from "node:worker_threads";
import type { Piscina } from "piscina";
import { ErrorCode, Fault, systemCode } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import { isOutdated, outdated } from "../installation.js";
import { type Log, traceOf } from "../log.js";
import { type Functions, offer } from "./bridge.js";
import { type Failure, IDLE_MS, type Ran, type RunJob, shared } from "./jobs.js";
import type { Opened, Starter } from "./large-message.js";

const WORKER_HEAP_MB = 900;

/** A worker does not inherit tsx's loader, so from source it registers one before it loads. */
function workerFile(): string {
  if (!import.meta.url.endsWith(".ts")) return new URL("./worker.js", import.meta.url).href;
  return new URL("./worker-from-source.mjs", import.meta.url).href;
}

export function cancelled(): Fault {
  return new Fault(ErrorCode.Cancelled, "The request was cancelled");
}

/** Worker threads for large jobs. They start on first need and end when idle. */
export class Pool {
  private threads: Promise<Piscina> | undefined;
  private isPreloaded = false;

  constructor(
    private readonly limits: Limits,
    private readonly dataDir: string,
    private readonly log: Log,
  ) {}

  /** Starts a worker that stays, and waits until it has loaded its libraries. No job's time limit applies. */
  async preload(): Promise<void> {
    this.isPreloaded = true;
    this.threads ??= this.start();
    const threads = await this.threads;
    await threads.run({ limits: this.limits, dataDir: this.dataDir }, { name: "preload" });
  }

  open(bytes: Uint8Array, starter: Starter, signal: AbortSignal): Promise<Opened | Ran> {
    return this.settled(this.submitWith(starter, "open", { bytes: shared([bytes]) }, signal));
  }

  run(job: Omit<RunJob, "limits" | "dataDir">, signal: AbortSignal): Promise<Ran> {
    return this.settled(this.submit("run", job, signal));
  }

  /** The job can call `functions` on this thread while it runs. */
  async submitWith<T, F extends Functions<F>>(
    functions: F,
    name: string,
    job: object,
    signal: AbortSignal,
  ): Promise<T> {
    const { port1, port2: port } = new MessageChannel();
    offer(port1, functions);
    try {
      return await this.submit(name, { ...job, port }, signal, [port]);
    } finally {
      port1.close();
    }
  }

  private async settled<T extends object>(job: Promise<T | Failure>): Promise<T> {
    const outcome = await job;
    if (!("error" in outcome)) return outcome;
    if (outcome.trace) this.log.write("error", `internal error: ${outcome.trace}`);
    if (outcome.trace && isOutdated()) throw outdated();
    throw new Fault(outcome.error.code, outcome.error.message, outcome.error.data);
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    const threads = new Piscina({
      filename: workerFile(),
      minThreads: this.isPreloaded ? 1 : 0,
      workerData: this.isPreloaded ? { limits: this.limits, dataDir: this.dataDir } : undefined,
      // At least two, so that one client's long job does not hold up every other large one.
      maxThreads: Math.max(2, Math.min(4, availableParallelism() - 1)),
      idleTimeout: IDLE_MS,
      atomics: "disabled",
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB, maxYoungGenerationSizeMb: 96 },
    });
    return threads.on("error", (error: unknown) => {
      this.log.write("error", `a worker failed: ${systemCode(error) ?? traceOf(error)}`);
      if (threads.threads.length > 0) return;
      // None could even load, and the jobs that are waiting would wait out their deadlines.
      this.threads = undefined;
      void threads.destroy();
    });
  }

  private async submit<T>(
    name: string,
    job: object,
    signal: AbortSignal,
    transferList: MessagePort[] = [],
  ): Promise<T> {
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const deadline = setTimeout(abort, this.limits.jobSeconds * 1000);
    signal.addEventListener("abort", abort);
    try {
      if (signal.aborted) abort();
      this.threads ??= this.start();
      const threads = await this.threads.catch((error) => {
        this.threads = undefined;
        throw error;
      });
      const outcome = await threads.run(
        { ...job, limits: this.limits, dataDir: this.dataDir },
        { name, signal: stop.signal, transferList },
      );
      // It has loaded something that takes longer to load than to use, so from now on one worker stays.
      if (outcome.isWorthKeeping) threads.options.minThreads = 1;
      return outcome;
    } catch (error) {
      if (stop.signal.aborted) throw signal.aborted ? cancelled() : overLimit("jobSeconds", this.limits);
      if (isOutdated()) throw outdated();
      const cause = systemCode(error) ?? "it stopped";
      this.log.write("error", `a worker failed: ${systemCode(error) ?? traceOf(error)}`);
      throw new Fault(ErrorCode.OverLimit, `The worker for this call ran out of memory or other resources (${cause})`, {
        limit: "worker",
      });
    } finally {
      clearTimeout(deadline);
      signal.removeEventListener("abort", abort);
    }
  }
}
