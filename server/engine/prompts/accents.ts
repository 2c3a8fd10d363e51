// Makes text fit to search: in lower case, and without the accents that a query may leave out.

import type { Interval } from "../text/runs.js";

const NOT_ASCII = /[^\0-\x7f]/;
/** A character that is not ASCII or has marks, with those marks. Hangul's vowels and finals count as marks. */
const COMPOSED = /(?:[^\0-\x7f]|.(?=\p{M}))(?:\p{M}|[\u1160-\u11ff])*/gu;
/** Elsewhere a mark makes another letter, as in й, が and कि. */
const HAS_ACCENTS = /^[\p{Script=Latin}\p{Script=Greek}ёЁ]/u;
/** Stress marks, and the vowel points of Hebrew and Arabic, which most writing leaves out. */
const OPTIONAL_MARKS = /\u0301|[\u0591-\u05bd]|\u05bf|\u05c1|\u05c2|\u05c7|[\u064b-\u0652]/g;
/** Letters that Unicode does not take apart. */
const SPELLINGS = new Map(
  Object.entries({
    ß: "ss",
    æ: "ae",
    œ: "oe",
    þ: "th",
    ø: "o",
    ł: "l",
    đ: "d",
    ð: "d",
    ħ: "h",
    ŧ: "t",
    ŋ: "n",
    ƒ: "f",
    ɨ: "i",
    ƶ: "z",
    ɓ: "b",
    ɗ: "d",
    ƙ: "k",
    ɛ: "e",
    ɔ: "o",
    ə: "e",
    ı: "i",
    ς: "σ",
  }),
);
const MOST_KNOWN = 20_000;
const LONGEST_KNOWN = 4;
const known = new Map<string, string>();

function bareLetter(letter: string): string {
  const remembered = known.get(letter);
  if (remembered !== undefined) return remembered;
  const whole = letter.normalize("NFC");
  const stripped = HAS_ACCENTS.test(whole)
    ? whole.normalize("NFKD").replace(/\p{M}/gu, "")
    : whole.replace(OPTIONAL_MARKS, "");
  const lower = stripped.toLowerCase();
  const bare = SPELLINGS.get(lower) ?? lower;
  if (known.size < MOST_KNOWN && letter.length <= LONGEST_KNOWN) known.set(letter, bare);
  return bare;
}

export function unaccented(text: string): string {
  return (NOT_ASCII.test(text) ? text.replace(COMPOSED, bareLetter) : text).toLowerCase();
}

/**
 * Takes intervals of `unaccented(text)` back to the text. Each grows to whole letters:
 *
 *   stra[s]se   is   Stra[ß]e
 */
export function inOriginal(text: string, intervals: Interval[]): Interval[] {
  if (!NOT_ASCII.test(text)) return intervals;
  const sources: Interval[] = [];
  let offset = 0;
  const copyUpTo = (end: number): void => {
    for (; offset < end; offset++) sources.push({ start: offset, end: offset + 1 });
  };
  for (const { 0: letter, index } of text.matchAll(COMPOSED)) {
    copyUpTo(index);
    offset += letter.length;
    for (let unit = bareLetter(letter).length; unit > 0; unit--) sources.push({ start: index, end: offset });
  }
  copyUpTo(text.length);
  return intervals.map(({ start, end }) => ({ start: sources[start]?.start ?? 0, end: sources[end - 1]?.end ?? 0 }));
}
