import type { Budget } from "../budget.js";
import { linebreak } from "../libraries.js";

/** How good a place is to start a line. A lesser one is used only when the line has no better. */
export const Rank = { none: 1, lastResort: 2, boundSpace: 3, good: 4 } as const;

/** Scripts that are written without spaces, which UAX #14 leaves to a dictionary: Thai, Lao, Burmese and Khmer. */
const UNSPACED = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff\ua9e0-\ua9ff\uaa60-\uaa7f]{2,}/g;
const LETTER = /\p{L}/u;
const LETTER_OR_MARK = /[\p{L}\p{M}]/u;
const HANGUL = /[\u1100-\u11ff\u3130-\u318f\ua960-\ua97f\uac00-\ud7ff]+/g;

/** A URL or a path that begins as one, in any script; or a stretch of alphabets and ASCII; or a wide number. */
const TOKEN =
  /^[("'`<[]*(?:[a-z]{2,20}:\/\/|[~.]{0,2}\/|[a-z]:\\)[^\u3000-\u303f\uff00-\uff65]*|[!-~\u00c0-\u052f]{2,}|[０-９]{2,}/gi;
/** All of such a word is one token. */
const ASCII_WORD = /^[!-~]{2,}$/;
/** What makes a hyphen part of a name, and not of a compound word. */
const TECHNICAL = /^[!-/:-@[-`{-~]{0,9}[-/]|[\\@=_]|\/.*[/.]\w|\w[.:]\w{2}/;
const COMPOUND = /^[\p{L}\p{M}\p{N}]-\p{L}$/u;
/** It begins by looking for a mark, which is much quicker than looking back for a letter. */
const PUNCTUATION = /(?=[-/\\_.,:;=&?#@+|])(?<=[\p{L}\p{N}])(?![.,]\d)[-/\\_.,:;=&?#@+|]+(?=[\p{L}\p{N}])/gu;

/** The segmenter is quadratic, so it gets slices; the last words of each may be cut short, and are read again. */
const [SLICE, SLICE_MARGIN] = [400, 50];
/** For each character, in the budget's pieces. */
const DICTIONARY_EFFORT = 10;

let segmenter: Intl.Segmenter | undefined;

function markDictionaryWords(run: string, ranks: Uint8Array, rank: number, budget: Budget): void {
  segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  for (let start = 0, reached = 0; start < run.length; start = reached > start ? reached : start + SLICE) {
    const slice = run.slice(start, start + SLICE);
    const isLast = start + SLICE >= run.length;
    budget.work(slice.length * DICTIONARY_EFFORT);
    for (const { index } of segmenter.segment(slice)) {
      if (!isLast && index > SLICE - SLICE_MARGIN) break;
      reached = start + index;
      if (index > 0 && LETTER.test(slice.charAt(index)) && LETTER_OR_MARK.test(slice.charAt(index - 1)))
        ranks[reached] = rank;
    }
    if (isLast) return;
  }
}

function demote(ranks: Uint8Array, from: number, to: number, isSpared?: (offset: number) => boolean): void {
  for (let offset = from; offset < to; offset++)
    if (ranks[offset] === Rank.good && !isSpared?.(offset)) ranks[offset] = Rank.lastResort;
}

/** What people copy stays whole while it fits on a line, and otherwise breaks after its punctuation. */
function tailorToken(token: string, ranks: Uint8Array): void {
  const isProse = token.length < 200 && !TECHNICAL.test(token);
  demote(ranks, 1, token.length, (offset) => isProse && COMPOUND.test(token.slice(offset - 2, offset + 1)));
  for (PUNCTUATION.lastIndex = 0; PUNCTUATION.test(token); )
    if (ranks[PUNCTUATION.lastIndex] === Rank.none) ranks[PUNCTUATION.lastIndex] = Rank.lastResort;
}

/**
 * Ranks each offset of a text that has no spaces, by UAX #14 and its tailoring for terminals. With | for a good
 * break and : for a last resort:
 *
 *   well-|known    --dry-:run    src/:main.:ts    wait:—|no    日|本|語    한:국:어    ภาษา|ไทย
 */
export function rankWord(word: string, ranks: Uint8Array, budget: Budget): void {
  budget.work(word.length);
  ranks.fill(Rank.none);
  const breaker = new (linebreak().LineBreaker)(word);
  for (let found = breaker.nextBreak(); found && found.position < word.length; found = breaker.nextBreak())
    ranks[found.position] = word[found.position] === "—" ? Rank.lastResort : Rank.good;
  if (ASCII_WORD.test(word)) {
    tailorToken(word, ranks);
    return;
  }
  // A writer who puts zero-width spaces between words knows better than the dictionary.
  const rank = word.includes("\u200b") ? Rank.lastResort : Rank.good;
  for (const { index, 0: run } of word.matchAll(UNSPACED))
    markDictionaryWords(run, ranks.subarray(index), rank, budget);
  for (const { index, 0: run } of word.matchAll(HANGUL)) demote(ranks, index, index + run.length + 1);
  for (const { index, 0: token } of word.matchAll(TOKEN)) tailorToken(token, ranks.subarray(index));
}

/** Marks that end what is before them, though UAX #14 lets them follow a space onto a new line. */
const TRAILING_MARK = /^[।॥ๆໆ។៕ៗ၊။]/;
/** Such as .profile, /etc or !important: a name, and not punctuation. */
const MARKED_NAME = /^[!-~]*\w/;

/** Whether a space is better not broken at, as in the French « oui » ! Each side is the few characters beside it. */
export function isBoundSpace(before: string, after: string): boolean {
  if (TRAILING_MARK.test(after)) return true;
  const breaker = new (linebreak().LineBreaker)(`${before} ${MARKED_NAME.test(after) ? "a" : after}`);
  let position = 0;
  while (position <= before.length) position = breaker.nextBreak()?.position ?? Number.POSITIVE_INFINITY;
  return position !== before.length + 1;
}
