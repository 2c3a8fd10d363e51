// What a word means in a dialect is found by trying it, so there is no second list of names to keep true.
import type { Completion } from "../../../protocol/methods/source.js";
import type { DialectName } from "../../../protocol/names.js";
import { contrast } from "../color/contrast.js";
import { SLOT_NAMES, toHex, trueInk } from "../color/ink.js";
import type { Context } from "../context.js";
import type { Findings } from "../markup/builder.js";
import { parse } from "../markup/parse.js";
import { rootScope } from "../root.js";
import { ATTRIBUTE_WORDS, ATTRIBUTES, type Pen, PLAIN } from "../style/pen.js";
import { applyRules } from "../style/rules.js";
import type { Run } from "../text/runs.js";
import { type Range, unlessFaulty } from "./source.js";

export type Language = DialectName | "style" | "color";

/** For each: what comes just before a name, and an x in the style of that name. */
const SYNTAX: Partial<Record<Language, [before: RegExp, sample: (name: string) => string]>> = {
  tags: [/<\/?@?$/, (name) => `<${name}>x</${name}>`],
  rich: [/\[[^[\]]*$/, (name) => `[${name}]x`],
  tim: [/\[[^[\]]*$/, (name) => `[${name}]x`],
  chalk: [/\{[^\s{}]*$/, (name) => `{${name} x}`],
  fx: [/\{$/, (name) => `{${name}}x`],
  fmtc: [/\{\?$/, (name) => (/^[?#%]/.test(name) ? `{${name}}x` : `{?${name}}x`)],
  ataman: [/\{[^\s{}]*$/, (name) => `{${name}}x`],
  "ataman-basic": [/<[^\s<>]*$/, (name) => `<${name}>x`],
  zsh: [/%[FK]\{$/, (name) => `%F{${name}}x`],
};

const WORD = /[@#]?[\p{L}\p{N}_-]+(?:\+\d)?(?:\([^()]*\))?/gu;

export interface Word extends Range {
  pen: Pen;
}

export class Vocabulary {
  private readonly pens = new Map<string, Pen | undefined>();

  constructor(private readonly context: Context) {}

  /** The words of a text that give a style. */
  wordsIn(text: string, language: Language): Word[] {
    const findings: Findings = { tokens: [], unclosed: [] };
    const isWhole = language === "color" || language === "style";
    if (!isWhole) this.read(text, language, findings);
    const tags = isWhole ? [{ start: 0, end: text.length }] : findings.tokens.filter(({ kind }) => kind === "style");
    return tags.flatMap((tag) =>
      [...text.slice(tag.start, tag.end).matchAll(language === "color" ? /.+/g : WORD)].flatMap(
        ({ 0: word, index }) => {
          const pen = this.penOf(word, language);
          return pen ? [{ start: tag.start + index, end: tag.start + index + word.length, pen }] : [];
        },
      ),
    );
  }

  /** What may follow `before`. `own` are names that the file is defining. */
  namesAfter(before: string, language: Language, own: string[] = []): Completion[] {
    const isWhole = language === "color" || language === "style";
    if (!isWhole && !SYNTAX[language]?.[0].test(before)) return [];
    const { colors, styles } = this.context;
    const snake = (name: string): string => name.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`);
    const slots = SLOT_NAMES.map((name) => (!isWhole && this.penOf(snake(name), language) ? snake(name) : name));
    const names = new Set([...ATTRIBUTE_WORDS.keys(), ...slots, ...colors.roleNames(), ...styles.names(), ...own]);
    return [...names].flatMap((name): Completion[] => {
      const pen = this.penOf(name, language);
      const color = pen && this.colorOf(pen);
      const detail = pen && (color ?? this.describe(pen));
      return pen || own.includes(name) ? [{ label: name, text: name, kind: color ? "color" : "value", detail }] : [];
    });
  }

  colorOf({ fg, bg }: Pen): string | undefined {
    const ink = fg >= 0 ? fg : bg;
    return ink >= 0 ? toHex(trueInk(ink, this.context.colors.slots)) : undefined;
  }

  describe({ fg, bg, attributes }: Pen): string {
    const { slots, pageBackground } = this.context.colors;
    const [front, back] = [fg, bg].map((ink) => (ink >= 0 ? trueInk(ink, slots) : undefined));
    const behind = back ?? pageBackground;
    const words = ATTRIBUTES.filter(({ bit }) => attributes & bit).map(({ word }) => word);
    if (front !== undefined) words.push(`${toHex(front)}, ${contrast(front, behind).toFixed(1)}:1`);
    if ((front ?? back) !== undefined) words.push(`on ${toHex(behind)}`);
    return words.join(" ");
  }

  private penOf(word: string, language: Language): Pen | undefined {
    const key = `${language} ${word}`;
    if (!this.pens.has(key)) {
      this.context.budget.work(100);
      const pen = unlessFaulty(() => this.tried(word, language));
      this.pens.set(key, pen?.equals(PLAIN) ? undefined : pen);
    }
    return this.pens.get(key);
  }

  private tried(word: string, language: Language): Pen | undefined {
    const { colors, styles } = this.context;
    if (language === "color" || (language === "style" && !ATTRIBUTE_WORDS.has(word) && !styles.named(word))) {
      const ink = word.length > 200 ? undefined : colors.byName(word);
      return ink === undefined ? undefined : PLAIN.withFg(ink);
    }
    if (language === "style") return applyRules(PLAIN, styles.resolve(word, undefined));
    const runs = this.read(SYNTAX[language]?.[1](word) ?? "", language);
    return runs.length === 1 && runs[0]?.text === "x" ? runs[0].pen : undefined;
  }

  private read(text: string, dialect: DialectName, findings?: Findings): Run[] {
    const reading = { ...rootScope(this.context, true), markup: { dialect } };
    return unlessFaulty(() => parse(text, reading, undefined, this.context, findings)) ?? [];
  }
}
