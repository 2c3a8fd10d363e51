/** How one number may be written. Tables ask only for its shape; `column.ts` decides what a column of them means. */

export type DecimalMark = "." | ",";

export interface Amount {
  value: number;
  unit: string;
  currency: string;
}

const DIGITS = String.raw`\d+(?:[.,]\d+)?|\d{1,3}(?:[,'’_\s]\d{2,3})+(?:\.\d+)?|\d{1,3}(?:[.'’_\s]\d{3})+(?:,\d+)?|\.\d+|\d+\.`;
const CODES = "USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|NZD|INR|BRL|MXN|SEK|NOK|DKK|PLN|CZK|ZAR|KRW";
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|${CODES}`;
const UNIT = String.raw`[%‰]|°[CF]?|(?:\p{L}{1,3}|(?<=\d)\p{L}{4,5}|[kKMGT](?:bps|bit)|bytes?|secs|seconds?|mins|minutes?|hours?|days|weeks?)(?:/(?:s|min|h))?`;
/** With its sign, currency, exponent and unit: -$1,234.50, 1.234,5 €, (12), 6e-9, 4.2G, 80%. */
const NUMBER = new RegExp(
  String.raw`^([-+−–(~<>]?)(?:(${CURRENCY})\s?([-−(]?))?(${DIGITS})([eE][-+]?\d+)?(?:\s?(${CURRENCY}|${UNIT}))?([-)]?)$`,
  "u",
);
const IS_CURRENCY = new RegExp(`^(?:${CURRENCY})$`, "u");
/** 1h30m, 2m 3.5s. */
const DURATION = /^(?=\d+[dhm] ?\d)(?:(\d+)d ?)?(?:(\d+)h ?)?(?:(\d+)m(?:in)? ?)?(?:(\d+(?:[.,]\d+)?)s)?$/;
/** 1:30, 12:01:30.5. */
const CLOCK = /^(?:(\d+):(?=\d\d:))?(\d+):([0-5]\d(?:[.,]\d+)?)$/;
const MISSING = /^(|[-–—?]|#?n\/?a|nan|null|none)$/i;
/** Longer text is never taken for a number. */
export const LONGEST_NUMBER = 48;

export const isMissing = (text: string): boolean => text.length <= 4 && MISSING.test(text);
export const isClock = (text: string): boolean => CLOCK.test(text);
export const isCurrency = (text: string): boolean => IS_CURRENCY.test(text);

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Tables ask this of every cell, so it is one pattern, with the commonest form first. */
const SHAPE = new RegExp(String.raw`^\d+(?:\.\d+)?$|${NUMBER.source}|${DURATION.source}`, "u");

export const isNumber = (text: string): boolean => text.length <= LONGEST_NUMBER && SHAPE.test(text);

function markOfDigits(digits: string): DecimalMark | "either" | undefined {
  const index = Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
  if (index < 0) return undefined;
  const mark = digits[index] as DecimalMark;
  if (digits.indexOf(mark) < index) return mark === "." ? "," : ".";
  const mayGroup = digits.length - index === 4 && index >= 1 && index <= 3 && digits[0] !== "0";
  return mayGroup ? "either" : mark;
}

/** The decimal mark that a number proves: a comma for 0,750 and 1.200.000, but either for 1,250. */
export function decimalMarkOf(text: string): DecimalMark | "either" | undefined {
  const digits = NUMBER.exec(text)?.[4];
  return digits === undefined ? undefined : markOfDigits(digits);
}

/** For a text that is known to be a number. */
export function hasDecimalComma(number: string): boolean {
  if (!number.includes(",") && number.indexOf(".") === number.lastIndexOf(".")) return false;
  let start = 0;
  let end = number.length;
  while (start < end && !isDigit(number.charCodeAt(start))) start++;
  while (end > start && !isDigit(number.charCodeAt(end - 1))) end--;
  return markOfDigits(number.slice(start, end)) === ",";
}

const partOf = (text = "0"): number => Number(text.replace(",", "."));

/** A time in several parts, in seconds. 1:30 may be minutes or hours, so its unit is ":", the sixtieth of either. */
function readDuration(text: string): Amount | undefined {
  const clock = CLOCK.exec(text);
  if (clock) {
    const [, hours, minutes, seconds] = clock;
    const value = (partOf(hours) * 60 + partOf(minutes)) * 60 + partOf(seconds);
    return { value, unit: hours === undefined ? ":" : "s", currency: "" };
  }
  const parts = DURATION.exec(text);
  if (!parts) return undefined;
  const [, days, hours, minutes, seconds] = parts;
  const value = ((partOf(days) * 24 + partOf(hours)) * 60 + partOf(minutes)) * 60 + partOf(seconds);
  return { value, unit: "s", currency: "" };
}

/** Digits and signs as Chinese and Japanese keyboards type them. */
const FULL_WIDTH = /[０-９]/;

/** `usual` is the decimal mark for a number that does not prove its own. Undefined if the text is no exact amount. */
export function readNumber(text: string, usual: DecimalMark): Amount | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const match = NUMBER.exec(text);
  if (!match) return FULL_WIDTH.test(text) ? readNumber(text.normalize("NFKC"), usual) : readDuration(text);
  const [, outer = "", before = "", inner = "", digits = "", exponent = "", after = "", end = ""] = match;
  const sign = outer + inner;
  if (sign.length > 1 || sign === "<" || sign === ">" || (sign === "(") !== (end === ")")) return undefined;
  const own = markOfDigits(digits);
  const mark = own === "." || own === "," ? own : usual;
  const plain = mark === "." ? digits.replace(/[^\d.]/g, "") : digits.replace(/[^\d,]/g, "").replace(",", ".");
  const size = Number(plain + exponent);
  if (!Number.isFinite(size)) return undefined;
  const value = end !== "" || /[-−–]/.test(sign) ? -size : size;
  if (before === "" && isCurrency(after)) return { value, unit: "", currency: after };
  return { value, unit: after, currency: before };
}
