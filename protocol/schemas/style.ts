import { z } from "zod";
import { BORDERS } from "../names.js";
import { color, gradient } from "./color.js";
import { count, fraction, named, shortText } from "./named.js";
import { node } from "./references.js";

export const size = z.union([
  count,
  z.string().regex(/^(fill|\d{1,4}(\.\d+)?%)$/, 'expected a number of cells, a percentage such as "50%", or "fill"'),
]);
export const align = z.union([z.enum(["left", "center", "right"]), fraction]);
export const valign = z.union([z.enum(["top", "middle", "center", "bottom"]), fraction]);
export const sides = z.union([count, z.array(count).min(1).max(4)]);
export const wrapMode = z.enum(["word", "word-only", "char", "none"]);
export const overflow = z.enum(["clip", "ellipsis"]);

const part = shortText.optional();
const borderParts = z.strictObject({
  top: part,
  bottom: part,
  left: part,
  right: part,
  topLeft: part,
  topRight: part,
  bottomLeft: part,
  bottomRight: part,
  middleLeft: part,
  middleRight: part,
  middle: part,
  middleTop: part,
  middleBottom: part,
});
const anyBorder = z
  .union([z.enum(BORDERS), borderParts])
  .describe("A border set, or its parts; edges may be patterns.");
export type Border = z.infer<typeof anyBorder>;
export const border = named<Border>("Border", () => anyBorder);

/** `null` unsets a rule. */
const rule = <T extends z.ZodType>(schema: T): z.ZodOptional<z.ZodNullable<T>> => schema.nullable().optional();
/** `false` overrides a rule that would be inherited. */
const orOff = <T extends z.ZodType>(schema: T): z.ZodUnion<[T, z.ZodLiteral<false>]> =>
  z.union([schema, z.literal(false)]);
const flag = rule(z.boolean());
const paint = rule(orOff(color));
const blend = rule(orOff(gradient));
const cells = rule(count);

/** An object with `toJSON`, such as the client's builder, is its rules by the time that it is on the wire. */
export type Style = string | StyleRules | { toJSON(): StyleRules } | Style[];
export const style: z.ZodType<Style, Style> = named<Style>("Style", () =>
  z
    .union([z.string().max(4096), styleRules, z.array(style)])
    .describe("Rules, a string such as `bold red on blue`, or an array of these, merged left to right."),
);

const styleRules = z.strictObject({
  fg: paint,
  bg: paint,
  bold: flag,
  dim: flag,
  italic: flag,
  underline: rule(z.union([z.boolean(), z.enum(["single", "double", "curly", "dotted", "dashed"])])),
  underlineColor: paint,
  blink: rule(z.union([z.boolean(), z.literal("rapid")])),
  reverse: flag,
  hidden: flag,
  strikethrough: flag,
  overline: flag,
  framed: flag,
  encircled: flag,
  fraktur: flag,
  underlineSpaces: flag,
  strikethroughSpaces: flag,
  link: rule(orOff(z.string().max(4096))),
  linkParams: rule(z.record(z.string().regex(/^[\w-]{1,32}$/), z.string().max(100))).describe(
    "Such as id, which makes pieces of a link one.",
  ),
  transform: rule(orOff(z.enum(["upper", "lower", "title"]))),
  gradient: blend,
  bgGradient: blend,
  inherit: rule(style),

  width: rule(size),
  height: rule(size),
  maxWidth: rule(size),
  maxHeight: rule(size),
  padding: rule(sides),
  paddingTop: cells,
  paddingRight: cells,
  paddingBottom: cells,
  paddingLeft: cells,
  margin: rule(sides),
  marginTop: cells,
  marginRight: cells,
  marginBottom: cells,
  marginLeft: cells,
  paddingChar: rule(shortText),
  marginChar: rule(shortText),
  marginBg: paint,
  align: rule(align),
  valign: rule(valign),
  grow: rule(z.number().min(0).max(1e6)),
  inline: flag,
  tabWidth: rule(z.int().min(-1)),
  tabStops: rule(z.union([z.boolean(), z.int().min(1)])),
  wrap: rule(wrapMode),
  overflow: rule(overflow),

  border: rule(z.union([border, z.boolean()])),
  borderSides: rule(
    z.union([z.array(z.enum(["top", "right", "bottom", "left"])).max(4), z.array(z.boolean()).min(1).max(4)]),
  ).describe("The only sides to draw: by name, or as one to four switches in CSS's order."),
  borderTop: flag,
  borderRight: flag,
  borderBottom: flag,
  borderLeft: flag,
  borderFg: paint,
  borderTopFg: paint,
  borderRightFg: paint,
  borderBottomFg: paint,
  borderLeftFg: paint,
  borderBg: paint,
  borderTopBg: paint,
  borderRightBg: paint,
  borderBottomBg: paint,
  borderLeftBg: paint,
  borderGradient: blend,
  borderCornerStyle: rule(style),
  title: rule(node),
  subtitle: rule(node),
  titleAlign: rule(align),
  subtitleAlign: rule(align),
});

export interface StyleRules extends z.infer<typeof styleRules> {}
export type Size = z.infer<typeof size>;
export type Position = z.infer<typeof align> | z.infer<typeof valign>;
export type WrapMode = z.infer<typeof wrapMode>;
