/** Long work in small steps, between which the main thread can serve other clients. */

import { outweighs } from "../../protocol/wire/weight.js";

/** Work that yields after each step, and ends with a value. */
export type Steps<T = void> = Generator<void, T>;

type Replacer = (key: string, value: unknown) => unknown;

/** What weighs no more than this is written in one piece. */
const PIECE_WEIGHT = 2000;
const STEP_CHARACTERS = 16_000;

/** Gives `take` the value's JSON, in pieces. `replacer` is JSON.stringify's, but must not depend on the key. */
export function* writeJson(given: unknown, take: (piece: string) => void, replacer?: Replacer): Steps {
  if (!outweighs(given, PIECE_WEIGHT)) return take(JSON.stringify(given, replacer));
  const value = (replacer ? replacer("", given) : given) as object;
  const isList = Array.isArray(value);
  let piece = isList ? "[" : "{";
  let comma = "";
  for (const [key, item] of isList ? value.entries() : Object.entries(value)) {
    if (!isList && item === undefined) continue;
    piece += isList ? comma : `${comma}${JSON.stringify(key)}:`;
    comma = ",";
    const isHeavy = outweighs(item, PIECE_WEIGHT);
    if (!isHeavy) piece += JSON.stringify(item, replacer) ?? "null";
    if (!isHeavy && piece.length < STEP_CHARACTERS) continue;
    take(piece);
    piece = "";
    yield;
    if (isHeavy) yield* writeJson(item, take, replacer);
  }
  take(piece + (isList ? "]" : "}"));
}

export function* jsonLength(value: unknown): Steps<number> {
  if (!outweighs(value, PIECE_WEIGHT)) return JSON.stringify(value).length;
  let length = 0;
  yield* writeJson(value, (piece) => (length += piece.length));
  return length;
}

/** The value's JSON, as parts of UTF-8. */
export function* jsonBytes(value: unknown, replacer?: Replacer): Steps<Uint8Array[]> {
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  yield* writeJson(value, (piece) => parts.push(encoder.encode(piece)), replacer);
  return parts;
}
