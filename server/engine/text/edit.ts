import { at } from "../../../protocol/errors.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Budget } from "../budget.js";
import { clamp } from "../math.js";
import { PLAIN } from "../style/pen.js";
import { stripControls } from "./escapes.js";
import type { Ruler } from "./ruler.js";
import { addRun, lengthIn, locate, plainText, type Run, RunCursor } from "./runs.js";
import { findAll, type Match } from "./search.js";

export function slice(runs: readonly Run[], { start, end, unit = "cell" }: Params<"text.slice">, ruler: Ruler): Run[] {
  const text = plainText(runs);
  const length = lengthIn(text, unit, ruler);
  const position = (given: number): number => clamp(given < 0 ? length + given : given, 0, length);
  const [first, last] = [position(start), position(end ?? length)];
  if (first >= last) return [];
  const from = locate(text, first, unit, ruler);
  const to = locate(text, last, unit, ruler);
  const wholeEnd = last === length ? text.length : to.past > 0 ? to.previous : to.offset;
  const cursor = new RunCursor(runs);
  const result: Run[] = [];
  addRun(result, " ".repeat(Math.min(from.past, last - first)), cursor.penAt(from.previous) ?? PLAIN);
  cursor.copy(from.offset, wholeEnd, result);
  if (to.past > 0 && wholeEnd >= from.offset) {
    addRun(result, " ".repeat(ruler.width(text.slice(wholeEnd, to.offset)) - to.past), cursor.penAt(wholeEnd) ?? PLAIN);
  }
  return result;
}

export function outdent(runs: readonly Run[], options: Params<"text.outdent">, budget: Budget): Run[] {
  const text = plainText(runs);
  budget.claimText(text.length);
  const lines = text.split("\n");
  const indentOf = (line: string): number => line.search(/[^ \t]|$/);
  const isBlank = (line: string): boolean => indentOf(line) === line.length;
  let shared = Number.POSITIVE_INFINITY;
  for (const line of lines) if (!isBlank(line)) shared = Math.min(shared, indentOf(line));
  const first = options.trimLeadingNewline !== false && lines.length > 1 && isBlank(lines[0] ?? "") ? 1 : 0;
  const trimsEnd = options.trimTrailingNewline !== false && lines.length > first + 1 && isBlank(lines.at(-1) ?? "");
  const last = lines.length - (trimsEnd ? 2 : 1);
  const cursor = new RunCursor(runs);
  const result: Run[] = [];
  let offset = 0;
  for (const [index, line] of lines.entries()) {
    const end = offset + line.length + (index < last ? 1 : 0);
    if (index >= first && index <= last) cursor.copy(offset + Math.min(shared, line.length), end, result);
    offset += line.length + 1;
  }
  return result;
}

function expand(template: string, { groups }: Match, budget: Budget): string {
  budget.claimText(template.length);
  if (!groups) return template;
  return template.replace(/\$([$&]|\d\d?)/g, (whole, name: string) => {
    const text = name === "$" ? "$" : (groups[name === "&" ? 0 : Number(name)] ?? whole);
    budget.claimText(text.length);
    return text;
  });
}

/** A replacement takes the style of the first character that it replaces. */
export function replace(
  runs: readonly Run[],
  { replacements, ignore = [] }: Params<"text.replace">,
  budget: Budget,
): Run[] {
  const text = plainText(runs);
  const candidates = replacements.flatMap((replacement, index) => {
    const template = stripControls(replacement.with);
    const path = at(at(undefined, "replacements"), index);
    return findAll(text, replacement, budget, path).map((match) => ({
      match,
      template,
      size: match.end - match.start,
    }));
  });
  const taken = new Uint8Array(text.length);
  budget.work((ignore.length * text.length) / 256);
  for (const [start, end] of ignore) taken.fill(1, start, end);
  // An empty match is an insertion, which may touch what is taken but not fall inside it.
  const isFree = (start: number, end: number): boolean =>
    start === end ? !(taken[start - 1] && taken[start]) : !taken.subarray(start, end).includes(1);
  const chosen = candidates
    .sort((a, b) => b.size - a.size || a.match.start - b.match.start)
    .filter(({ match: { start, end } }) => isFree(start, end) && taken.fill(1, start, end))
    .sort((a, b) => a.match.start - b.match.start || a.size - b.size);

  const cursor = new RunCursor(runs);
  const result: Run[] = [];
  let offset = 0;
  for (const { match, template } of chosen) {
    cursor.copy(offset, match.start, result);
    addRun(result, expand(template, match, budget), cursor.penAt(match.start) ?? PLAIN);
    offset = match.end;
  }
  return cursor.copy(offset, text.length, result);
}
