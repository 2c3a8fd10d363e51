import { at, invalidAt, type Path, quoted } from "../../../protocol/errors.js";
import type { Color, Gradient } from "../../../protocol/schemas/color.js";
import type { Style, StyleRules } from "../../../protocol/schemas/style.js";
import { BoundedCache } from "../cache.js";
import { DEFAULT, trueInk } from "../color/ink.js";
import { blendOf } from "./blends.js";
import { bareColor, type Colors } from "./colors.js";
import { splitOutside } from "./css-color.js";
import { flagCodes, onlyTags, tagColor } from "./fmtc-tags.js";
import { parametersFrom, safeLink } from "./link.js";
import { ATTRIBUTE_WORDS, ATTRIBUTES, type Attribute } from "./pen.js";
import { NO_RULES, type Rules, SIDES, spreadSides } from "./rules.js";
import { isTemplate, templateRules } from "./template.js";
import type { FlatTheme } from "./theme.js";

type Draft = Record<string, unknown>;

const bySide = (prefix: string, suffix = ""): string[] => SIDES.map((side) => `${prefix}${side}${suffix}`);

const SHORTHANDS = new Map([
  ["padding", bySide("padding")],
  ["margin", bySide("margin")],
  ["borderSides", bySide("border")],
  ["borderFg", bySide("border", "Fg")],
  ["borderBg", bySide("border", "Bg")],
]);
const SPACING = new Set([...bySide("padding"), ...bySide("margin")]);

const COLOR_RULES = [
  "fg",
  "bg",
  "underlineColor",
  "marginBg",
  "borderFg",
  "borderBg",
  ...bySide("border", "Fg"),
  ...bySide("border", "Bg"),
];
const KINDS = new Map<string, "color" | "gradient" | "caption" | "link" | "parameters" | "sides" | "style">([
  ...COLOR_RULES.map((name) => [name, "color"] as const),
  ...["gradient", "bgGradient", "borderGradient"].map((name) => [name, "gradient"] as const),
  ["title", "caption"],
  ["subtitle", "caption"],
  ["link", "link"],
  ["borderSides", "sides"],
  ["borderCornerStyle", "style"],
  ["linkParams", "parameters"],
]);

const WORD_ALIASES = new Map(
  Object.entries({ faint: "dim", inverse: "reverse", strike: "strikethrough", conceal: "hidden" }),
);
const LONGEST_CHAIN = 100;
/** Merging one style into a list of them, in the budget's pieces. */
const PART_EFFORT = 5;

