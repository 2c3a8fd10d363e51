import { at, invalidAt, quoted } from "../../../protocol/errors.js";
import type { MarkupOptions } from "../../../protocol/schemas/markup.js";
import type { Budget } from "../budget.js";
import { type Ink, isTrue, toHex } from "../color/ink.js";
import { FMTC_GROUP, isFmtcTag } from "../style/fmtc-tags.js";
import { partsOf } from "../style/link.js";
import { ATTRIBUTES, type Pen, PLAIN } from "../style/pen.js";
import { stripControls } from "../text/escapes.js";
import type { Run } from "../text/runs.js";
import { atamanSyntax } from "./dialects/ataman.js";
import { backgroundName, CHALK_COLORS } from "./dialects/chalk.js";
import { RICH_WORDS } from "./dialects/rich.js";
import { TAG_COLORS } from "./dialects/tags.js";
import { TIM_WORDS } from "./dialects/tim.js";

const LAST_BACKSLASHES = /(?<!\\)\\+$/;

/** A backslash before a tag would escape it, and has no escape of its own. */
const escapeTags = (text: string): string =>
  text.replace(/[<>]/g, "\\$&").replace(LAST_BACKSLASHES, (run) => "<backslash/>".repeat(run.length));
const escapeChalk = (text: string): string => text.replace(/[\\{}]/g, "\\$&");

/** A lone bracket is text already. A last backslash would escape the next group, and has no escape of its own. */
const escapeTim = (text: string): string =>
  text.replace(/\[[^[\]]*\]/g, "\\$&").replace(LAST_BACKSLASHES, (run) => "[backslash]".repeat(run.length));

/** An empty pair of tags keeps an emoji's name, or a last backslash, from meaning anything. */
const escapeRich = (text: string): string =>
  text
    .replace(/(?<!\\)(\\*)\[(?=([a-z#/@][^[\]\n]*\])?)/g, (whole, slashes: string, tag?: string) =>
      tag ? `${slashes}${slashes}\\[` : slashes ? `\\${whole}` : whole,
    )
    .replace(/(?<!\\)(\\*)(:(?=[^\s:]{1,80}:)|$)/g, (whole, slashes: string, colon: string) =>
      colon ? `${whole}[none][/]` : slashes && `${slashes}${slashes}[none][/]`,
    );

function doubled(text: string, open: string, close: string): string {
  const parts = text.split(open).map((part) => part.replaceAll(close, () => close + close));
  return parts.join(open + open);
}

function unwritable(dialect: string, text: string): Error {
  return invalidAt(
    at(undefined, "text"),
    `${dialect} cannot escape ${quoted(text)}; pass the text in args or values instead`,
  );
}

export function escapeText(source: string, options: MarkupOptions, printf: boolean): string {
  const clean = stripControls(source);
  const text = printf && /^(fmtc|ataman)/.test(options.dialect) ? clean.replaceAll("%", "%%") : clean;
  switch (options.dialect) {
    case "tags":
      return escapeTags(text);
    case "tim":
      return escapeTim(text);
    case "chalk":
      return escapeChalk(text);
    case "rich":
      return escapeRich(printf ? doubled(text, "{", "}") : text);
    case "zsh":
      return text.replaceAll("%", "%%");
    case "fx":
      return doubled(text, options.open ?? "{", options.close ?? "}");
    case "ataman":
    case "ataman-basic":
      return doubled(text, atamanSyntax(options).open, atamanSyntax(options).close);
    case "fmtc":
      for (const [whole, body = ""] of text.matchAll(FMTC_GROUP)) if (isFmtcTag(body)) throw unwritable("fmtc", whole);
      return text;
    case "tint":
      if (text.includes("@(")) throw unwritable("tint", "@(");
      return text;
    default:
      return text;
  }
}

interface Writer {
  words: ReadonlyMap<string, string>;
  color(ink: Ink, isBackground: boolean): string;
  link(url: string): string;
  styled(names: string[], text: string): string;
}

const percentEncoded = (url: string, special: RegExp): string => url.replace(special, encodeURIComponent);
const indexed = (ink: Ink): string => (isTrue(ink) ? toHex(ink) : `color${ink}`);

const WRITERS: Record<"tags" | "tim" | "chalk" | "rich", Writer> = {
  rich: {
    words: RICH_WORDS,
    color: (ink, isBackground) =>
      (isBackground ? "on " : "") + (TAG_COLORS[ink] ?? (isTrue(ink) ? toHex(ink) : `color(${ink})`)),
    link: (url) => `link=${percentEncoded(url, /[[\]]/g)}`,
    styled: (names, text) =>
      `[${names.filter((name) => !name.startsWith("underline-")).join(" ") || "none"}]${text}[/]`,
  },
  tags: {
    words: new Map(),
    color: (ink, isBackground) => (isBackground ? "@" : "") + (TAG_COLORS[ink] ?? indexed(ink)),
    link: (url) => `link=${percentEncoded(url, /[<>]/g)}`,
    styled: (names, text) =>
      names.reduceRight((inner, name) => `<${name}>${inner}</${name.replace(/=.*/s, "")}>`, text),
  },
  tim: {
    words: TIM_WORDS,
    color: (ink, isBackground) => (isBackground ? "@" : "") + (isTrue(ink) ? toHex(ink) : ink),
    link: (url) => `~${percentEncoded(url, /[[\]\s]/g)}`,
    styled: (names, text) => `[${names.join(" ")}]${text}[/]`,
  },
  chalk: {
    words: new Map([["reverse", "inverse"]]),
    color(ink, isBackground) {
      const name = CHALK_COLORS[ink] ?? (isTrue(ink) ? `hex('${toHex(ink)}')` : `ansi256(${ink})`);
      return isBackground ? backgroundName(name) : name;
    },
    link: (url) => `link('${url.replace(/[(){}\\']/g, (special) => `\\x${special.charCodeAt(0).toString(16)}`)}')`,
    styled: (names, text) => `{${names.join(".")} ${text}}`,
  },
};

function namesOf(pen: Pen, writer: Writer): string[] {
  const names = ATTRIBUTES.filter(({ bit }) => pen.attributes & bit).map(({ word }) => writer.words.get(word) ?? word);
  if (pen.fg >= 0) names.push(writer.color(pen.fg, false));
  if (pen.bg >= 0) names.push(writer.color(pen.bg, true));
  if (pen.underlineColor >= 0) names.push(`underline-${indexed(pen.underlineColor).replace("#", "")}`);
  if (pen.link !== "") names.push(writer.link(partsOf(pen.link)[0]));
  return names;
}

/** Neighbours of one style become one run, so that what is escaped is seen whole. */
function mergedRuns(runs: readonly Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs) {
    const last = merged.at(-1);
    if (last?.pen.equals(run.pen)) merged[merged.length - 1] = { text: last.text + run.text, pen: run.pen };
    else merged.push(run);
  }
  return merged;
}

export function writeMarkup(runs: readonly Run[], dialect: keyof typeof WRITERS, budget: Budget): string {
  const writer = WRITERS[dialect];
  let output = "";
  for (const { text, pen } of mergedRuns(runs)) {
    const names = pen === PLAIN ? [] : namesOf(pen, writer);
    const escaped = escapeText(text, { dialect }, false);
    output += names.length > 0 ? writer.styled(names, escaped) : escaped;
    budget.work(20);
    budget.checkOutput(output.length);
  }
  return output;
}
