import { BoundedCache } from "../../cache.js";
import { fromHex, type Ink, rgb, SLOT_NAMES } from "../../color/ink.js";
import { clamp } from "../../math.js";
import { safeLink } from "../../style/link.js";
import { ATTRIBUTE_WORDS, type Pen } from "../../style/pen.js";
import { type MarkupBuilder, type Restyle, type Scanner, splitArgument } from "../builder.js";
import { extraStyle } from "../extras.js";
import type { Substitution } from "../format-arguments.js";

const STYLE = String.raw`~?(?:#[0-9a-fA-F:]+|[\w:+-]+(?:\([^(){}\n]*\))?)`;
const STYLES = new RegExp(STYLE, "g");
const OPENER = new RegExp(String.raw`\{(${STYLE}(?:\.${STYLE}){0,63})(?:[ \t]|(?=\r?\n))`, "y");
const TOKEN = /\{(\w+(?::[^{}\n]*)?)\}/y;
const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|u\{[0-9a-fA-F]{1,6}\}|x[0-9a-fA-F]{2}|[^\r\n])/y;
const ESCAPES = new RegExp(ESCAPE.source, "g");
const SPECIAL = /[\\{}]/g;

const ESCAPED = new Map(
  Object.entries({ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0", a: "\x07", e: "\x1b" }),
);

export const CHALK_COLORS = SLOT_NAMES.map((name, slot) => (slot < 8 ? name : `${SLOT_NAMES[slot - 8]}Bright`));

export function backgroundName(name: string): string {
  return `bg${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}

const NAMED = new Map<string, Restyle>([["visible", (pen) => pen]]);
for (const [name, slot] of [
  ...CHALK_COLORS.map((color, index) => [color, index] as const),
  ["gray", 8],
  ["grey", 8],
] as const) {
  NAMED.set(name, (pen) => pen.withFg(slot)).set(backgroundName(name), (pen) => pen.withBg(slot));
}
for (const [word, attribute] of ATTRIBUTE_WORDS) {
  for (const name of [word, ...(word === "reverse" ? ["inverse"] : word === "strikethrough" ? ["strike"] : [])]) {
    NAMED.set(name, (pen) => pen.withAttribute(attribute));
  }
}

function unescaped(sequence: string): string {
  if (sequence.length === 2) return ESCAPED.get(sequence.charAt(1)) ?? sequence.charAt(1);
  const point = Number.parseInt(sequence.slice(2).replace("{", ""), 16);
  return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
}

function callOf(name: string, inside: string, out: MarkupBuilder): Restyle | undefined {
  const text = inside
    .trim()
    .replace(/^(['"])(.*)\1$/, "$2")
    .replace(ESCAPES, unescaped);
  if (name === "link") return (pen) => pen.withLink(safeLink(out.clean(text)));
  const numbers = text
    .split(",")
    .map((part) => (part.trim() === "" ? Number.NaN : clamp(Math.round(Number(part)), 0, 255)));
  const kind = name.replace(/^bg(?=.)/, "").toLowerCase();
  let ink: Ink | undefined;
  if (kind === "hex") ink = fromHex(text) ?? fromHex(`#${text}`);
  else if (numbers.some(Number.isNaN)) return undefined;
  else if (kind === "rgb" && numbers.length === 3) ink = rgb(...(numbers as [number, number, number]));
  else if (["ansi256", "fg", "bg"].includes(kind) && numbers.length === 1) ink = numbers[0];
  if (ink === undefined) return undefined;
  return name.startsWith("bg") ? (pen) => pen.withBg(ink) : (pen) => pen.withFg(ink);
}

function styleOf(word: string, out: MarkupBuilder): Restyle | undefined {
  const known = NAMED.get(word);
  if (known) return known;
  if (word === "reset") return () => out.base;
  const call = word.indexOf("(");
  if (call >= 0) return callOf(word.slice(0, call), word.slice(call + 1, -1), out);
  const [shorthand, fg, bg] = /^#([0-9a-f]{6})?(?::([0-9a-f]{6}))?$/i.exec(word) ?? [];
  if (!shorthand) return out.named(word) ?? extraStyle(word);
  return (pen) => pen.withFg(fromHex(`#${fg}`) ?? pen.fg).withBg(fromHex(`#${bg}`) ?? pen.bg);
}

interface Active {
  name: string;
  restyle: Restyle;
}

interface Piece {
  start: number;
  end: number;
  kind: "escape" | "token" | "open" | "close";
  body: string;
  filling: Substitution | undefined;
  paired: boolean;
}

/** What `~` calls a style: a call goes by its function's name. */
function nameOf(word: string): string {
  if (word.startsWith("#")) return word.includes(":") ? (word.startsWith("#:") ? "bgHex" : "#:") : "hex";
  const call = word.indexOf("(");
  return call < 0 ? word : word.slice(0, call);
}

/** Splitting is a tenth of the time of a short line, and a program uses the same few blocks over and over. */
const knownWords = new BoundedCache<readonly string[]>(256);

function wordsIn(body: string): readonly string[] {
  const known = knownWords.get(body);
  // A word may be a slice, which would keep its whole source alive.
  return (
    known ??
    knownWords.set(body, structuredClone(body.includes("(") ? [...(body.match(STYLES) ?? [])] : body.split(".")))
  );
}

/** The styles in force inside a block, or undefined if one is unknown. A repeated name moves to the end. */
function enter(outer: readonly Active[], { body, start }: Piece, out: MarkupBuilder): readonly Active[] | undefined {
  let active = outer;
  let offset = start + 1;
  for (const word of wordsIn(body)) {
    const negated = word.startsWith("~");
    const name = nameOf(negated ? word.slice(1) : word);
    const restyle = negated ? undefined : styleOf(word, out);
    if (!negated && !restyle) {
      out.unknown("style", word, offset, offset + word.length, NAMED.keys());
      return undefined;
    }
    out.token("style", word, offset, offset + word.length);
    out.context.budget.claim(active.length / 4);
    const others = active.filter((style) => style.name !== name);
    if (restyle) others.push({ name, restyle });
    active = others;
    offset += word.length + 1;
  }
  return active;
}

function matchAt(pattern: RegExp, source: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(source);
}

function piecesOf(source: string, out: MarkupBuilder): Piece[] {
  const pieces: Piece[] = [];
  const waiting: Piece[] = [];
  for (SPECIAL.lastIndex = 0; SPECIAL.test(source); ) {
    const start = SPECIAL.lastIndex - 1;
    out.context.budget.claim(2);
    if (source[start] === "}") {
      const opener = waiting.pop();
      if (opener) opener.paired = true;
      pieces.push({ start, end: start + 1, kind: "close", body: "", filling: undefined, paired: opener !== undefined });
      continue;
    }
    let kind: Piece["kind"] = source[start] === "{" ? "open" : "escape";
    let match = matchAt(kind === "open" ? OPENER : ESCAPE, source, start);
    const token = kind === "open" && !match ? matchAt(TOKEN, source, start) : null;
    const filling = token ? out.variable(...splitArgument(token[1] as string), start, TOKEN.lastIndex) : undefined;
    if (filling !== undefined) [kind, match] = ["token", token];
    if (!match) continue;
    const piece = { start, end: start + match[0].length, kind, body: match[1] ?? match[0], filling, paired: false };
    pieces.push(piece);
    if (kind === "open") waiting.push(piece);
    SPECIAL.lastIndex = piece.end;
  }
  return pieces;
}

export const scanChalk: Scanner = (source, out) => {
  /** Undefined stands for a block that is kept as text, closing brace and all. */
  const blocks: ({ active: readonly Active[]; pen: Pen } | undefined)[] = [];
  let active: readonly Active[] = [];
  let from = 0;
  for (const piece of piecesOf(source, out)) {
    const { kind, start, end, body, paired } = piece;
    out.text(source.slice(from, start));
    from = end;
    if (kind === "escape") out.text(unescaped(body));
    else if (piece.filling !== undefined) out.literal(piece.filling);
    else if (!paired) {
      out.problem(
        kind === "open" ? "this block is never closed" : "this } has no matching {; write \\} for a brace",
        start,
        end,
      );
      if (kind === "open" && body.match(STYLES)?.every((word) => word.startsWith("~") || styleOf(word, out)))
        out.findings?.unclosed.push({ opener: `{${body} `, closer: "}" });
      from = start;
    } else if (kind === "open") {
      const inner = enter(active, piece, out);
      blocks.push(inner && { active, pen: out.pen });
      if (inner) [active, out.pen] = [inner, inner.reduce((pen, style) => style.restyle(pen), out.base)];
      else from = start;
    } else {
      const outer = blocks.pop();
      if (outer) [active, out.pen] = [outer.active, outer.pen];
      else from = start;
    }
  }
  out.text(source.slice(from));
};