/** A colour function is one word, spaces and all. A URL's parentheses need not be balanced. */
function wordsOf(style: string): string[] {
  const hasNested = /\b(color-mix|light-dark)\(/i.test(style);
  return hasNested
    ? splitOutside(style, /\s/).filter(Boolean)
    : (style.match(/[^\s(]+(?:\([^()]*\)\S*|\S*)|\([^()]*\)(?!\S)|\S+/g) ?? []);
}

const MAY_HAVE_ALPHA = /^#(.{4}|.{8})$|a\(|\/|transparent|,.*,.*,/i;

/** For the SGR codes of attributes and of the 16 colours. */
function rulesOfCode(code: number): Draft {
  if (code >= 30) return { [code % 20 >= 10 ? "fg" : "bg"]: (code % 10) + (code >= 90 ? 8 : 0) };
  const set = ATTRIBUTES.find(({ on }) => on === String(code));
  return set
    ? { [set.rule]: set.value }
    : Object.fromEntries(ATTRIBUTES.filter(({ off }) => off === code).map(({ rule }) => [rule, false]));
}

function attributeOf(word: string): Attribute | undefined {
  return ATTRIBUTE_WORDS.get(WORD_ALIASES.get(word) ?? word);
}

/** Resolves every form of style for one profile and theme. */
export class Styles {
  private readonly strings = new BoundedCache<Rules>(128);
  /** Each of the theme's styles is resolved once, so styles made of styles cannot multiply the work. */
  private readonly byName = new Map<string, Rules>();
  private readonly remembered = new Map<Style[], Rules>();
  private readonly resolving: string[] = [];

  constructor(
    private readonly colors: Colors,
    private readonly theme: FlatTheme,
  ) {}

  resolve(style: Style | null | undefined, path: Path): Rules {
    if (style === undefined || style === null) return NO_RULES;
    if (typeof style === "string") {
      if (this.resolving.length > 0) return this.fromString(style, path);
      return this.strings.get(style) ?? this.strings.set(style, this.fromString(style, path));
    }
    if (!Array.isArray(style)) return this.fromObject(style as StyleRules, path);
    const known = this.remembered.get(style);
    if (known) return known;
    this.colors.budget?.work(style.length * PART_EFFORT);
    const merged: Draft = {};
    for (const [index, part] of style.entries()) Object.assign(merged, this.resolve(part, at(path, index)));
    return merged;
  }

  /** For a style that is the engine's own, and so never changes. */
  remember(style: Style[]): Style[] {
    this.remembered.set(style, this.resolve(style, undefined));
    return style;
  }

  /** A style of the theme. `button:focus` is `button` with what the theme adds for that state. */
  named(name: string): Rules | undefined {
    const colon = name.lastIndexOf(":");
    const base = colon > 0 && name.length <= 100 ? this.named(name.slice(0, colon)) : undefined;
    const own = this.own(name);
    return base && own ? { ...base, ...own } : (own ?? base);
  }

  /** Resolves each of these entries of the theme, and so throws at the first mistake. */
  check({ colors, styles }: FlatTheme): void {
    for (const name of colors.keys()) this.colors.role(name);
    for (const name of styles.keys()) this.named(name);
  }

  names(): Iterable<string> {
    return this.theme.styles.keys();
  }

  private own(name: string): Rules | undefined {
    const style = this.theme.styles.get(name);
    // In its own definition a name is the colour, as in {"error": "bold error"}.
    if (style === undefined || this.resolving.at(-1) === name) return undefined;
    const known = this.byName.get(name);
    if (known) return known;
    const path = at(at(at(undefined, "theme"), "styles"), name);
    if (this.resolving.includes(name) || this.resolving.length >= LONGEST_CHAIN) {
      throw invalidAt(path, `styles refer to each other in a cycle, or too long a chain, through ${quoted(name)}`);
    }
    this.resolving.push(name);
    try {
      const rules = this.resolve(style, path);
      this.byName.set(name, rules);
      return rules;
    } finally {
      this.resolving.pop();
    }
  }

  private fromObject(style: StyleRules, path: Path): Rules {
    const rules: Draft = {};
    for (const name in style) {
      const given = style[name as keyof StyleRules];
      if (name === "inherit") continue;
      const value = given === null ? null : this.valueOf(name, given, path);
      const sides = SHORTHANDS.get(name);
      if (!sides) {
        rules[name] = value;
        continue;
      }
      const values = Array.isArray(value) ? spreadSides(value) : undefined;
      // A side's own rule wins over the shorthand, whichever is written first.
      for (const [index, side] of sides.entries()) if (!(side in style)) rules[side] = values ? values[index] : value;
    }
    if (style.bg) this.layOverBackground(rules, style.fg);
    if (!style.inherit) return rules;
    for (const [name, value] of Object.entries(this.resolve(style.inherit, at(path, "inherit")))) {
      if (!SPACING.has(name) && !(name in rules)) rules[name] = value;
    }
    return rules;
  }

  /** Translucent text is seen on its style's own background. */
  private layOverBackground(rules: Draft, fg: unknown): void {
    const { colors } = this;
    if (typeof fg === "string" && typeof rules.bg === "number" && rules.bg >= 0 && MAY_HAVE_ALPHA.test(fg))
      rules.fg = colors.over(trueInk(rules.bg, colors.slots)).resolve(fg, undefined);
  }

  private valueOf(name: string, given: unknown, path: Path): unknown {
    switch (KINDS.get(name)) {
      case "color":
        return given === false ? DEFAULT : this.colors.resolve(given as Color, at(path, name));
      case "gradient":
        return given && blendOf(given as Gradient, this.colors, at(path, name));
      case "caption":
        return { node: given, path: at(path, name) };
      case "link":
        return safeLink((given as string | false) || "");
      case "parameters":
        return parametersFrom(given as Record<string, string>);
      case "sides": {
        const sides = given as (string | boolean)[];
        return typeof sides[0] === "boolean" ? sides : SIDES.map((side) => sides.includes(side.toLowerCase()));
      }
      case "style":
        return this.resolve(given as Style, at(path, name));
      default:
        return given;
    }
  }

  private fromTags(style: string, path: Path): Rules {
    const bodies = onlyTags(style);
    if (!bodies)
      throw invalidAt(path, `${quoted(style)} is not a valid fmtc style; expected tags such as {r*} or {#ff728a}{_}`);
    let rules: Draft = {};
    for (const body of bodies) {
      const ink = tagColor(body);
      if (body === "!") rules = {};
      else if (ink !== undefined) rules[body.startsWith("#") ? "fg" : "bg"] = ink;
      else Object.assign(rules, ...(flagCodes(body)?.map(rulesOfCode) ?? [this.fromString(body.slice(1), path)]));
    }
    return rules;
  }

  private fromString(style: string, path: Path): Rules {
    if (isTemplate(style) && !/(^|\s)link\s/.test(style))
      return templateRules(style, path, (tag) => this.fromString(tag, path));
    if (style.startsWith("{")) return this.fromTags(style, path);
    const rules: Draft = {};
    const words = wordsOf(style);
    let fg: string | undefined;
    const operand = (keyword: string): string => {
      const word = words.shift();
      if (word === undefined) throw invalidAt(path, `the style ends after "${keyword}"`);
      return word;
    };
    for (let word = words.shift(); word !== undefined; word = words.shift()) {
      if (word === "on") rules.bg = this.colors.resolve(operand(word), path);
      else if (word === "link") rules.link = safeLink(operand(word));
      else if (word === "not") {
        const name = operand(word);
        const attribute = attributeOf(name);
        if (!attribute) throw invalidAt(path, `"not" needs an attribute such as bold, got ${quoted(name)}`);
        rules[attribute.rule] = false;
      } else {
        const named = this.named(word);
        const ofWord = named ?? this.fromWord(word, path);
        if ("fg" in ofWord) fg = named ? undefined : word;
        Object.assign(rules, ofWord);
      }
    }
    this.layOverBackground(rules, fg);
    return rules;
  }

  private fromWord(word: string, path: Path): Draft {
    const attribute = attributeOf(word);
    if (attribute) return { [attribute.rule]: attribute.value };
    const fg = this.colors.byName(word) ?? bareColor(word);
    if (fg !== undefined) return { fg };
    const hint = this.colors.hint(word, [...ATTRIBUTE_WORDS.keys(), ...this.names()]);
    throw invalidAt(path, `unknown style or colour ${quoted(word)}${hint}`);
  }
}
