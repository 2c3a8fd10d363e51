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
  .describe("The name of a border, or the characters for each of its parts. An edge may be a repeating pattern.");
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
    .describe("An object of rules, a string such as `bold red on blue`, or an array of these, merged left to right."),
);

const styleRules = z.strictObject({
  fg: paint.describe("The text's colour."),
  bg: paint.describe("The colour behind the text and its padding."),
  bold: flag.describe("Heavier text."),
  dim: flag.describe("Fainter text."),
  italic: flag.describe("Slanted text."),
  underline: rule(z.union([z.boolean(), z.enum(["single", "double", "curly", "dotted", "dashed"])])).describe(
    "Underlines the text: true, or a kind of underline.",
  ),
  underlineColor: paint.describe("The underline's colour."),
  blink: rule(z.union([z.boolean(), z.literal("rapid")])).describe("Text that flashes."),
  reverse: flag.describe("Swaps fg and bg."),
  hidden: flag.describe("Makes the text invisible. It still takes up space."),
  strikethrough: flag.describe("A line through the text."),
  overline: flag.describe("A line over the text."),
  framed: flag.describe("A frame around the text. Few terminals support it."),
  encircled: flag.describe("A circle around the text. Few terminals support it."),
  fraktur: flag.describe("Blackletter text. Few terminals support it."),
  underlineSpaces: flag.describe("Whether spaces are underlined too."),
  strikethroughSpaces: flag.describe("Whether spaces are struck through too."),
  link: rule(orOff(z.string().max(4096))).describe("Makes the text a link to this URL."),
  linkParams: rule(z.record(z.string().regex(/^[\w-]{1,32}$/), z.string().max(100))).describe(
    "The link's parameters. Pieces with the same id act as one link.",
  ),
  transform: rule(orOff(z.enum(["upper", "lower", "title"]))).describe("Changes the text's case."),
  gradient: blend.describe("A gradient for the text's colour."),
  bgGradient: blend.describe("A gradient for the background."),
  inherit: rule(style).describe("A style that supplies the rules not set here, except padding and margin."),

  width: rule(size).describe("The width, including padding and border: cells, a percentage, or fill."),
  height: rule(size).describe("The minimum height, including padding and border: lines, a percentage, or fill."),
  maxWidth: rule(size).describe("Crops the result to this width, without wrapping: cells, a percentage, or fill."),
  maxHeight: rule(size).describe("Crops the result to this height: lines, a percentage, or fill."),
  padding: rule(sides).describe("Space inside the border, in cells: one to four numbers, as in CSS."),
  paddingTop: cells.describe("Padding above the content, in lines."),
  paddingRight: cells.describe("Padding on the right, in cells."),
  paddingBottom: cells.describe("Padding below the content, in lines."),
  paddingLeft: cells.describe("Padding on the left, in cells."),
  margin: rule(sides).describe("Space outside the border, in cells: one to four numbers, as in CSS."),
  marginTop: cells.describe("Margin above the box, in lines."),
  marginRight: cells.describe("Margin on the right, in cells."),
  marginBottom: cells.describe("Margin below the box, in lines."),
  marginLeft: cells.describe("Margin on the left, in cells."),
  paddingChar: rule(shortText).describe("The character that fills the padding."),
  marginChar: rule(shortText).describe("The character that fills the margin."),
  marginBg: paint.describe("The margin's background colour."),
  align: rule(align).describe("Horizontal alignment: a name, or 0 (left) to 1 (right)."),
  valign: rule(valign).describe("Vertical alignment: a name, or 0 (top) to 1 (bottom)."),
  grow: rule(z.number().min(0).max(1e6)).describe(
    "The node's share of a row's spare width, or of a column's spare height.",
  ),
  inline: flag.describe("Removes newlines, and ignores wrapping, padding, border and margin."),
  tabWidth: rule(z.int().min(-1)).describe(
    "The width of a tab, in cells. Default 4. 0 removes tabs, and -1 keeps them as tabs.",
  ),
  tabStops: rule(z.union([z.boolean(), z.int().min(1)])).describe(
    "Makes a tab advance to the next tab stop. A number sets the cells between stops.",
  ),
  wrap: rule(wrapMode).describe(
    "word breaks between words, and splits a word that cannot fit. word-only never splits a word. char breaks anywhere. none does not wrap.",
  ),
  overflow: rule(overflow).describe("How to cut a line that is too wide and does not wrap."),

  border: rule(z.union([border, z.boolean()])).describe(
    "The border: a name, the characters for its parts, or true or false.",
  ),
  borderSides: rule(
    z.union([z.array(z.enum(["top", "right", "bottom", "left"])).max(4), z.array(z.boolean()).min(1).max(4)]),
  ).describe("The only sides to draw: their names, or one to four booleans in CSS order."),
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
  borderGradient: blend.describe("A gradient for the border, clockwise from the top left."),
  borderCornerStyle: rule(style).describe("The style of the border's four corners."),
  title: rule(node).describe("A title in the top border. It is not shown if border is none."),
  subtitle: rule(node).describe("A title in the bottom border."),
  titleAlign: rule(align).describe("The title's position: a name, or 0 (left) to 1 (right)."),
  subtitleAlign: rule(align).describe("The subtitle's position: a name, or 0 (left) to 1 (right)."),
});

export interface StyleRules extends z.infer<typeof styleRules> {}
export type Size = z.infer<typeof size>;
export type Position = z.infer<typeof align> | z.infer<typeof valign>;
export type WrapMode = z.infer<typeof wrapMode>;
