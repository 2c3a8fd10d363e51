import { basicSlot, SLOT_NAMES } from "../../color/ink.js";
import { type MarkupBuilder, type Restyle, type Scanner, scanDelimited, splitArgument } from "../builder.js";
import type { Substitution } from "../format-arguments.js";
import { isSpec, writeFormatted } from "../printf.js";
import { TIME_TOKENS, timeToken } from "../time.js";
import { fxValue } from "../values.js";

const ALIASES = new Map(Object.entries({ danger: [31, 1], warning: [33, 1], info: [34], success: [32], muted: [2] }));
const CODES = new Map(
  Object.entries({
    "@": 0,
    reset: 0,
    bold: 1,
    dim: 2,
    italic: 3,
    underline: 4,
    under: 4,
    blink: 5,
    fast: 6,
    inverse: 7,
    invert: 7,
    hidden: 8,
    conceal: 8,
    concealed: 8,
    strike: 9,
    strikethrough: 9,
    grey: 90,
    gray: 90,
    bggrey: 100,
    bggray: 100,
  }),
);
const KNOWN = [
  ...ALIASES.keys(),
  ...CODES.keys(),
  ...TIME_TOKENS,
  ...SLOT_NAMES.flatMap((name) => [name.toLowerCase(), `bg${name.toLowerCase()}`]),
];

/** fx forgives spaces round a colour and after bg, but nowhere else. */
function codeOf(name: string): number | undefined {
  const [, background, bright, color = ""] = /^(bg *)?(bright)?(.*)$/s.exec(name.trim()) ?? [];
  const slot = basicSlot(color);
  return slot < 0 ? CODES.get(name) : 30 + slot + (background ? 10 : 0) + (bright ? 60 : 0);
}

function inAnyCase(name: string, out: MarkupBuilder): Restyle | undefined {
  const { theme, budget } = out.context;
  budget.work(theme.styles.size);
  const defined = [...theme.styles.keys()].find((key) => key.toLowerCase() === name);
  return defined === undefined ? undefined : out.themeStyle(defined);
}

function applyStyle(written: string, out: MarkupBuilder): boolean {
  const [name] = splitArgument(written.toLowerCase());
  const code = codeOf(name);
  const codes = ALIASES.get(name) ?? (code === undefined ? undefined : [code]);
  const defined = out.themeStyle(written) ?? (code === undefined ? out.chosen(name) : undefined);
  const isDeleted = ALIASES.has(name) && out.context.theme.removed?.has(name);
  if (isDeleted && !defined) return false;
  const restyle = defined ?? (codes ? undefined : (out.named(written) ?? out.named(name) ?? inAnyCase(name, out)));
  if (restyle) out.pen = restyle(out.pen);
  else for (const each of codes ?? []) out.code(each);
  return restyle !== undefined || codes !== undefined;
}

const keysByVars = new WeakMap<object, Map<string, string>>();

function keysInLowerCase(vars: object): Map<string, string> {
  const keys = keysByVars.get(vars) ?? new Map(Object.keys(vars).map((key) => [key.toLowerCase(), key]));
  keysByVars.set(vars, keys);
  return keys;
}

export const scanFx: Scanner = (source, out, { open = "{", close = "}", sortKeys = false }) => {
  const { formatArgs, context } = out;

  const nextSubstitution = (): Substitution => formatArgs.takeNode() ?? fxValue(formatArgs.takeArgument(), sortKeys);

  const textOfToken = (body: string, start: number, end: number): Substitution | undefined => {
    const [name, argument] = splitArgument(body);
    const key = context.input.vars && keysInLowerCase(context.input.vars).get(body.toLowerCase());
    const custom = out.variable(name, argument, start, end) ?? (key === undefined ? undefined : out.lookUp(key));
    return custom ?? timeToken(body.toLowerCase(), context);
  };

  const tag = (body: string, start: number, end: number): void => {
    if (body === "" || (body.startsWith(":") && isSpec(body.slice(1)))) {
      out.token("argument", source.slice(start, end), start, end);
      if (!formatArgs.hasArgument) out.text(source.slice(start, end));
      else if (body === "") out.literal(nextSubstitution());
      else writeFormatted(body.slice(1), out, start, end);
      return;
    }
    if (out.lookUp(body) === undefined && applyStyle(body, out)) {
      out.token("style", body, start, end);
      return;
    }
    const value = textOfToken(body, start, end);
    if (value !== undefined) out.literal(value);
    else {
      out.text(source.slice(start, end));
      out.unknown(
        "token",
        body,
        start,
        end,
        KNOWN.filter((name) => !context.theme.removed?.has(name)),
      );
    }
  };

  scanDelimited(source, { open, close }, { text: (text) => out.text(text), tag });
  while (formatArgs.forOneString && formatArgs.hasArgument) {
    if (out.last !== "" && out.last !== " ") out.literal(" ");
    out.literal(nextSubstitution());
  }
};
