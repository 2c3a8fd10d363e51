import * as z from "zod";
import { fillFields, searchFields, unit } from "../markup.js";
import { count, named } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { common, part } from "../node-fields.js";
import { style } from "../style.js";

export type Inline = string | number | TextNode;
const inline: z.ZodType<Inline, Inline> = named<Inline>("Inline", () => z.union([z.string(), z.number(), text]));
const highlight = z.union([
  z.string().min(1),
  z.strictObject({ ...searchFields, style: part }).meta({ title: "Highlight" }),
]);

const schema = z.strictObject({
  type: z.literal("text").describe("Text, in pieces that may have styles of their own."),
  content: z
    .union([z.string(), z.number(), z.array(inline)])
    .describe("The text. The items of an array are joined with nothing between them."),
  ranges: z
    .array(z.strictObject({ start: count, end: count.optional(), unit: unit.optional(), style }))
    .optional()
    .describe("Styles ranges of the visible text. Positions are in cells unless unit is set, and end is exclusive."),
  highlight: z
    .union([highlight, z.array(highlight)])
    .optional()
    .describe("Highlights every match of a text or a pattern."),
  ...fillFields,
  ...common,
});

export interface TextNode extends z.infer<typeof schema> {}
// It is also used outside Node, where its place would give it another name.
export const text: NodeSchema<TextNode> = schema.meta({ title: "TextNode" });
