import type { RE2JS } from "re2js";
import { at, invalidAt, messageOf, type Path, printable } from "../../../protocol/errors.js";
import type { Search } from "../../../protocol/schemas/markup.js";
import type { Budget } from "../budget.js";
import { re2 } from "../libraries.js";
import type { Interval } from "./runs.js";

export interface Match extends Interval {
  /** For a pattern: the whole match, then each group. */
  groups?: string[];
}

function literalMatches(haystack: string, needle: string, budget: Budget): Match[] {
  budget.work(haystack.length / 16);
  const matches: Match[] = [];
  for (let start = haystack.indexOf(needle); start >= 0; start = haystack.indexOf(needle, start + needle.length)) {
    budget.claim(2);
    matches.push({ start, end: start + needle.length });
  }
  return matches;
}

/** `path` is of what has the pattern. */
export function compiledPattern(pattern: string, flags: number, budget: Budget, path: Path): RE2JS {
  // A counted repeat is compiled by copying, so a short pattern can be a long program.
  const copies = (pattern.match(/\d+(?=,?\})/g) ?? []).reduce(
    (product, count) => Math.min(1000, product * (+count || 1)),
    1,
  );
  budget.work(pattern.length * copies * 30);
  try {
    return re2().RE2JS.compile(pattern, flags);
  } catch (error) {
    throw invalidAt(at(path, "pattern"), `not an RE2 pattern: ${printable(messageOf(error), 200)}`);
  }
}

function patternMatches(haystack: string, pattern: string, ignoreCase: boolean, budget: Budget, path: Path): Match[] {
  const { MULTILINE, CASE_INSENSITIVE } = re2().RE2JS;
  const compiled = compiledPattern(pattern, MULTILINE | (ignoreCase ? CASE_INSENSITIVE : 0), budget, path);
  budget.work(haystack.length * compiled.programSize());
  const matcher = compiled.matcher(haystack);
  const groupCount = compiled.groupCount() + 1;
  const matches: Match[] = [];
  while (matcher.find()) {
    budget.claim(2 + groupCount);

    const groups = Array.from({ length: groupCount }, (_, group) => matcher.group(group) ?? "");
    matches.push({ start: matcher.start(), end: matcher.end(), groups });
  }
  return matches;
}

/** Every match, in order and without overlaps. A pattern such as `^` gives empty ones. */
export function findAll(haystack: string, search: string | Search, budget: Budget, path: Path): Match[] {
  if (typeof search === "string") return literalMatches(haystack, search.toWellFormed(), budget);
  const { text, pattern, ignoreCase = false } = search;
  if (pattern !== undefined && text === undefined) return patternMatches(haystack, pattern, ignoreCase, budget, path);
  if (text === undefined || pattern !== undefined) throw invalidAt(path, "give either text or pattern");
  if (!ignoreCase) return findAll(haystack, text, budget, path);
  return patternMatches(haystack, re2().RE2JS.quote(text), true, budget, path).map(({ start, end }) => ({
    start,
    end,
  }));
}
