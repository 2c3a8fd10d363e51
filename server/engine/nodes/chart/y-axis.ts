/**
 * A vertical axis whose ticks are round numbers and fall exactly on rows. It tries each round step with each number
 * of rows to a step, and keeps the one that the values fill best. The top row need not have a tick:
 *
 *   0 to 230 in 9 rows   has a step of 100 every 3 rows, and so ends at 267.
 */
import { figuresOf, type Range, shareOf } from "./scale.js";

export interface YAxis {
  /** The values in the middle of the bottom and the top row. */
  range: Range;
  /** By row, from the bottom. */
  ticks: Map<number, string>;
}

interface Layout {
  range: Range;
  /** The value at each row that has a tick. */
  ticks: Map<number, number>;
  score: number;
}

/** Each round step, and how much less round than the best it is. */
const STEPS = [
  [1, 0],
  [2, 0],
  [5, 0],
  [2.5, 0.04],
  [4, 0.1],
] as const;
const MOST_ROWS_TO_A_STEP = 6;
const SLACK = 1e-9;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;

/** `bottom` is counted in rows from zero. */
function layoutOf(extent: Range, step: number, every: number, bottom: number, rows: number): Layout | undefined {
  const perRow = step / every;
  const range = { min: bottom * perRow, max: (bottom + rows - 1) * perRow };
  const span = range.max - range.min;
  if (!Number.isFinite(span) || span <= 0) return undefined;
  if (range.min > extent.min + span * SLACK || range.max < extent.max - span * SLACK) return undefined;
  const ticks = new Map<number, number>();
  for (let row = 0; row < rows; row++)
    if ((bottom + row) % every === 0) ticks.set(row, ((bottom + row) / every) * step + 0);
  if (ticks.size < 2) return undefined;
  let score = (extent.max - extent.min) / span;
  if (!ticks.has(0)) score -= 0.12;
  if (ticks.size < 3) score -= 0.25;
  if (every === 1) score -= rows > 4 ? 0.3 : 0.1;
  if (every > 3) score -= 0.04 * (every - 3);
  if (extent.min >= 0 && range.min < 0) score -= 1;
  return { range, ticks, score };
}

function bestLayout(extent: Range, given: Partial<Range>, rows: number, isCount: boolean): Layout | undefined {
  const power = Math.floor(Math.log10((extent.max - extent.min) / (rows - 1)));
  let best: Layout | undefined;
  for (const exponent of [power, power + 1, power + 2])
    for (const [factor, penalty] of STEPS)
      for (let every = 1; every <= MOST_ROWS_TO_A_STEP; every++) {
        const step = factor * 10 ** exponent;
        if (isCount && !Number.isInteger(step)) continue;
        const perRow = step / every;
        let bottoms = [Math.floor(extent.min / step + SLACK) * every, Math.floor(extent.min / perRow + SLACK)];
        if (given.max !== undefined) bottoms = [given.max / perRow - (rows - 1)];
        if (given.min !== undefined) bottoms = [given.min / perRow];
        for (const bottom of bottoms.filter(isWhole)) {
          if (given.max !== undefined && Math.abs(given.max / perRow - (bottom + rows - 1)) > 1e-6) continue;
          const layout = layoutOf(extent, step, every, Math.round(bottom), rows);
          if (layout && (!best || layout.score - penalty > best.score))
            best = { ...layout, score: layout.score - penalty };
        }
      }
  return best;
}

/** For limits that no round step divides: the limits themselves, and round values on the rows that hold them. */
function betweenLimits(range: Range, rows: number): Layout {
  const ticks = new Map([
    [0, range.min],
    [rows - 1, range.max],
  ]);
  const least = ((range.max - range.min) / (rows - 1)) * 2;
  const step = [1, 2, 5, 10]
    .map((factor) => factor * 10 ** Math.floor(Math.log10(least)))
    .find((size) => size >= least);
  for (let index = 0; step && Number.isFinite(step) && index < rows; index++) {
    const value = (Math.ceil(range.min / step) + index) * step + 0;
    const row = Math.round(shareOf(value, range) * (rows - 1));
    if (!ticks.has(row)) ticks.set(row, value);
  }
  return { range, ticks, score: 0 };
}

/** Gives a flat line some room, on the sides that have no limit. */
function widened({ min, max }: Range, given: Partial<Range>): Range {
  const margin = max > min ? 0 : Math.abs(min) / 2 || 1;
  return {
    min: given.min ?? Math.max(-Number.MAX_VALUE, min - margin),
    max: given.max ?? Math.min(Number.MAX_VALUE, max + margin),
  };
}

/** A limit that was `given` is kept. */
export function yAxisOf(extent: Range, given: Partial<Range>, rows: number, unit: string, isCount = false): YAxis {
  const wide = widened(extent, given);
  const { range, ticks } = bestLayout(wide, given, rows, isCount) ?? betweenLimits(wide, rows);
  const texts = figuresOf([...ticks.values()], unit);
  return {
    range: { min: Math.min(range.min, wide.min), max: Math.max(range.max, wide.max) },
    ticks: new Map([...ticks.keys()].map((row, index) => [row, texts[index] as string])),
  };
}
