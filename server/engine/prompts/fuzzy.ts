// Matches and scores a menu's items against a query.

import type { Interval } from "../text/runs.js";

const AT_WORD_START = 8;
const CONSECUTIVE = 10;
const GAP = 3;
const WORST_GAP = 8;

/** Lower case of the same length, so that a match's offsets hold for the text itself. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function startsWord(text: string, index: number): boolean {
  const before = text.charCodeAt(index - 1);
  return index === 0 || (before < 0x80 && !(before >= 0x61 && before <= 0x7a) && !(before >= 0x30 && before <= 0x39));
}

/** Where a word is found whole: at the start of another, if it is anywhere. */
function wholeAt(text: string, word: string): number {
  const first = text.indexOf(word);
  for (let index = first; index >= 0; index = text.indexOf(word, index + 1)) if (startsWord(text, index)) return index;
  return first;
}

/**
 * How well a word's letters are found in order; undefined if they are not. They are taken as early as can be, and then
 * as late as still ends there, which closes the gaps:
 *
 *   ab in  a-x-a-b   is first  [a]-x-a-[b]   and then  a-x-[a]-[b]
 */
function scatteredScore(text: string, letters: readonly string[], found?: Interval[]): number | undefined {
  let end = 0;
  for (const letter of letters) {
    const index = text.indexOf(letter, end);
    if (index < 0) return undefined;
    end = index + letter.length;
  }
  let score = 0;
  for (let count = letters.length - 1, next = end; count >= 0; count--) {
    const letter = letters[count] as string;
    const start = text.lastIndexOf(letter, next - letter.length);
    const gap = next - start - letter.length;
    score +=
      (startsWord(text, start) ? AT_WORD_START : 0) + (gap === 0 ? CONSECUTIVE : -Math.min(GAP + gap, WORST_GAP));
    found?.push({ start, end: start + letter.length });
    next = start;
  }
  return score;
}

/** Higher is better. `found` is given what matched, in no order. */
export type Matcher = (text: string, found?: Interval[]) => number | undefined;

/** Both texts are `unaccented`. Each word of a fuzzy query has to match, in any order; any other is one piece of text. */
export function matcherFor(query: string, isFuzzy: boolean): Matcher {
  const words = (isFuzzy ? query.split(" ").filter(Boolean) : [query]).map((word) => ({ word, letters: [...word] }));
  return (text, found) => {
    let total = 0;
    for (const { word, letters } of words) {
      const start = wholeAt(text, word);
      const whole = (CONSECUTIVE + AT_WORD_START / 2) * letters.length + (startsWord(text, start) ? AT_WORD_START : 0);
      if (start >= 0) found?.push({ start, end: start + word.length });
      const score = start >= 0 ? whole : isFuzzy ? scatteredScore(text, letters, found) : undefined;
      if (score === undefined) return undefined;
      total += score;
    }
    return total;
  };
}
