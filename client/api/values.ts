// A program's own values, as JSON can carry them.
import { inspect } from "node:util";
import type { Cell, Node } from "../../protocol/schemas/nodes.js";

type Whole = string | number | boolean | null | undefined | { toJSON(): unknown } | ((...args: never[]) => unknown);

/** A value that is only read, so that its arrays may be readonly at any depth. */
export type Given<T> = unknown extends T ? T : GivenEach<T>;
type GivenEach<T> = T extends Whole
  ? T
  : T extends readonly (infer Item)[]
    ? GivenList<T, Item>
    : { readonly [Key in keyof T]: Given<T[Key]> };
type GivenList<T extends readonly unknown[], Item> = number extends T["length"] ? readonly Given<Item>[] : Readonly<T>;

const CELL_KEYS = new Set(["content", "style", "colSpan", "rowSpan"]);

/** What stands for a value of which JSON would keep nothing, or that it would refuse. */
function standIn(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "symbol" || value instanceof Error || value instanceof RegExp) return String(value);
  if (value instanceof Set) return [...value];
  if (!(value instanceof Map)) return value;
  return Object.fromEntries([...value].map(([key, item]) => [typeof key === "string" ? key : inspect(key), item]));
}

/** The value, with a stand-in for each part that JSON cannot carry. Only what holds such a part is copied. */
export function sendable(given: unknown, ancestors: unknown[] = []): unknown {
  if (typeof given === "string" || typeof given === "number" || given === undefined) return given;
  if (typeof (given as { toJSON?: unknown } | null)?.toJSON === "function") return given;
  if (ancestors.includes(given)) return "[Circular]";
  const value = standIn(given);
  if (typeof value !== "object" || value === null) return value;
  const items = value as Record<string | number, unknown>;
  let copy: typeof items | undefined;
  ancestors.push(given);
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const item = items[key];
    const sent = sendable(item, ancestors);
    if (Object.is(sent, item)) continue;
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as typeof items;
    copy[key] = sent;
  }
  ancestors.pop();
  return copy ?? value;
}

/** What has no node's form is shown much as console.log shows it. */
export function nodeOf(value: unknown): Node {
  if (typeof value === "string" || Number.isFinite(value)) return value as Node;
  if (typeof value === "object" && value !== null && "type" in value && !(value instanceof Error)) return value as Node;
  const isWritten = typeof value === "bigint" || value instanceof Error;
  const content = isWritten ? String(value) : inspect(value, { breakLength: Number.POSITIVE_INFINITY });
  return { type: "text", content, markup: "plain" };
}

export function cellOf(value: unknown): Cell {
  if (value === undefined || value === null) return null;
  if (typeof value === "boolean") return value;
  // As bare digits, so that the column is still one of numbers.
  if (typeof value === "bigint") return String(value);
  const isPlainObject = typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype;
  if (isPlainObject && ("content" in value || Object.keys(value).every((key) => CELL_KEYS.has(key))))
    return value as Cell;
  // A Date or a URL, say, which knows how it is written.
  const json = (value as { toJSON?(): unknown }).toJSON?.();
  return nodeOf(json ?? value);
}
