import { quoted } from "../../protocol/errors.js";
import { LONGEST_TERMINAL_VALUE } from "../../protocol/names.js";
import { profile, type ResolvedProfile } from "../../protocol/schemas/context.js";
import { explain, isObject } from "../../protocol/validate/explain.js";
import { didYouMean } from "../../protocol/validate/suggest.js";
import { BoundedCache } from "./cache.js";
import { toHex } from "./color/ink.js";
import { cssInk } from "./style/css-color.js";

export interface Corrections {
  fields: Partial<ResolvedProfile>;
  /** What was passed over. A mistake in a login script, or a visitor's, should not fail every call. */
  problems: string[];
}

/** Size and newline belong to one stream, and so are not among them. */
const CORRECTABLE = [
  "color",
  "background",
  "unicode",
  "hyperlinks",
  "styledUnderline",
  "widthMode",
  "joins",
  "bidi",
  "ambiguousWidth",
  "minContrast",
  "vision",
];

const NONE: Corrections = { fields: {}, problems: [] };
const known = new BoundedCache<Corrections>(64);

/** `dark`, `light` or a hex colour; undefined if it is no background. */
export function backgroundFrom(text: string): string | undefined {
  if (text === "dark" || text === "light") return text;
  const ink = cssInk(text);
  return ink === undefined ? undefined : toHex(ink);
}

/** `ansi256, unicode=false` is the same as `{"color":"ansi256","unicode":false}`. */
function entriesIn(text: string): [string, unknown][] | undefined {
  if (!text.startsWith("{")) {
    return (text.match(/(?:\([^)]*\)|[^\s,])+/g) ?? []).map((entry) => {
      const [, name = "color", value = ""] = /^(?:([^=]*)=)?(.*)$/s.exec(entry) ?? [];
      return [name, /^(true|false|null|[1-9]\d*(\.\d+)?)$/.test(value) ? JSON.parse(value) : value];
    });
  }
  try {
    const parsed: unknown = JSON.parse(text);
    return isObject(parsed) ? Object.entries(parsed) : undefined;
  } catch {
    return undefined;
  }
}

function problemWith(name: string, value: unknown): string | undefined {
  if (!CORRECTABLE.includes(name)) return `${quoted(name)} is no field that it can set${didYouMean(name, CORRECTABLE)}`;
  if (!profile.safeParse({ [name]: value }).success)
    return `${name}: ${explain(profile, { [name]: value })[0]?.message}`;
  if (name === "background" && !backgroundFrom(String(value)))
    return `background: expected dark, light or a CSS colour, got ${quoted(String(value))}`;
  return undefined;
}

function read(text: string): Corrections {
  if (text.length >= LONGEST_TERMINAL_VALUE) return { fields: {}, problems: ["it is too long"] };
  const entries = entriesIn(text.trim());
  const fields: Record<string, unknown> = {};
  const problems = entries ? [] : ["it is not valid JSON"];
  for (const [name, value] of entries ?? []) {
    const problem = problemWith(name, value);
    if (problem) problems.push(problem);
    else fields[name] = name === "background" ? backgroundFrom(String(value)) : value;
  }
  return { fields, problems };
}

/** What $GESSO_PROFILE says of the terminal, over what is detected. */
export function correctionsIn(text: string | undefined): Corrections {
  return text ? (known.get(text) ?? known.set(text, read(text))) : NONE;
}
