/**
 * How a large value crosses to the main thread: as slices of JSON, which that parses over several turns.
 * A list or object that is too heavy for one slice is sent empty, and filled by those that follow:
 *
 *     {a: 1, b: [2, 3, 4], c: 5}      []     {"a": 1, "b": []}
 *                                     ["b"]  [2, 3]
 *                                     ["b"]  [4]
 *                                     []     {"c": 5}
 */

import { outweighs, weightOf } from "../../protocol/wire/weight.js";
import { Turns } from "../turns.js";

/** Well under a millisecond of parsing. */
const SLICE_WEIGHT = 4000;

type Key = string | number;
type Holder = Record<Key, unknown>;

export interface Slice {
  /** Leads to the list or object that it adds to. */
  path: Key[];
  json: string;
}

function* slicesAt(path: Key[], holder: object): Generator<Slice> {
  const isList = Array.isArray(holder);
  let entries: [Key, unknown][] = [];
  let weight = 0;
  const take = (): Slice => {
    const json = JSON.stringify(isList ? entries.map(([, item]) => item) : Object.fromEntries(entries));
    entries = [];
    weight = 0;
    return { path, json };
  };
  for (const [key, item] of isList ? holder.entries() : Object.entries(holder)) {
    if (outweighs(item, SLICE_WEIGHT)) {
      entries.push([key, Array.isArray(item) ? [] : {}]);
      yield take();
      yield* slicesAt([...path, key], item);
    } else {
      entries.push([key, item]);
      weight += weightOf(item);
      if (weight > SLICE_WEIGHT) yield take();
    }
  }
  if (entries.length > 0) yield take();
}

/** Of params that have been checked, and so have no key named `__proto__`. */
export const sliced = (params: object): Slice[] => [...slicesAt([], params)];

/** Puts the slices together. After many, whatever is done with the value has a turn of its own. */
export async function assembled<T extends object>(slices: Slice[]): Promise<T> {
  const turns = new Turns();
  const whole: Holder = {};
  for (const { path, json } of slices) {
    await turns.take();
    const holder = path.reduce((outer, key) => outer[key] as Holder, whole);
    if (Array.isArray(holder)) holder.push(...JSON.parse(json));
    else Object.assign(holder, JSON.parse(json));
  }
  if (slices.length > 1) await turns.giveWay();
  return whole as T;
}
