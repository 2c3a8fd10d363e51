/** The part of the registry that a worker loads: the pure handlers, and nothing that needs the daemon's state. */

import type { Limits } from "../../protocol/limits.js";
import { Themes } from "../state/themes.js";
import type { WorkerRegistry } from "../workers/registry.js";
import type { FrameSlot } from "./handler.js";
import { pack, routingOf } from "./packing.js";
import { isPure, type PureMethod, runPure } from "./pure.js";

let themes: Themes | undefined;

/** A worker reads saved themes for itself, since a node may name one. It serves only one daemon. */
export function themesIn(dataDir: string, limits: Limits): Themes {
  themes ??= new Themes(dataDir, limits);
  return themes;
}

export const WORKER_REGISTRY: WorkerRegistry = {
  isPure,
  pack,
  routingOf,
  runPure: (method: PureMethod, params, { setting, state }, budget, dataDir) =>
    runPure(method, params, setting, budget, state as FrameSlot, themesIn(dataDir, budget.limits).find),
};
