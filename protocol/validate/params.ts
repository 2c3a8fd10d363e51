import { ErrorCode, Fault, invalidAt, invalidParams, quoted } from "../errors.js";
import { type Limits, overLimit } from "../limits.js";
import { METHODS, type MethodName } from "../methods/index.js";
import { checker } from "../schemas/named.js";
import { explain, isObject } from "./explain.js";
import { didYouMean } from "./suggest.js";

const checkers = new Map(Object.entries(METHODS).map(([name, method]) => [name, checker(() => method.params)]));

/**
 * Refuses what would overflow a recursive reader, before any reads it. An array of children is not a level of its
 * own, so the limit counts nodes. zod skips a `__proto__` key unchecked, so that is refused here too.
 */
export function checkNesting(value: object, limits: Limits, depth = 0): void {
  if (depth > limits.depth) throw overLimit("depth", limits);
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && item !== null) checkNesting(item, limits, depth + 1);
    return;
  }
  for (const key in value) {
    if (key === "__proto__") throw invalidAt(undefined, 'no key may be named "__proto__"');
    const item = (value as Record<string, unknown>)[key];
    if (typeof item === "object" && item !== null) checkNesting(item, limits, Array.isArray(item) ? depth : depth + 1);
  }
}

export function checkMethod(method: string): asserts method is MethodName {
  if (checkers.has(method)) return;
  throw new Fault(ErrorCode.MethodNotFound, `No method ${quoted(method)}${didYouMean(method, checkers.keys())}`);
}

/** Returns params that the method's schema accepts, or throws what is wrong with them. */
export function checkParams(method: MethodName, given: unknown, limits: Limits): object {
  const params = given === undefined || (Array.isArray(given) && given.length === 0) ? {} : given;
  if (!isObject(params)) throw invalidAt(undefined, "params must be an object with named fields");
  checkNesting(params, limits);
  if (checkers.get(method)?.(params)) return params;
  throw invalidParams(explain(METHODS[method].params, params));
}
