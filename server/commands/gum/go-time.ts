const LAYOUTS: Record<string, string> = {
  layout: "01/02 03:04:05PM '06 -0700",
  ansic: "Mon Jan _2 15:04:05 2006",
  unixdate: "Mon Jan _2 15:04:05 MST 2006",
  rubydate: "Mon Jan 02 15:04:05 -0700 2006",
  rfc822: "02 Jan 06 15:04 MST",
  rfc822z: "02 Jan 06 15:04 -0700",
  rfc850: "Monday, 02-Jan-06 15:04:05 MST",
  rfc1123: "Mon, 02 Jan 2006 15:04:05 MST",
  rfc1123z: "Mon, 02 Jan 2006 15:04:05 -0700",
  rfc3339: "2006-01-02T15:04:05Z07:00",
  rfc3339nano: "2006-01-02T15:04:05.999999999Z07:00",
  kitchen: "3:04PM",
  stamp: "Jan _2 15:04:05",
  stampmilli: "Jan _2 15:04:05.000",
  stampmicro: "Jan _2 15:04:05.000000",
  stampnano: "Jan _2 15:04:05.000000000",
  datetime: "2006-01-02 15:04:05",
  dateonly: "2006-01-02",
  timeonly: "15:04:05",
};
const FIELD = /January|Jan|Monday|Mon|MST|2006|[Z-]07:?00|\.(?:0+|9+)(?!\d)|_2|0[1-6]|15|[1-5]|PM|pm/g;

/** fx's tokens for what `goTime` needs. */
export const TIME_TEMPLATE = "{year} {monthnum} {day} {hour} {min} {sec} {tzoffset} {tzname}";

/** Go writes a layout as one fixed moment: Monday 2 January 2006, 15:04:05. `filled` is the template above, filled in. */
export function goTime(layout: string, filled: string, milliseconds: number): string {
  const [year = "", month = "", day = "", hour = "", minute = "", second = "", offset = "", zone = ""] =
    filled.split(" ");
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  const named = (options: Intl.DateTimeFormatOptions): string =>
    date.toLocaleString("en-US", { ...options, timeZone: "UTC" });
  const clock = String(Number(hour) % 12 || 12);
  const half = Number(hour) < 12 ? "AM" : "PM";
  const numbers = [month, day, clock.padStart(2, "0"), minute, second, year.slice(2)].map((text) =>
    text.padStart(2, "0"),
  );
  const fraction = String(milliseconds).padStart(3, "0");
  const words: Record<string, string> = {
    MST: zone,
    2006: year,
    15: hour,
    _2: String(Number(day)).padStart(2),
    PM: half,
    pm: half.toLowerCase(),
  };
  return (Object.hasOwn(LAYOUTS, layout.toLowerCase()) ? (LAYOUTS[layout.toLowerCase()] as string) : layout).replace(
    FIELD,
    (field) => {
      if (Object.hasOwn(words, field)) return words[field] as string;
      if (/^(Jan|Mon)/.test(field))
        return named({ [field[0] === "J" ? "month" : "weekday"]: field.length > 3 ? "long" : "short" });
      if (field.startsWith(".")) {
        const digits = `.${fraction.padEnd(field.length - 1, "0").slice(0, field.length - 1)}`;
        return field[1] === "9" ? digits.replace(/\.?0*$/, "") : digits;
      }
      const [, sign = "+", hours = "00", minutes = "00"] = /([-+])(\d\d):?(\d\d)/.exec(offset) ?? [];
      if (field[0] === "Z" && hours + minutes === "0000") return "Z";
      if (field.includes("07")) return `${sign}${hours}${field.includes(":") ? ":" : ""}${minutes}`;
      const number = numbers[Number(field) - 1] as string;
      return field.length === 2 ? number : String(Number(number));
    },
  );
}
