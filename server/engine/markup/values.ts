import { isObject } from "../../../protocol/validate/explain.js";

/** Go writes at least two digits of exponent. */
export function goExponent(text: string): string {
  return text.replace(/e([+-])(\d)$/, "e$10$2");
}

/** The shortest form, with an exponent from `threshold` up and below 1e-4. */
export function shortestFloat(value: number, threshold: number): string {
  const size = Math.abs(value);
  return size !== 0 && (size >= threshold || size < 1e-4) ? goExponent(value.toExponential()) : String(value);
}

function entriesOf(value: Record<string, unknown>, sorted: boolean): [string, unknown][] {
  const entries = Object.entries(value);
  const order = (a: string, b: string): number => Number(a) - Number(b) || (a < b ? -1 : 1);
  return sorted ? entries.sort(([a], [b]) => order(a, b)) : entries;
}

/** A value as fx prints it. JSON has one kind of number, so a whole one is taken as an integer. */
export function fxValue(value: unknown, sortKeys: boolean): string {
  if (value === null) return "<nil>";
  if (typeof value === "number") return Number.isSafeInteger(value) ? String(value) : shortestFloat(value, 1e6);
  if (Array.isArray(value)) return value.map((item) => fxValue(item, sortKeys)).join(", ");
  if (!isObject(value)) return String(value);
  return `{${entriesOf(value, sortKeys)
    .map(([key, item]) => `${key}=${fxValue(item, sortKeys)}`)
    .join(", ")}}`;
}

/** A value as Go's %v prints it. */
export function goValue(value: unknown): string {
  if (value === null) return "<nil>";
  if (typeof value === "number") return shortestFloat(value, 1e21);
  if (Array.isArray(value)) return `[${value.map(goValue).join(" ")}]`;
  if (!isObject(value)) return String(value);
  return `map[${entriesOf(value, true)
    .map(([key, item]) => `${key}:${goValue(item)}`)
    .join(" ")}]`;
}
