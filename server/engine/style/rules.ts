import type { Path } from "../../../protocol/errors.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import type { Border, Position, Size, WrapMode } from "../../../protocol/schemas/style.js";
import type { Blend } from "../color/gradient.js";
import { BLENDED, DEFAULT, type Ink } from "../color/ink.js";
import { floorOf } from "../math.js";
import { withParameters } from "./link.js";
import { ATTRIBUTES, type Pen, penOf } from "./pen.js";

export const SIDES = ["Top", "Right", "Bottom", "Left"] as const;
export type Side = (typeof SIDES)[number];
export type Transform = "upper" | "lower" | "title";

/** A node in a style, and where it was written. */
export interface Caption {
  node: Node;
  path: Path;
}

/** A piece of a style that is a template. With no `text`, it is the node's own. */
export interface TemplatePart {
  text: string | undefined;
  rules: Rules;
  macros: string[];
}

type BySide<Prefix extends string, Suffix extends string, T> = Record<`${Prefix}${Side}${Suffix}`, T>;

interface AllRules
  extends BySide<"padding" | "margin", "", number>,
    BySide<"border", "", boolean>,
    BySide<"border", "Fg" | "Bg", Ink> {
  fg: Ink;
  bg: Ink;
  underlineColor: Ink;
  underlineSpaces: boolean;
  strikethroughSpaces: boolean;
  link: string;
  linkParams: string;
  transform: Transform | false;
  template: TemplatePart[];
  gradient: Blend | false;
  bgGradient: Blend | false;
  width: Size;
  height: Size;
  maxWidth: Size;
  maxHeight: Size;
  paddingChar: string;
  marginChar: string;
  marginBg: Ink;
  align: Position;
  valign: Position;
  grow: number;
  inline: boolean;
  tabWidth: number;
  tabStops: boolean | number;
  wrap: WrapMode;
  overflow: "clip" | "ellipsis";
  border: Border | boolean;
  borderGradient: Blend | false;
  borderCornerStyle: Rules;
  title: Caption;
  subtitle: Caption;
  titleAlign: Position;
  subtitleAlign: Position;
}

/**
 * A style with its names looked up, its colours resolved and its shorthands spelled out. The attributes (bold and
 * so on) are in it too, under their rules' names. `null` is a rule that was unset.
 */
export type Rules = { readonly [Name in keyof AllRules]?: AllRules[Name] | null };

export const NO_RULES: Rules = Object.freeze({});

/** `over` wins. Most often one is empty. A spread that adds keys makes V8 build a new hidden class each time. */
export function mergedRules(under: Rules, over: Rules): Rules {
  if (under === NO_RULES || under === over) return over;
  return over === NO_RULES ? under : Object.assign({}, under, over);
}

/** Each attribute rule, and the bits that each of its values sets. */
const ATTRIBUTE_RULES = new Map<string, { group: number; bits: Map<unknown, number> }>();
for (const { rule, value, bit, group } of ATTRIBUTES) {
  const entry = ATTRIBUTE_RULES.get(rule) ?? { group, bits: new Map([["single", bit]]) };
  ATTRIBUTE_RULES.set(rule, entry);
  entry.bits.set(value, bit);
}

const TEXT_RULES = new Set([
  ...ATTRIBUTE_RULES.keys(),
  "fg",
  "bg",
  "underlineColor",
  "underlineSpaces",
  "strikethroughSpaces",
  "link",
  "linkParams",
  "transform",
  "template",
  "gradient",
]);
const FLOW_RULES = new Set(["wrap", "overflow", "inline", "tabWidth", "tabStops", "grow"]);

/** Whether the rules give their node a rectangle, rather than only styling or breaking its text. */
export function hasBoxRule(rules: Rules): boolean {
  for (const name in rules) {
    if (!TEXT_RULES.has(name) && !FLOW_RULES.has(name) && (rules[name as keyof Rules] ?? null) !== null) return true;
  }
  return false;
}

/** Whether `applyRules` does all that the rules ask. */
export function onlyChangesPen(rules: Rules): boolean {
  for (const name in rules) {
    if (name !== "fg" && name !== "bg" && name !== "link" && !ATTRIBUTE_RULES.has(name)) return false;
  }
  return true;
}

/** Rules come in many shapes and have few keys, so it is quicker to walk those than to ask for each by name. */
export function applyRules(pen: Pen, rules: Rules): Pen {
  let { fg, bg, attributes, underlineColor, link } = pen;
  let parameters: string | null | undefined;
  for (const name in rules) {
    const value = rules[name as keyof Rules];
    if (name === "fg") fg = (value as Rules["fg"]) ?? fg;
    else if (name === "bg") bg = (value as Rules["bg"]) ?? bg;
    else if (name === "underlineColor") underlineColor = (value as Rules["underlineColor"]) ?? underlineColor;
    else if (name === "link") link = (value as Rules["link"]) ?? link;
    else if (name === "linkParams") parameters = value as Rules["linkParams"];
    else if (value !== null) {
      const entry = ATTRIBUTE_RULES.get(name);
      if (entry) attributes = (attributes & ~entry.group) | (entry.bits.get(value) ?? 0);
    }
  }
  if (typeof parameters === "string") link = withParameters(link, parameters);
  return penOf(fg, bg, attributes, underlineColor, link, pen.tag);
}

/** Like applyRules, but text that has a colour keeps it. */
export function underlaid(pen: Pen, rules: Rules): Pen {
  const styled = applyRules(pen, rules);
  return pen.fg === DEFAULT ? styled : styled.withFg(pen.fg);
}

/** Like applyRules, for a node, which can also paint gradients once it is laid out. */
export function applyNodeRules(inherited: Pen, rules: Rules): Pen {
  let pen = applyRules(inherited, rules);
  if (rules.gradient) pen = pen.withFg(BLENDED);
  else if (rules.gradient === false && pen.fg === BLENDED) pen = pen.withFg(DEFAULT);
  if (rules.bgGradient) pen = pen.withBg(BLENDED);
  else if (rules.bgGradient === false && pen.bg === BLENDED) pen = pen.withBg(DEFAULT);
  return pen;
}

const POSITIONS = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

export function positionOf(position: Position | null | undefined, otherwise = 0): number {
  return typeof position === "string" ? POSITIONS[position] : (position ?? otherwise);
}

/** The one rounding rule: how many of the spare cells go before the content. */
export function cellsBefore(spare: number, position: number): number {
  return floorOf(spare * position);
}

/** CSS order: top, right, bottom, left. */
export function spreadSides(value: number | readonly number[]): [number, number, number, number] {
  const [top = 0, right = top, bottom = top, left = right] = typeof value === "number" ? [value] : value;
  return [top, right, bottom, left];
}
