import { clamp, largest } from "../../math.js";
import { isCurrency } from "../../read/numbers.js";

export type Values = readonly (number | null)[];

export interface Range {
  min: number;
  max: number;
}

const SUFFIXES = ["", "k", "M", "G", "T"];

/** Undefined if there is no value at all. */
export function extentOf(series: readonly Values[]): Range | undefined {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of series)
    for (const value of values) if (value !== null) [min, max] = [Math.min(min, value), Math.max(max, value)];
  return min <= max ? { min, max } : undefined;
}

/** From 0 to 1. Halving first keeps the largest numbers from overflowing. */
export function shareOf(value: number, { min, max }: Range): number {
  const span = max / 2 - min / 2;
  return span > 0 ? clamp((value / 2 - min / 2) / span, 0, 1) : 0.5;
}

export function figure(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  if (size < 10 ** Math.max(4, digits)) return String(rounded);
  const power = Math.min(SUFFIXES.length - 1, Math.floor(Math.log10(size) / 3));
  return `${Number((rounded / 1000 ** power).toPrecision(digits))}${SUFFIXES[power]}`;
}

/** A currency's sign goes before the figure, and the rest of a unit after it: -$5M. */
export function withUnit(text: string, unit: string): string {
  const [, sign = "", rest = ""] = /^([A-Z]{0,2}\p{Sc})?(.*)$/su.exec(unit) ?? [];
  const gap = isCurrency(rest) || (/[a-z]$/i.test(text) && /^\p{L}/u.test(rest)) ? " " : "";
  return text.replace(/^-?/, (minus) => minus + sign) + (rest && gap + rest);
}

/** An axis's figures, all with the same suffix or decimals: 5k and 10k; 0.5 and 1.0. */
export function figuresOf(values: readonly number[], unit: string): string[] {
  const { min, max } = extentOf([values]) ?? { min: 0, max: 0 };
  const tolerance = (max / 2 - min / 2) / 1000;
  const isClose = (value: number): boolean => Math.abs(Number(value.toPrecision(digits)) - value) <= tolerance;
  let digits = 3;
  while (digits < 15 && !values.every(isClose)) digits++;
  const size = Math.max(-min, max);
  const isPlain = size < 1e4 && size >= 1e-3;
  const texts = values.map((value) => figure(value, digits));
  if (size >= 1e4 && size < 1e15 && digits <= 4) {
    const power = Math.floor(Math.log10(size) / 3);
    const scaled = (value: number): string =>
      `${Number((value / 1000 ** power).toPrecision(digits))}${SUFFIXES[power]}`;
    return values.map((value) => withUnit(value === 0 ? "0" : scaled(value), unit));
  }
  const decimals = Math.min(
    20,
    largest(texts, (text) => text.split(".")[1]?.length ?? 0),
  );
  return values.map((value, index) => withUnit(isPlain ? value.toFixed(decimals) : (texts[index] as string), unit));
}
