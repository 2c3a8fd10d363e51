// Words a method's error in terms of the flags that the user typed.

import type { GivenFlag } from "../../../protocol/commands/arguments.js";
import { camelCase } from "../../../protocol/commands/flags.js";
import { ErrorCode, Fault, issuesOf, messageOf, type PathKey } from "../../../protocol/errors.js";

/** The flag that put a value in the params: the last along the path that sets such a param, and to such a value. */
function flagAt(path: PathKey[], params: unknown, flags: ReadonlyMap<string, GivenFlag>): GivenFlag | undefined {
  const found = path.reduce((value, key) => (value as Record<PathKey, unknown> | undefined)?.[key], params);
  for (const key of path.toReversed()) {
    for (const [name, given] of flags) {
      const holdsIt = typeof found !== "string" || String(given.value).includes(found);
      if (holdsIt && (given.flag.sets ?? [camelCase(name)]).includes(String(key))) return given;
    }
  }
  return undefined;
}

/** Rewrites a method's complaint about `content.width` as one about `-w`. */
export function inTermsOfFlags(error: unknown, params: unknown, flags: ReadonlyMap<string, GivenFlag>): unknown {
  const issues = issuesOf(error)?.map(({ path, message }) => {
    const typed = flagAt(path, params, flags)?.typed;
    return { path: typed ? [typed] : path, message };
  });
  return issues ? new Fault(ErrorCode.InvalidParams, messageOf(error), { issues }) : error;
}

export function describe(error: unknown): string {
  const lines = issuesOf(error)?.map(({ path, message }) =>
    path.length > 0 ? `${path.join(".")}: ${message}` : message,
  );
  return lines ? [...new Set(lines)].join("\n  ") : messageOf(error);
}
