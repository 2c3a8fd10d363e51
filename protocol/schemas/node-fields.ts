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
  style: part,
  markup: markup
    .optional()
    .describe("For the nodes inside it and its style's titles. Code, data and other literal text is never markup."),
  theme: themeChoice.optional().describe("For this node and all inside it."),
  hidden: flag.describe("Leaves the node out."),
  id: nodeId.optional().describe("Names it for clicks, regions and updates."),
  focusable: flag.describe("In a view, Tab stops at it. Default: for an input, a select and a viewport."),
  focusStyle: part.describe("Over style, while it has the focus."),
};
export const component = {
  ...common,
  themed: flag.describe("false ignores the theme's styles for this kind of node."),
};

export const stackFields = {
  children: z.array(node).describe("The nodes, in order."),
  align: z.union([z.enum(["left", "top", "center", "middle", "right", "bottom"]), fraction]).optional(),
  gap: count.optional().describe("Cells between them."),
  collapseBorders: flag.describe(
    "Neighbours share an edge, with junctions. It needs a gap of 0. Boxes that share an edge stretch, so align does not move them.",
  ),
  ...common,
};

export const codeWrap = z
  .enum(["word", "none"])
  .optional()
  .describe("none crops long lines of code. Default: the style's.");
export const codeFields = {
  language: shortText.optional().describe("A name or an alias."),
  filename: z
    .string()
    .max(4096)
    .optional()
    .describe("Chooses the language, unless language is given. No file is opened."),
  tabWidth: z.int().min(1).optional().describe("Cells between tab stops. Default 4."),
  wrap: codeWrap,
};

/**
 * The schema of one kind. Nodes hold nodes, so TypeScript cannot infer their types: a kind names its type with an
 * interface, and declares its schema with this.
 */
export type NodeSchema<Kind> = z.ZodType<Kind> & z.core.$ZodTypeDiscriminable;
