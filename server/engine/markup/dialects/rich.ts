import { printable } from "../../../../protocol/errors.js";
import { DEFAULT, fromHex, fromIndex, type Ink, rgb } from "../../color/ink.js";
import { slotOf } from "../../style/colors.js";
import { safeLink } from "../../style/link.js";
import { ATTRIBUTE_WORDS, type Pen } from "../../style/pen.js";
import { emojiByDescription } from "../../text/emoji.js";
import type { MarkupBuilder, Restyle, Scanner } from "../builder.js";
import { reportSurplus, writeFormatted } from "../printf.js";
import { goValue } from "../values.js";
import { TAG_COLORS } from "./tags.js";
import { xtermNames } from "./xterm-names.js";

/** With the backslashes before it, of which each pair is one backslash, and an odd one makes it text. */
const RICH_TAG = /(?<!\\)(\\*)\[([a-z#/@][^[\]\n]*)\]/g;
const RICH_EMOJI = /:([^\s:]{0,80}?)(?:-(emoji|text))?:/g;
/** Python's {}, {0} and {name}, with the common part of its format specs. */
const FIELD = /\{\{|\}\}|\{(\w*)(?::([<>]?)([+ ]?#?0?)(\d*)(\.\d+)?([sdxXobeEfFgG]?))?\}/g;

export const RICH_WORDS = new Map(
  Object.entries({
    "double-underline": "underline2",
    "rapid-blink": "blink2",
    hidden: "conceal",
    strikethrough: "strike",
    framed: "frame",
    encircled: "encircle",
  }),
);
const ALIASES = new Map([
  ...[...RICH_WORDS].map(([word, own]) => [own, word] as const),
  ...Object.entries({
    b: "bold",
    d: "dim",
    i: "italic",
    u: "underline",
    uu: "double-underline",
    r: "reverse",
    c: "hidden",
    s: "strikethrough",
    o: "overline",
  }),
]);

/** Tags pair by `name`, which is the same for every way of writing a style. */
interface Tag {
  name: string;
  restyle: Restyle;
  /** A word that means nothing, for which Rich ignores the whole tag. */
  wrong?: string;
}

function colorOf(written: string, out: MarkupBuilder): Ink | undefined {
  const word = written.toLowerCase();
  const parts = /^rgb\((\d+),(\d+),(\d+)\)$/.exec(word)?.slice(1).map(Number) as [number, number, number] | undefined;
  if (parts) return Math.max(...parts) < 256 ? rgb(...parts) : undefined;
  if (word === "default") return DEFAULT;
  return (
    slotOf(word) ??
    fromHex(word) ??
    fromIndex(/^color\((\d+)\)$/.exec(word)?.[1] ?? "") ??
    out.roleColor(written) ??
    xtermNames().get(word)
  );
}

/** What each word sets, by the thing that it sets. */
function tagOf(body: string, out: MarkupBuilder): Tag {
  const [head = "", parameter] = body.split(/=(.*)/s);
  const words = head.split(/\s+/).filter((word) => word !== "" && word !== "none");
  const parts = new Map<string, [name: string, restyle: Restyle]>();
  const unknown = (wrong: string): Tag => ({ name: head.trim().toLowerCase(), restyle: (pen) => pen, wrong });
  for (let index = 0; index < words.length; index++) {
    const keyword = /^(on|not|link)$/i.exec(words[index] as string)?.[0].toLowerCase();
    const word = words[keyword ? ++index : index];
    const attribute = ATTRIBUTE_WORDS.get(ALIASES.get(word?.toLowerCase() ?? "") ?? word?.toLowerCase() ?? "");
    const themed = keyword || word === undefined ? undefined : out.themeStyle(word);
    if (keyword === "link") {
      const link = safeLink(out.clean(word ?? parameter ?? ""));
      parts.set("link", [word === undefined ? "link" : `link ${word}`, (pen) => pen.withLink(link)]);
    } else if (word === undefined) return unknown(keyword as string);
    else if (themed) parts.set(word, [word, themed]);
    else if (attribute && keyword !== "on") {
      const unset: Restyle = (pen) => pen.withAttributes(pen.attributes & ~attribute.bit);
      parts.set(attribute.word, [
        `${keyword} ${attribute.word}`,
        keyword ? unset : (pen) => pen.withAttribute(attribute),
      ]);
    } else {
      const ink = keyword === "not" ? undefined : colorOf(word, out);
      if (ink === undefined) return unknown(word);
      parts.set(keyword ?? "fg", [
        `${keyword} ${word.toLowerCase()}`,
        (pen) => (keyword ? pen.withBg(ink) : pen.withFg(ink)),
      ]);
    }
  }
  const all = [...parts.values()];
  return {
    name: all
      .map(([name]) => name)
      .sort()
      .join(),
    restyle: (from) => all.reduce((pen, [, restyle]) => restyle(pen), from),
  };
}

function withEmoji(text: string): string {
  if (!text.includes(":")) return text;
  return text.replace(RICH_EMOJI, (whole, name: string, variant: string | undefined) => {
    // As in Rich, a symbol that has a text form is not asked to be a picture unless its name says so.
    const emoji = /[a-z\d]/i.test(name) ? emojiByDescription(name)?.replace(/^(.)\ufe0f$/u, "$1") : undefined;
    return emoji === undefined ? whole : emoji + (variant ? (variant === "emoji" ? "\ufe0f" : "\ufe0e") : "");
  });
}

function writeField(match: RegExpExecArray, offset: number, out: MarkupBuilder): void {
  const { 0: whole, 1: name, 2: side, 3: flags = "", 4: width = "", 5: precision = "", 6: type, index } = match;
  const { formatArgs } = out;
  const [start, end] = [offset + index, offset + index + whole.length];
  const isNamed = name !== undefined && !/^\d*$/.test(name);
  const value = isNamed ? out.variable(name, undefined, start, end) : undefined;
  if (value !== undefined) out.literal(value);
  else if (isNamed || !formatArgs.args) out.text(whole);
  else if (name === undefined) out.text(whole.charAt(0));
  else {
    out.token("argument", whole, start, end);
    if (name !== "") formatArgs.skipTo(Number(name));
    // Python puts numbers to the right, and all else to the left.
    const isLeft =
      side === "<" ||
      (side !== ">" && typeof formatArgs.args[formatArgs.nextArgument] !== "number" && (type || "s") === "s");
    if (formatArgs.hasArgument)
      writeFormatted(`${isLeft ? "-" : ""}${flags}${width}${precision}${type || "v"}`, out, start, end);
    else {
      out.text(whole);
      out.problem(`no argument is left for ${printable(whole)}`, start, end);
    }
  }
}

function writeText(text: string, offset: number, out: MarkupBuilder): void {
  const write = (part: string): void => out.text(withEmoji(part.replaceAll("\\[", "[")));
  let from = 0;
  // matchAll copies its pattern, and most text has no field.
  for (const match of /[{}]/.test(text) ? text.matchAll(FIELD) : []) {
    write(text.slice(from, match.index));
    writeField(match, offset, out);
    from = match.index + match[0].length;
  }
  write(text.slice(from));
}

/** A link's address may hold fields too. They are put in as text, and cannot add to the tag. */
function filledLink(body: string, { formatArgs }: MarkupBuilder): string {
  if (!/^link=/.test(body)) return body;
  return body.replaceAll("{}", (field) => (formatArgs.hasArgument ? goValue(formatArgs.takeArgument()) : field));
}

export const scanRich: Scanner = (source, out) => {
  const open: (Tag & { opener: string; outer: Pen })[] = [];
  let from = 0;
  for (const { 0: whole, 1: slashes = "", 2: body = "", index } of source.matchAll(RICH_TAG)) {
    const [start, end] = [index + slashes.length, index + whole.length];
    writeText(source.slice(from, index), from, out);
    out.text("\\".repeat(slashes.length >> 1));
    out.context.budget.claim(10 + body.length / 2);
    // Until it proves to be markup, a tag is text.
    from = start;
    if (slashes.length % 2 === 1) continue;
    if (body.startsWith("/")) {
      const name = body.slice(1).trim() === "" ? undefined : tagOf(body.slice(1), out).name;
      const depth = open.findLastIndex((tag) => name === undefined || tag.name === name);
      out.context.budget.work(open.length - depth);
      if (depth < 0) {
        out.problem(`[${printable(body)}] has no matching opening tag`, start, end);
        continue;
      }
      // Tags may overlap, so those that were opened inside this one start again without it.
      out.pen = open.splice(depth, 1)[0]?.outer ?? out.base;
      for (const tag of open.slice(depth)) [tag.outer, out.pen] = [out.pen, tag.restyle(out.pen)];
    } else {
      const tag = tagOf(filledLink(body, out), out);
      if (tag.wrong === undefined) out.token("style", body, start, end);
      else if (!body.startsWith("@")) {
        const at = start + 1 + body.indexOf(tag.wrong);
        out.unknown("style", tag.wrong, at, at + tag.wrong.length, [
          ...ATTRIBUTE_WORDS.keys(),
          ...TAG_COLORS,
          ...xtermNames().keys(),
        ]);
      }
      open.push({ name: tag.name, restyle: tag.restyle, opener: `[${body}]`, outer: out.pen });
      out.pen = tag.restyle(out.pen);
    }
    from = end;
  }
  writeText(source.slice(from), from, out);
  for (const { opener } of open) out.findings?.unclosed.push({ opener, closer: "" });
  reportSurplus(source, out);
};
