import * as z from "zod";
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
export const wrapMode = z.enum(["word", "word-only", "char", "none"]).meta({ title: "WrapMode" });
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
  .union([z.enum(BORDERS), borderParts.meta({ title: "BorderParts" })])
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
    .union([z.string().max(4096), styleRules.meta({ title: "StyleRules" }), z.array(style)])
    .describe("Rules, a string such as `bold red on blue`, or an array of these, merged left to right."),
);

const styleRules = z.strictObject({
  fg: paint.describe("The text's colour."),
  bg: paint.describe("The colour behind the text and its padding."),
  bold: flag.describe("Heavier text."),
  dim: flag.describe("Fainter text."),
  italic: flag.describe("Slanted text."),
  underline: rule(z.union([z.boolean(), z.enum(["single", "double", "curly", "dotted", "dashed"])])).describe(
    "A line under the text, or its kind.",
  ),
  underlineColor: paint.describe("The underline's colour."),
  blink: rule(z.union([z.boolean(), z.literal("rapid")])).describe("Text that flashes."),
  reverse: flag.describe("Swaps fg and bg."),
  hidden: flag.describe("Text that takes its cells but is not seen."),
  strikethrough: flag.describe("A line through the text."),
  overline: flag.describe("A line over the text."),
  framed: flag.describe("A frame round the text; few terminals have it."),
  encircled: flag.describe("A ring round the text; few terminals have it."),
  fraktur: flag.describe("Blackletter; few terminals have it."),
  underlineSpaces: flag.describe("Whether spaces are underlined too."),
  strikethroughSpaces: flag.describe("Whether spaces are struck through too."),
  link: rule(orOff(z.string().max(4096))).describe("A URL."),
  linkParams: rule(z.record(z.string().regex(/^[\w-]{1,32}$/), z.string().max(100))).describe(
    "Such as id, which makes pieces of a link one.",
  ),
  transform: rule(orOff(z.enum(["upper", "lower", "title"]))).describe("Changes the text's case."),
  gradient: blend.describe("Colours across the text."),
  bgGradient: blend.describe("Colours across the background."),
  inherit: rule(style).describe("Gives the rules that are not set here, but for padding and margin."),

  width: rule(size).describe("Cells, a percentage or fill, with padding and border."),
  height: rule(size).describe("The least height."),
  maxWidth: rule(size).describe("The greatest width."),
  maxHeight: rule(size).describe("The greatest height."),
  padding: rule(sides).describe("Inside the border: one to four numbers, as in CSS."),
  paddingTop: cells.describe("Cells inside the top edge."),
  paddingRight: cells.describe("Cells inside the right edge."),
  paddingBottom: cells.describe("Cells inside the bottom edge."),
  paddingLeft: cells.describe("Cells inside the left edge."),
  margin: rule(sides).describe("Outside the border: one to four numbers, as in CSS."),
  marginTop: cells.describe("Cells outside the top edge."),
  marginRight: cells.describe("Cells outside the right edge."),
  marginBottom: cells.describe("Cells outside the bottom edge."),
  marginLeft: cells.describe("Cells outside the left edge."),
  paddingChar: rule(shortText).describe("What fills the padding."),
  marginChar: rule(shortText).describe("What fills the margin."),
  marginBg: paint.describe("The margin's colour."),
  align: rule(align).describe("Across: a word, or from 0 to 1."),
  valign: rule(valign).describe("Down: a word, or from 0 to 1."),
  grow: rule(z.number().min(0).max(1e6)).describe("Its share of the spare room."),
  inline: flag.describe("Keeps it on one line."),
  tabWidth: rule(z.int().min(-1)).describe("The cells of a tab."),
  tabStops: rule(z.union([z.boolean(), z.int().min(1)])).describe("Tabs go to the next stop."),
  wrap: rule(wrapMode).describe("Where lines may break."),
  overflow: rule(overflow).describe("What ends a line that is too wide."),

  border: rule(z.union([border, z.boolean()])).describe("A border set, its parts, or a switch."),
  borderSides: rule(
    z.union([z.array(z.enum(["top", "right", "bottom", "left"])).max(4), z.array(z.boolean()).min(1).max(4)]),
  ).describe("The only sides to draw: by name, or as one to four switches in CSS's order."),
  borderTop: flag.describe("Whether the top edge is drawn."),
  borderRight: flag.describe("Whether the right edge is drawn."),
  borderBottom: flag.describe("Whether the bottom edge is drawn."),
  borderLeft: flag.describe("Whether the left edge is drawn."),
  borderFg: paint.describe("The border's colour."),
  borderTopFg: paint.describe("The top edge's colour."),
  borderRightFg: paint.describe("The right edge's colour."),
  borderBottomFg: paint.describe("The bottom edge's colour."),
  borderLeftFg: paint.describe("The left edge's colour."),
  borderBg: paint.describe("The colour behind the border."),
  borderTopBg: paint.describe("The colour behind the top edge."),
  borderRightBg: paint.describe("The colour behind the right edge."),
  borderBottomBg: paint.describe("The colour behind the bottom edge."),
  borderLeftBg: paint.describe("The colour behind the left edge."),
  borderGradient: blend.describe("Colours round the border."),
  borderCornerStyle: rule(style).describe("For the four corners."),
  title: rule(node).describe("Set in the top edge. The border none has no edge, and so no title."),
  subtitle: rule(node).describe("Set in the bottom edge."),
  titleAlign: rule(align).describe("The title's place in its edge."),
  subtitleAlign: rule(align).describe("The subtitle's place in its edge."),
});

export interface StyleRules extends z.infer<typeof styleRules> {}
export type Size = z.infer<typeof size>;
export type Position = z.infer<typeof align> | z.infer<typeof valign>;
export type WrapMode = z.infer<typeof wrapMode>;
