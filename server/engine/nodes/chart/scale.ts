import { clamp } from "../../math.js";

export type Values = readonly (number | null)[];

export interface Range {
  min: number;
  max: number;
}

const SUFFIXES = ["", "k", "M", "G", "T"];
const STEPS = [1, 2, 2.5, 3, 4, 5, 10, 20];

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

/** The narrowest range of `steps` round steps that holds the values. For 3 to 97 in 4 steps, that is 0 to 100. */
function rounded({ min, max }: Range, steps: number): Range {
  const unit = 10 ** Math.floor(Math.log10((max - min) / steps));
  for (const step of STEPS.map((factor) => factor * unit)) {
    const start = Math.floor(min / step + 1e-9) * step;
    const end = start + step * steps;
    if (end >= max - step * 1e-9 && Number.isFinite(end - start)) return { min: start, max: end };
  }
  return { min, max };
}

/** An axis whose ticks fall on rows, from the least up. A bound that was asked for is kept. */
export function axisOf(extent: Range, given: Partial<Range>, rows: number): { range: Range; ticks: string[] } {
  const counts = [5, 4, 3, 2, 1].filter((count) => (rows - 1) % count === 0 && (count === 1 || count * 2 < rows));
  const steps = counts[0] as number;
  const margin = extent.max > extent.min ? 0 : Math.abs(extent.min) / 2 || 1;
  const wide = {
    min: Math.max(-Number.MAX_VALUE, extent.min - margin),
    max: Math.min(Number.MAX_VALUE, extent.max + margin),
  };
  const round = rounded(wide, steps);
  const range = { min: given.min ?? round.min, max: given.max ?? round.max };
  const values = Array.from(
    { length: steps + 1 },
    (_, step) => range.min * (1 - step / steps) + range.max * (step / steps),
  );
  // What is left of zero by rounding is zero.
  const exact = values.map((value) => (Math.abs(value) < (range.max / 2 - range.min / 2) * 1e-9 ? 0 : value));
  let digits = 3;
  const isClose = (value: number): boolean =>
    Math.abs(Number(value.toPrecision(digits)) - value) <= (range.max / 2 - range.min / 2) / 200;
  while (digits < 15 && !exact.every(isClose)) digits++;
  return { range, ticks: exact.map((value) => figure(value, digits)) };
}
