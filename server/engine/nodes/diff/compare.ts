import type { Budget } from "../../budget.js";
import { diff } from "../../libraries.js";
import { sum } from "../../math.js";
import type { Hunk, PatchLine, Sign } from "../../read/patch.js";
import type { Interval } from "../../text/runs.js";

/** Comparing takes the square of the number of differences. Past these, all of one replaces all of the other. */
const [MOST_CHANGED_LINES, MOST_CHANGED_WORDS] = [2000, 40];
/** Lines with less than this in common are different lines, and not one that was edited. */
const LEAST_SHARED = 0.4;
const LONGEST_COMPARED = 2000;
const WORD = /[\p{L}\p{M}\p{N}_]+|\s+|./gsu;

function linesOf(text: string, sign: Sign): PatchLine[] {
  return text === ""
    ? []
    : text
        .replace(/\n$/, "")
        .split("\n")
        .map((line) => ({ sign, text: line }));
}

export function hunksBetween(before: string, after: string, context: number, budget: Budget): Hunk[] {
  const size = before.length + after.length;
  budget.claimText(size);
  budget.work(size * 10);
  budget.expectEach(/\n/g, before + after, 3);
  const options = { context, maxEditLength: MOST_CHANGED_LINES };
  const patch = diff().structuredPatch("", "", before, after, "", "", options);
  if (!patch)
    return [{ oldStart: 1, newStart: 1, heading: "", lines: [...linesOf(before, "-"), ...linesOf(after, "+")] }];
  return patch.hunks.map(({ oldStart, newStart, lines }) => ({
    oldStart,
    newStart,
    heading: "",
    lines: lines
      .map((line, index) => ({
        sign: line[0] as Sign,
        text: line.slice(1),
        lacksNewline: lines[index + 1]?.[0] === "\\",
      }))
      .filter(({ sign }) => "+- ".includes(sign)),
  }));
}

/** What is only in the old line and only in the new; undefined if they are too unlike for that to help. */
export function changedWords(old: string, fresh: string, budget: Budget): [Interval[], Interval[]] | undefined {
  if (Math.max(old.length, fresh.length) > LONGEST_COMPARED) return undefined;
  budget.work(200 + (old.length + fresh.length) * 4);
  const wordsOf = (text: string): string[] => text.match(WORD) ?? [];
  const changes = diff().diffArrays(wordsOf(old), wordsOf(fresh), { maxEditLength: MOST_CHANGED_WORDS });
  if (!changes) return undefined;
  const only = (text: string, own: "removed" | "added", other: "removed" | "added"): Interval[] => {
    const intervals: Interval[] = [];
    let start = 0;
    for (const change of changes.filter((each) => !each[other])) {
      const [end, last] = [start + sum(change.value, (word) => word.length), intervals.at(-1)];
      // Words with only a space between them are one change.
      if (change[own] && last && text.slice(last.end, start).trim() === "") last.end = end;
      else if (change[own]) intervals.push({ start, end });
      start = end;
    }
    return intervals;
  };
  const shared = sum(changes, ({ added, removed, value }) => (added || removed ? 0 : value.join("").trim().length));
  if (shared < LEAST_SHARED * Math.min(old.trim().length, fresh.trim().length) || shared === 0) return undefined;
  return [only(old, "removed", "added"), only(fresh, "added", "removed")];
}
