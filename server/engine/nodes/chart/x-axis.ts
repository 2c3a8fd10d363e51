/** Chooses the ticks of a horizontal axis: the closest round numbers, dates or labels that have room. */
import { largest } from "../../math.js";
import { DAY, MONTHS } from "../../read/dates.js";
import type { Ruler } from "../../text/ruler.js";
import { figuresOf, type Range } from "./scale.js";

export interface Tick {
  value: number;
  text: string;
}

const GAP = 3;
/** Even short figures are this many cells apart. */
const LEAST_PITCH = 7;
const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const MONTH = 30.44 * DAY;
const TIME_STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 3, 7, 14].map((count) => count * DAY),
];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000];
const FIRST_MONDAY = 4 * DAY;

/** 1, 2, 5, 10 and so on, from the power of ten below `least`. */
export function roundSteps(least: number): number[] {
  const power = Math.floor(Math.log10(least));
  return [0, 1, 2, 3].flatMap((more) => [1, 2, 5].map((factor) => Number(`${factor}e${power + more}`)));
}

function multiplesIn({ min, max }: Range, step: number, most: number, origin = 0): number[] {
  const first = Math.ceil((min - origin) / step - 1e-9);
  const count = Math.floor((max - origin) / step + 1e-9) - first + 1;
  return count <= most ? Array.from({ length: count }, (_, index) => origin + (first + index) * step) : [];
}

function hasRoom(ticks: Tick[], step: number, { min, max }: Range, columns: number, ruler: Ruler): boolean {
  const widest = largest(ticks, ({ text }) => ruler.width(text));
  return ticks.length > 0 && (step / (max - min)) * columns >= Math.max(LEAST_PITCH, widest + GAP);
}

const endsOf = ({ min, max }: Range): number[] => (min < max ? [min, max] : [min]);

export function numberTicks(range: Range, columns: number, unit: string, isWhole: boolean, ruler: Ruler): Tick[] {
  const named = (values: number[]): Tick[] => {
    const texts = figuresOf(values, unit);
    return values.map((value, index) => ({ value, text: texts[index] as string }));
  };
  for (const step of roundSteps((range.max - range.min) / columns)) {
    if (isWhole && step < 1) continue;
    const ticks = named(multiplesIn(range, step, columns));
    if (ticks.length > 1 && hasRoom(ticks, step, range, columns, ruler)) return ticks;
  }
  return named(endsOf(range));
}

/** Says only what differs from its neighbours: Feb, 14 Feb or 09:30. A year's or a day's first tick names that. */
function timeText(time: number, step: number, isFirst: boolean, isDated: boolean): string {
  const date = new Date(time);
  const year = date.getUTCFullYear();
  const month = (MONTHS[date.getUTCMonth()] as string).slice(0, 3);
  const day = `${date.getUTCDate()} ${month}`;
  if (step >= 12 * MONTH) return String(year);
  const isNewYear = isFirst || new Date(time - step).getUTCFullYear() < year;
  if (step >= MONTH) return isFirst || date.getUTCMonth() === 0 ? `${month} ${year}` : month;
  if (step >= DAY) return isNewYear ? `${day} ${year}` : day;
  let clock = date.toISOString().slice(-13, -1);
  if (step >= SECOND) clock = clock.slice(0, step >= MINUTE ? 5 : 8);
  if (!isDated) return clock;
  if (time % DAY === 0) return day;
  return isFirst ? `${day} ${clock}` : clock;
}

function monthsIn({ min, max }: Range, step: number, most: number): number[] {
  const monthOf = (time: number): number =>
    (new Date(time).getUTCFullYear() - 2000) * 12 + new Date(time).getUTCMonth();
  const months = multiplesIn({ min: monthOf(min), max: monthOf(max) }, step, most);
  return months.map((month) => Date.UTC(2000, month)).filter((time) => time >= min);
}

/** `grain` is the least step that makes sense: a day, for dates with no times. */
export function timeTicks(range: Range, columns: number, grain: number, ruler: Ruler): Tick[] {
  // Times of day with no date fall on the first day of 1970.
  const isDated = range.min < 0 || range.max > DAY;
  const named = (times: number[], step: number): Tick[] =>
    times.map((value, index) => ({ value, text: timeText(value, step, index === 0, isDated) }));
  const choices = [
    ...TIME_STEPS.map((step) => ({ step, times: multiplesIn(range, step, columns, FIRST_MONDAY) })),
    ...MONTH_STEPS.map((count) => ({ step: count * MONTH, times: monthsIn(range, count, columns) })),
  ];
  for (const { step, times } of choices) {
    const ticks = named(times, step);
    // The first is longer than the rest, and can lean into the margin.
    if (step >= grain && hasRoom(ticks.slice(1), step, range, columns, ruler)) return ticks;
  }
  const step = range.max - range.min > DAY ? DAY : Math.max(grain, SECOND);
  return endsOf(range).map((value) => ({ value, text: timeText(value, step, true, isDated) }));
}

/** Every so many labels, from the first. Values are numbered from 1. */
export function labelTicks(labels: readonly string[], count: number, columns: number, ruler: Ruler): Tick[] {
  const widest = largest(labels, (label) => ruler.width(label));
  const stride = Math.max(1, Math.ceil(((count - 1) * (widest + 2)) / columns));
  const ticks: Tick[] = [];
  for (let index = 0; index < count; index += stride) ticks.push({ value: index + 1, text: labels[index] ?? "" });
  if ((count - 1) % stride !== 0) ticks.push({ value: count, text: labels[count - 1] ?? "" });
  return ticks.filter(({ text }) => text !== "");
}
