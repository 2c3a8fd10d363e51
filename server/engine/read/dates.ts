/** Dates and times, as milliseconds since 1970. Nothing here depends on the daemon's time zone. */
import { quoted } from "../../../protocol/errors.js";

export type DateOrder = "dmy" | "mdy" | "ymd";

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const DAY = 86_400_000;

const LONGEST_DATE = 64;
const TIME =
  /(?:^|T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|(?:GMT)?[-+]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|[-/](\d\d)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(?:(\d\d?)(?:st|nd|rd|th|\.)?[- /])?([a-z]{3,9})\.?,?[- /](\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/i;

interface Moment {
  /** As the clock on the wall showed it. */
  local: number;
  /** Of its zone, from UTC. */
  offset: number;
}

function monthNamed(name = ""): number {
  return MONTHS.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

/** NaN for a day that the calendar lacks. A year of two digits is from 1969 to 2068, as in POSIX. */
function dayAt(yearText = "", month = 0, day = 1): number {
  let year = Number(yearText);
  if (yearText.length <= 2) year += year < 69 ? 2000 : 1900;
  const start = Date.UTC(year, month - 1, day);
  const isReal = year >= 1000 && month >= 1 && month <= 12 && day >= 1 && start < Date.UTC(year, month, 1);
  return isReal ? start : Number.NaN;
}

function readDay(text: string, order: DateOrder): number {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return dayAt(iso[1], Number(iso[3] ?? iso[5] ?? iso[6]), Number(iso[4] ?? iso[7] ?? 1));
  const [, first, , second, last] = YEAR_LAST.exec(text) ?? [];
  if (first && order === "ymd") return dayAt(first, Number(second), Number(last));
  if (first && order === "dmy") return dayAt(last, Number(second), Number(first));
  if (first) return dayAt(last, Number(first), Number(second));
  const named = DAY_AND_NAME.exec(text);
  // "Jan 05" may be a day or a year.
  if (named && (named[1] || named[3]?.length === 4))
    return dayAt(named[3], monthNamed(named[2]), Number(named[1] ?? 1));
  const american = NAME_AND_DAY.exec(text);
  return american ? dayAt(american[3], monthNamed(american[1]), Number(american[2])) : Number.NaN;
}

function offsetOf(zone = ""): number {
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === "-" ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}

function readMoment(whole: string, order: DateOrder): Moment | undefined {
  if (whole === "" || whole.length > LONGEST_DATE) return undefined;
  const text = whole.replace(WEEKDAY, "");
  const time = text.includes(":") ? TIME.exec(text) : null;
  const date = time ? text.slice(0, time.index) : text;
  const day = time && date === "" ? 0 : readDay(date, order);
  if (Number.isNaN(day)) return undefined;
  if (!time) return { local: day, offset: 0 };
  const [, hourText, minutes, seconds = "0", half, zone] = time;
  let hours = Number(hourText);
  if (hours > (half ? 12 : 24) || Number(minutes) > 59) return undefined;
  if (half) hours = (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const elapsed = (hours * 60 + Number(minutes)) * 60 + Number(seconds.replace(",", "."));
  return { local: day + elapsed * 1000, offset: offsetOf(zone) };
}

export const isDate = (text: string): boolean =>
  (readMoment(text, "dmy") ?? readMoment(text, "mdy") ?? readMoment(text, "ymd")) !== undefined;

/** All in the first one's zone, so that an axis shows the hours that were written. */
function timesIn(cells: readonly string[], order: DateOrder): number[] | undefined {
  const times: number[] = [];
  let zone: number | undefined;
  for (const cell of cells) {
    const moment = readMoment(cell, order);
    if (!moment) return undefined;
    zone ??= moment.offset;
    times.push(moment.local - moment.offset + zone);
  }
  return times;
}

export interface Dates {
  times: number[];
  /** Set if the column reads as well in another order. */
  doubt?: string;
}

/** Undefined unless every cell is a date in one order. A single 13/01/2024 decides for its whole column. */
export function readDates(cells: readonly string[], order?: DateOrder): Dates | undefined {
  const times = timesIn(cells, order ?? "dmy");
  // Dots are used only where the day comes first.
  if (order || (times && !cells.some((cell) => /^\d\d?[-/] ?\d/.test(cell.replace(WEEKDAY, "")))))
    return times && { times };
  const other = timesIn(cells, "mdy");
  if (!times || !other) {
    const only = times ?? other;
    return only && { times: only };
  }
  const differing = cells.find((_, index) => times[index] !== other[index]);
  return differing ? { times, doubt: `${quoted(differing)} could have the day or the month first` } : { times };
}

/** Ways of writing a date as one number, and the numbers that are between about 1980 and 2100 in each. */
const SERIALS = [
  { name: "a spreadsheet's dates", least: 29_000, most: 73_000, size: DAY, origin: Date.UTC(1899, 11, 30) },
  { name: "seconds since 1970", least: 3e8, most: 4e9, size: 1000, origin: 0 },
  { name: "milliseconds since 1970", least: 3e11, most: 4e12, size: 1, origin: 0 },
];

/** For numbers that are known to be dates. `name` says how they were read. */
export function readSerials(numbers: readonly number[]): { times: number[]; name: string } | undefined {
  const serial = SERIALS.find(({ least, most }) => numbers.every((number) => number >= least && number <= most));
  return (
    serial && { times: numbers.map((number) => Math.round(serial.origin + number * serial.size)), name: serial.name }
  );
}
