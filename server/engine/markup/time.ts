import { at, invalidAt, quoted } from "../../../protocol/errors.js";
import { BoundedCache } from "../cache.js";
import type { Context } from "../context.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:[.,](\d+))?(Z|[+-]\d\d:?\d\d)?)?$/i;
/** ICU knows a zone's letters (IST, JST) only in the locales where they are in common use. */
const ZONE_NAME_LOCALES = ["en-US", "en-GB", "en-IN", "en-AU", "en-CA", "en-ZA", "en-SG", "en-HK", "ja", "id"];

interface Instant {
  milliseconds: number;
  /** Nine digits. */
  fraction: string;
  zone: string;
}

const formats = new BoundedCache<Intl.DateTimeFormat>(64);
const two = (value: number): string => String(value).padStart(2, "0");

function instantOf({ input: { now, timeZone }, clock }: Context): Instant {
  const written = typeof now === "string" ? ISO_TIME.exec(now) : null;
  const [, day, time = "00:00", digits = "", offset = "Z"] = written ?? [];
  const milliseconds = typeof now === "string" ? Date.parse(`${day}T${time}${offset}`) : Math.floor(now ?? clock());
  // Date.parse rolls 31 February over into March.
  const isRealDay = !day || Number.isNaN(milliseconds) || new Date(day).toISOString().startsWith(day);
  if (!(Math.abs(milliseconds) < 2.5e14) || !isRealDay) {
    throw invalidAt(at(undefined, "now"), "expected a time such as 2026-03-05T07:08:09Z, or milliseconds since 1970");
  }
  const fraction = written ? digits : String(new Date(milliseconds).getUTCMilliseconds()).padStart(3, "0");
  return { milliseconds, fraction: fraction.padEnd(9, "0").slice(0, 9), zone: timeZone ?? offset };
}

function zonePart({ milliseconds, zone }: Instant, locale: string, timeZoneName: "short" | "longOffset"): string {
  const key = `${locale} ${timeZoneName} ${zone}`;
  try {
    const format =
      formats.get(key) ?? formats.set(key, new Intl.DateTimeFormat(locale, { timeZone: zone, timeZoneName }));
    return format.formatToParts(milliseconds).find(({ type }) => type === "timeZoneName")?.value ?? "";
  } catch {
    throw invalidAt(at(undefined, "timeZone"), `unknown time zone ${quoted(zone)}; expected one such as Asia/Kolkata`);
  }
}

const isFixed = (zone: string): boolean => /^(z|utc|[+-]\d\d:?\d\d)$/i.test(zone);

function offsetSeconds(instant: Instant): number {
  const text = isFixed(instant.zone) ? instant.zone : zonePart(instant, "en-US", "longOffset");
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)/.exec(text) ?? [];
  return (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
}

function zoneName(instant: Instant, offset: string): string {
  for (const locale of isFixed(instant.zone) ? [] : ZONE_NAME_LOCALES) {
    const name = zonePart(instant, locale, "short");
    if (/^[A-Z]{2,5}$/.test(name)) return name;
  }
  return offset === "+00:00" ? "UTC" : offset.replace(/:00$|:/, "");
}

function tokensAt(instant: Instant): Map<string, string> {
  const seconds = offsetSeconds(instant);
  const minutes = Math.abs(seconds) / 60;
  const tzoffset = `${seconds < 0 ? "-" : "+"}${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`;
  const tzname = zoneName(instant, tzoffset);
  const local = new Date(instant.milliseconds + seconds * 1000);
  const [year, monthnum, day] = [String(local.getUTCFullYear()), two(local.getUTCMonth() + 1), two(local.getUTCDate())];
  const [hour, min, sec] = [two(local.getUTCHours()), two(local.getUTCMinutes()), two(local.getUTCSeconds())];
  const [month, dow] = [MONTHS[local.getUTCMonth()] as string, DAYS[local.getUTCDay()] as string];
  const time = `${hour}:${min}:${sec}`;
  const fraction = `.${instant.fraction}`.replace(/\.?0*$/, "");
  const date = new Date(instant.milliseconds).toUTCString().replace("GMT", "UTC");
  return new Map(
    Object.entries({
      year,
      month,
      monthnum,
      day,
      dow,
      dayofweek: dow,
      hour,
      min,
      sec,
      time,
      date,
      tzoffset,
      tzname,
      tzsecs: String(seconds || 0),
      tzdate: local.toUTCString().replace("GMT", tzname),
      stamp: `${year}-${monthnum}-${day}T${time}${fraction}${seconds === 0 ? "Z" : tzoffset}`,
      logstamp: `${dow.slice(0, 3)} ${month.slice(0, 3)} ${day} ${time}.${instant.fraction.slice(0, 6)} ${year}`,
      "tzdate:utc": date,
      "tzoffset:utc": "+00:00",
      "tzsecs:utc": "0",
      "tzname:utc": "UTC",
    }),
  );
}

export const TIME_TOKENS: ReadonlySet<string> = new Set(tokensAt({ milliseconds: 0, fraction: "", zone: "Z" }).keys());

/** The clock is read once a call, so that its tokens agree with each other. */
const tokensByCall = new WeakMap<Context, Map<string, string>>();

export function timeToken(name: string, context: Context): string | undefined {
  if (!TIME_TOKENS.has(name)) return undefined;
  if (!tokensByCall.has(context)) tokensByCall.set(context, tokensAt(instantOf(context)));
  return tokensByCall.get(context)?.get(name);
}
