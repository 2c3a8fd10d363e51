// What an answer has to be: given at all, and of a pattern.

import { at, invalidAt, type Path } from "../../../protocol/errors.js";
import { DEFAULT_LIMITS } from "../../../protocol/limits.js";
import { Budget, Outgrown } from "../budget.js";
import { compiledPattern } from "../text/search.js";
import type { Answer, Fields } from "./prompt.js";

/** Both happen on the main thread. The guess at compiling multiplies counts that only add, so it is far too high. */
const MOST_COMPILING = 10_000_000;
const MOST_MATCHING = 2_000_000;

export type Requirements = Pick<Fields, "required" | "pattern" | "patternHint">;

function compiled(pattern: string, path: Path): ReturnType<typeof compiledPattern> {
  try {
    return compiledPattern(pattern, 0, new Budget(DEFAULT_LIMITS, MOST_COMPILING), path);
  } catch (error) {
    throw error instanceof Outgrown
      ? invalidAt(at(path, "pattern"), "the pattern is too large to check; use smaller repeat counts")
      : error;
  }
}

export function checkPattern({ pattern }: Requirements, path: Path): void {
  if (pattern !== undefined) compiled(pattern, path);
}

/** Why an answer will not do. As in a web form, an empty text that is not required passes any pattern. */
export function problemWith(
  { value, query }: Answer,
  { required, pattern, patternHint }: Requirements,
): string | undefined {
  const answer = query ?? value;
  if (required && answer === false) return "This has to be accepted";
  if (required && Array.isArray(answer) && answer.length === 0) return "Choose at least one";
  if (typeof answer !== "string") return undefined;
  if (required && answer.trim() === "") return "An answer is required";
  if (pattern === undefined || answer === "") return undefined;
  const program = compiled(pattern, undefined);
  if (answer.length * program.programSize() > MOST_MATCHING) return "That is too long to check";
  return program.matches(answer) ? undefined : (patternHint ?? `That does not match ${pattern}`);
}
