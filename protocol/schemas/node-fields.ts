// The fields that several kinds of node share.

import * as z from "zod";
import { themeChoice } from "./context.js";
import { markup } from "./markup.js";
import { count, fraction, shortText } from "./named.js";
import { node } from "./references.js";
import { style } from "./style.js";

export const flag = z.boolean().optional();
export const part = style.optional();
export const nodeId = shortText.min(1);
export const common = {
  style: part.describe("How the node looks: its colours, border, padding and size."),
  markup: markup
    .optional()
    .describe(
      "The markup dialect for this node, its children and its border titles. Code and data are never read as markup.",
    ),
  theme: themeChoice.optional().describe("The theme for this node and everything inside it."),
  hidden: flag.describe("Omits the node, so that it takes no space."),
  id: nodeId.optional().describe("Identifies the node in events, regions and updates."),
  focusable: flag.describe(
    "In a view, whether Tab stops at the node. Default: true for an input, a select and a viewport.",
  ),
  focusStyle: part.describe("Applied on top of style while the node has the focus."),
};
export const component = {
  ...common,
  themed: flag.describe("false ignores the theme's styles for this type of node."),
};

export const stackFields = {
  children: z.array(node).describe("The nodes, in order."),
  align: z
    .union([z.enum(["left", "top", "center", "middle", "right", "bottom"]), fraction])
    .optional()
    .describe("Aligns children vertically in a row, or horizontally in a column: a name, or 0 to 1."),
  gap: count.optional().describe("The space between children, in cells. Default 0."),
  collapseBorders: flag.describe(
    "Merges the borders of adjacent children. Needs a gap of 0. Merged boxes stretch, so align does not move them.",
  ),
  ...common,
};

export const codeWrap = z
  .enum(["word", "none"])
  .optional()
  .describe("word wraps long lines of code, and none crops them. Default: the style's wrap.");
export const codeFields = {
  language: shortText.optional().describe("The language to highlight, by name or alias."),
  filename: z.string().max(4096).optional().describe("Used to detect language. The file is not opened."),
  tabWidth: z.int().min(1).optional().describe("Cells between tab stops. Default 4."),
  wrap: codeWrap,
};

/**
 * The schema of one kind. Nodes hold nodes, so TypeScript cannot infer their types: a kind names its type with an
 * interface, and declares its schema with this.
 */
export type NodeSchema<Kind> = z.ZodType<Kind> & z.core.$ZodTypeDiscriminable;
