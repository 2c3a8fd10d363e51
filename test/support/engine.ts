import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../protocol/limits.js";
import { checkParams } from "../../protocol/validate/params.js";
import { Budget } from "../../server/engine/budget.js";
import { DEFAULT_PROFILE, overlayProfile } from "../../server/engine/profile.js";
import { NO_THEME } from "../../server/engine/style/theme.js";
import { builtInTheme } from "../../server/engine/theme/built-in.js";
import { runPure } from "../../server/methods/pure.js";

/** A pure method in this process, for tests that make thousands of calls. */
export function engine(method, given, frame = { screen: undefined }) {
  const params = checkParams(method, JSON.parse(JSON.stringify(given)), DEFAULT_LIMITS);
  const profile = overlayProfile(DEFAULT_PROFILE, params.profile ?? {}, DEFAULT_LIMITS);
  return runPure(
    method,
    params,
    { profile, theme: builtInTheme(params.theme) ?? NO_THEME },
    new Budget(DEFAULT_LIMITS),
    frame,
    (name) => builtInTheme(name) ?? NO_THEME,
  );
}

/** GESSO_RUNS multiplies the number of cases, and GESSO_SEED chooses others. */
export function holds(property, runs = 300) {
  return fc.assert(property, {
    seed: Number(process.env.GESSO_SEED ?? 1),
    numRuns: runs * Number(process.env.GESSO_RUNS ?? 1),
  });
}
