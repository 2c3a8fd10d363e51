import { printable } from "../../../protocol/errors.js";
import type { Context } from "../context.js";
import { stripControls } from "../text/escapes.js";
import { locate } from "../text/runs.js";
import type { MarkupBuilder } from "./builder.js";
import { goExponent, goValue, shortestFloat } from "./values.js";

const SPEC = /([-+#0 ]{0,5})(\d*)(?:\.(\d*))?([sdxXobcfFeEgGvqt])/;
const WHOLE_SPEC = new RegExp(`^${SPEC.source}$`);
const VERB = new RegExp(`%(?:%|${SPEC.source})`, "g");

const BASES = new Map(Object.entries({ d: 10, x: 16, X: 16, o: 8, b: 2 }));
const PREFIXES = new Map(Object.entries({ x: "0x", X: "0X", o: "0", b: "0b" }));
const MOST_DIGITS = 100;

/** A numeric string counts, since a shell has no other kind of number. */
function numberOf(value: unknown): number | undefined {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

/** JavaScript rounds an exact tie away from zero; Go and C round it to even. */
function fixed(size: number, digits: number): string {
  if (size >= 1e21) return BigInt(size) + (0).toFixed(digits).slice(1);
  const exact = size.toFixed(MOST_DIGITS);
  const kept = exact.slice(0, exact.indexOf(".") + 1 + digits);
  const isTie = /^50*$/.test(exact.slice(kept.length));
  return isTie && /[02468]\.?$/.test(kept) ? kept.replace(/\.$/, "") : size.toFixed(digits);
}

const isIntegerText = (value: unknown): value is string => typeof value === "string" && /^[+-]?\d{1,100}$/.test(value);

function digitsOf(value: unknown, verb: string, precision: number | undefined): string | undefined {
  const size = Math.abs(Number(value));
  const base = BASES.get(verb);
  if (base && !Number.isInteger(size)) return undefined;
  // A string may have more digits than a number can hold.
  if (base)
    return BigInt(isIntegerText(value) ? value.replace("-", "") : size)
      .toString(base)
      .padStart(precision ?? 0, "0");
  const digits = Math.min(precision ?? 6, MOST_DIGITS - 1);
  if (verb === "f" || verb === "F") return fixed(size, digits);
  if (verb === "e" || verb === "E") return goExponent(size.toExponential(digits));
  if (precision === undefined) return shortestFloat(size, 1e21);
  return shortestFloat(Number(size.toPrecision(digits || 1)), 10 ** (digits || 1));
}

function formatNumber(
  value: unknown,
  flags: string,
  width: number,
  precision: number | undefined,
  verb: string,
): string | undefined {
  const digits = digitsOf(value, verb, precision);
  if (digits === undefined) return undefined;
  const sign = Number(value) < 0 ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const lead = sign + (flags.includes("#") ? (PREFIXES.get(verb) ?? "") : "");
  const zeroPadded = flags.includes("0") && !flags.includes("-") && !(BASES.has(verb) && precision !== undefined);
  const body = zeroPadded ? digits.padStart(width - lead.length, "0") : digits;
  return lead + (verb < "a" ? body.toUpperCase() : body);
}

function formatText(
  value: unknown,
  precision: number | undefined,
  verb: string,
  { ruler }: Context,
): string | undefined {
  if (verb === "c") {
    const point = numberOf(value) ?? -1;
    return Number.isInteger(point) && point >= 0 && point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
  }
  if ((verb === "x" || verb === "X") && typeof value === "string") {
    const hex = Buffer.from(value).toString("hex");
    return verb === "X" ? hex.toUpperCase() : hex;
  }
  if (!"svqt".includes(verb)) return undefined;
  let text = verb === "q" ? goValue(value) : stripControls(goValue(value));
  if (precision !== undefined) {
    const cut = locate(text, precision, "cell", ruler);
    text = text.slice(0, cut.past > 0 ? cut.previous : cut.offset);
  }
  return verb === "q" ? JSON.stringify(text).replaceAll("\\u00", "\\x") : text;
}

export function isSpec(spec: string): boolean {
  return WHOLE_SPEC.test(spec);
}

/** Writes the next argument by a Go verb without its %, such as `-8s` or `.2f`. Widths are in cells. */
export function writeFormatted(spec: string, out: MarkupBuilder, start: number, end: number): void {
  const [, flags = "", widthText, precisionText, verb = "v"] = WHOLE_SPEC.exec(spec) ?? [];
  const { budget, ruler } = out.context;
  const width = budget.checkSize(Number(widthText));
  const precision = precisionText === undefined ? undefined : budget.checkSize(Number(precisionText));
  const value = out.supply.takeArgument();
  const takesNumber =
    typeof value === "number" ? !"sqtc".includes(verb) : !(isIntegerText(value) ? "svqtc" : "svqtcxX").includes(verb);
  const number = takesNumber ? numberOf(value) : undefined;
  const formatted =
    number === undefined
      ? formatText(value, precision, verb, out.context)
      : formatNumber(value, flags, width, precision, verb);
  if (formatted === undefined) out.problem(`%${spec} cannot print ${printable(JSON.stringify(value))}`, start, end);
  const text = stripControls(formatted ?? goValue(value));
  const gap = width > 0 ? Math.max(0, width - ruler.width(text)) : 0;
  const pad = number === undefined && flags.includes("0") ? "0" : " ";
  out.literal(flags.includes("-") ? text + " ".repeat(gap) : pad.repeat(gap) + text);
}

/** Writes source text that begins at `offset`. It holds verbs only if the call gave `args`. */
export function writePrintf(text: string, offset: number, out: MarkupBuilder): void {
  let from = 0;
  for (const { 0: verb, index } of out.supply.args ? text.matchAll(VERB) : []) {
    out.text(text.slice(from, index));
    from = index + verb.length;
    if (verb === "%%") {
      out.text("%");
      continue;
    }
    out.token("argument", verb, offset + index, offset + from);
    if (out.supply.hasArgument) writeFormatted(verb.slice(1), out, offset + index, offset + from);
    else {
      out.text(verb);
      out.problem(`no argument is left for ${printable(verb)}`, offset + index, offset + from);
    }
  }
  out.text(text.slice(from));
}

export function reportSurplus(source: string, out: MarkupBuilder): void {
  const { args = [], nextArgument, forOneString } = out.supply;
  if (!forOneString || nextArgument >= args.length) return;
  out.problem(`${args.length} arguments were given, but the text takes ${nextArgument}`, source.length, source.length);
}
