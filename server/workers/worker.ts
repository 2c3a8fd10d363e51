/** A worker's entry point, and the only file here that knows the methods. The pool calls its exports by name. */

import { setImmediate as nextTurn } from "node:timers/promises";
import { move, transferableSymbol, valueSymbol, workerData } from "piscina";
import { DEFAULT_LIMITS } from "../../protocol/limits.js";
import { checkParams } from "../../protocol/validate/params.js";
import { hasGrammars } from "../engine/code/grammars.js";
import { loadLibraries } from "../engine/libraries.js";
import { DEFAULT_PROFILE } from "../engine/profile.js";
import { NO_THEME } from "../engine/style/theme.js";
import type { Finished, LargeCommand } from "../methods/command-on-worker.js";
import { SAMPLES } from "../methods/samples.js";
import { themesIn, WORKER_REGISTRY } from "../methods/worker-registry.js";
import { type DaemonOptions, IDLE_MS, type Outcome, type RunJob, runJob, unpack } from "./jobs.js";
import { type Opened, type OpenJob, open as openMessage } from "./large-message.js";

/** Hands a result's bytes over rather than copying them. */
function handedOver(given: Outcome | Opened): unknown {
  const outcome = { ...given, isWorthKeeping: hasGrammars() };
  if (!("result" in outcome && outcome.result instanceof Uint8Array)) return outcome;
  return move({ [transferableSymbol]: [outcome.result.buffer], [valueSymbol]: outcome });
}

export const open = async (job: OpenJob): Promise<unknown> => handedOver(await openMessage(WORKER_REGISTRY, job));

export const run = (job: RunJob): unknown => handedOver(runJob(WORKER_REGISTRY, unpack(job.json), job));

/** Most workers never run a command, and need not load them. */
export async function command(job: LargeCommand): Promise<Finished & { isWorthKeeping: boolean }> {
  const finished = await (await import("../methods/command-on-worker.js")).runLargeCommand(job);
  return { ...finished, isWorthKeeping: hasGrammars() };
}

export function readTheme({ name, dataDir, limits }: DaemonOptions & { name: string }): { isReadable: boolean } {
  try {
    themesIn(dataDir, limits).store.load(name);
    return { isReadable: true };
  } catch {
    return { isReadable: false };
  }
}

let isPreloaded = false;

/** Loads the libraries, and runs the samples that a worker can. A job that comes meanwhile runs between two of them. */
export async function preload(options: DaemonOptions): Promise<void> {
  if (isPreloaded) return;
  isPreloaded = true;
  loadLibraries();
  await import("../methods/command-on-worker.js");
  const setting = { profile: DEFAULT_PROFILE, theme: NO_THEME };
  for (const [method, sample] of SAMPLES) {
    const params = checkParams(method, sample, DEFAULT_LIMITS);
    if (WORKER_REGISTRY.isPure(method))
      runJob(WORKER_REGISTRY, params, { method, writesJson: true, setting, state: {}, ...options });
    await nextTurn();
  }
}

// The first worker may be ended, by a cancelled call or for being idle. Any that lives this long may be the one that stays.
if (workerData) setTimeout(preload, 1.5 * IDLE_MS, workerData).unref();
