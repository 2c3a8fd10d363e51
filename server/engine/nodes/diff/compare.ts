import type { Budget } from "../../budget.js";
import { diff } from "../../libraries.js";
import { sum } from "../../math.js";
import { patchLines } from "../../read/patch/index.js";
import type { Hunk, PatchLine, Sign } from "../../read/patch/types.js";
import type { Interval } from "../../text/runs.js";

/** Comparing takes the square of the number of differences. Past these, all of one replaces all of the other. */
const [MOST_CHANGED_LINES, MOST_CHANGED_WORDS] = [2000, 40];
/** Lines with less than this in common are different lines, and not one that was edited. */
const LEAST_SHARED = 0.4;
const LONGEST_COMPARED = 2000;
/** A line's partner is looked for among this many, and is at least this like it. */
const NEARBY = 12;
const LEAST_ALIKE = 0.5;
const WORD = /[\p{L}\p{M}\p{N}_]+|\s+|./gsu;

function hunkOf(oldStart: number, newStart: number, written: string[]): Hunk {
  const lines: PatchLine[] = [];
  for (const [at, line] of written.entries()) {
    const sign = line[0] as Sign;
    const lacksNewline = written[at + 1]?.[0] === "\\";
    if (line[0] !== "\\") lines.push({ at, sign, signs: sign, text: line.slice(1), lacksNewline });
  }
  const ranges = [
    { start: oldStart, count: sum(lines, ({ sign }) => Number(sign !== "+")) },
    { start: newStart, count: sum(lines, ({ sign }) => Number(sign !== "-")) },
  ];
  return { at: 0, ranges, heading: "", wordDiff: "none", lines, isShort: false };
}

function signedLines(text: string, sign: Sign): string[] {
  const lines = patchLines(text).map((line) => sign + line);
  return text === "" || text.endsWith("\n") ? lines : [...lines, "\\"];
}

export function hunksBetween(before: string, after: string, context: number, budget: Budget): Hunk[] {
  const size = before.length + after.length;
  budget.claimText(size);
  budget.work(size * 10);
  budget.expectEach(/\n/g, before + after, 3);
  const options = { context, maxEditLength: MOST_CHANGED_LINES };
  const patch = diff().structuredPatch("", "", before, after, "", "", options);
  if (!patch) return [hunkOf(1, 1, [...signedLines(before, "-"), ...signedLines(after, "+")])];
  return patch.hunks.map(({ oldStart, newStart, lines }) => hunkOf(oldStart, newStart, lines));
}

/** Dice's coefficient: 1 for the same words, and 0 for none in common. */
function likeness(one: ReadonlySet<string>, other: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of one) if (other.has(word)) shared++;
  return (2 * shared) / (one.size + other.size || 1);
}

/** Which added line each removed line became, as pairs of indexes in order. Not every line has a partner. */
export function partnersOf(old: string[], fresh: string[], budget: Budget): [number, number][] {
  if (old.length === 0 || fresh.length === 0) return [];
  if (old.length === 1 && fresh.length === 1) return [[0, 0]];
  const wordsOf = (text: string): Set<string> => new Set(text.slice(0, LONGEST_COMPARED).match(/[\p{L}\p{N}_]+|\S/gu));
  const oldWords = old.map(wordsOf);
  const freshWords = fresh.map(wordsOf);
  const pairs: [number, number][] = [];
  let next = 0;
  for (const [index, words] of oldWords.entries()) {
    budget.work(NEARBY * (words.size + 1));
    const scores = freshWords.slice(next, next + NEARBY).map((other) => likeness(words, other));
    const best = Math.max(0, ...scores);
    // The nearest that is almost as good, so that one far line does not leave all between without partners.
    const found = scores.findIndex((score) => score >= Math.max(LEAST_ALIKE, best - 0.15));
    if (found < 0) continue;
    const partner = freshWords[next + found] as Set<string>;
    const rivals = oldWords.slice(index + 1, index + NEARBY);
    if (rivals.some((rival) => likeness(rival, partner) > (scores[found] as number) + 0.15)) continue;
    pairs.push([index, next + found]);
    next += found + 1;
  }
  return pairs.length === 0 && old.length === fresh.length ? old.map((_text, index) => [index, index]) : pairs;
}

/** The indent that two lines share is a word of its own, so that only the rest of it counts as changed. */
function wordsAfter(indent: number, text: string): string[] {
  return [text.slice(0, indent), ...(text.slice(indent).match(WORD) ?? [])];
}

function sharedIndent(old: string, fresh: string): number {
  let length = 0;
  while (old[length] === fresh[length] && (old[length] === " " || old[length] === "\t")) length++;
  return length;
}

/** What is only in the old line and only in the new; undefined if they are too unlike for that to help. */
export function changedWords(old: string, fresh: string, budget: Budget): [Interval[], Interval[]] | undefined {
  if (Math.max(old.length, fresh.length) > LONGEST_COMPARED) return undefined;
  budget.work(200 + (old.length + fresh.length) * 4);
  const indent = sharedIndent(old, fresh);
  const changes = diff().diffArrays(wordsAfter(indent, old), wordsAfter(indent, fresh), {
    maxEditLength: MOST_CHANGED_WORDS,
  });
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
