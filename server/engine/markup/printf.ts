import { printable } from "../../../protocol/errors.js";
import type { Context } from "../context.js";
import { slice } from "../text/edit.js";
import { stripControls } from "../text/escapes.js";
import { locate, plainText } from "../text/runs.js";
import type { MarkupBuilder } from "./builder.js";
import type { Substitution } from "./format-arguments.js";
import { goExponent, goValue, shortestFloat } from "./values.js";

/** A width or precision may be *, which takes it from an argument; [2] before a * or the verb says which argument. */
const SPEC = /([-+#0 ]{0,5})((?:\[\d+\])?\*|\d*)(?:\.((?:\[\d+\])?\*|\d*))?(\[\d+\])?([sdxXobcfFeEgGvqt])/;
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
  return WHOLE_SPEC.test(spec) && !/[*[]/.test(spec);
}

interface Verb {
  flags: string;
  width: number;
  precision: number | undefined;
  verb: string;
}

/** Takes the arguments that the spec's stars ask for. A string is what is wrong with it. */
function verbOf(spec: string, { formatArgs, context: { budget } }: MarkupBuilder): Verb | string {
  const [, flags = "", widthText = "", precisionText, index, verb = "v"] = WHOLE_SPEC.exec(spec) ?? [];
  const skipTo = (text: string | undefined): void => {
    if (text?.startsWith("[")) formatArgs.skipTo(Number.parseInt(text.slice(1), 10) - 1);
  };
  const sizeOf = (text: string): number => {
    skipTo(text);
    return budget.checkSize(text.endsWith("*") ? (numberOf(formatArgs.takeArgument()) ?? Number.NaN) : Number(text));
  };
  const [width, precision] = [sizeOf(widthText), precisionText === undefined ? -1 : sizeOf(precisionText)];
  skipTo(index);
  if (!formatArgs.hasArgument) return `no argument is left for %${printable(spec)}`;
  if (!Number.isInteger(width) || !Number.isInteger(precision))
    return `the * of %${printable(spec)} needs a whole number`;
  return {
    flags: width < 0 ? `${flags}-` : flags,
    width: Math.abs(width),
    precision: precision < 0 ? undefined : precision,
    verb,
  };
}

function padded(
  value: unknown,
  { flags, width, precision, verb }: Verb,
  context: Context,
): { text: string; fits: boolean } {
  const takesNumber =
    typeof value === "number" ? !"sqtc".includes(verb) : !(isIntegerText(value) ? "svqtc" : "svqtcxX").includes(verb);
  const number = takesNumber ? numberOf(value) : undefined;
  const formatted =
    number === undefined
      ? formatText(value, precision, verb, context)
      : formatNumber(value, flags, width, precision, verb);
  const text = stripControls(formatted ?? goValue(value));
  const gap = width > 0 ? Math.max(0, width - context.ruler.width(text)) : 0;
  const pad = number === undefined && flags.includes("0") ? "0" : " ";
  return { text: flags.includes("-") ? text + " ".repeat(gap) : pad.repeat(gap) + text, fits: formatted !== undefined };
}

function writeStyledText(
  { node, path }: Exclude<Substitution, string>,
  { flags, width, precision }: Verb,
  out: MarkupBuilder,
): void {
  const { ruler } = out.context;
  const all = out.context.runsOf(node, out.pen, path);
  const runs = precision === undefined ? all : slice(all, { text: "", start: 0, end: precision }, ruler);
  const gap = " ".repeat(Math.max(0, width - ruler.width(plainText(runs))));
  if (!flags.includes("-")) out.literal(gap);
  for (const { text, pen } of runs) out.literal(text, pen);
  if (flags.includes("-")) out.literal(gap);
}

/**
 * Writes an argument by a Go verb without its %, such as `-8s` or `.2f`. Widths are in cells. A text node keeps its
 * styles, and the verb applies to its content. Returns what is wrong if there is nothing to write.
 */
export function writeFormatted(spec: string, out: MarkupBuilder, start: number, end: number): string | undefined {
  const verb = verbOf(spec, out);
  if (typeof verb === "string") return verb;
  const styled = out.formatArgs.takeNode();
  const value = styled ? styled.node.content : out.formatArgs.takeArgument();
  if (styled && (Array.isArray(value) || (typeof value === "string" && "sv".includes(verb.verb)))) {
    writeStyledText(styled, verb, out);
    return undefined;
  }
  const { text, fits } = padded(value, verb, out.context);
  if (!fits) out.problem(`%${spec} cannot print ${printable(JSON.stringify(value))}`, start, end);
  out.literal(styled ? { ...styled, node: { ...styled.node, content: text, markup: "plain" } } : text);
  return undefined;
}

/** Writes source text that begins at `offset`. It holds verbs only if the call gave `args`. */
export function writePrintf(text: string, offset: number, out: MarkupBuilder): void {
  let from = 0;
  for (const { 0: verb, index } of out.formatArgs.args ? text.matchAll(VERB) : []) {
    out.text(text.slice(from, index));
    from = index + verb.length;
    if (verb === "%%") {
      out.text("%");
      continue;
    }
    out.token("argument", verb, offset + index, offset + from);
    const problem = writeFormatted(verb.slice(1), out, offset + index, offset + from);
    if (problem === undefined) continue;
    out.text(verb);
    out.problem(problem, offset + index, offset + from);
  }
  out.text(text.slice(from));
}

export function reportSurplus(source: string, out: MarkupBuilder): void {
  const { args = [], nextArgument, forOneString, isReordered } = out.formatArgs;
  if (!forOneString || isReordered || nextArgument >= args.length) return;
  out.problem(`${args.length} arguments were given, but the text takes ${nextArgument}`, source.length, source.length);
}
