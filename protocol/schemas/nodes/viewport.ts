import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag } from "../node-fields.js";
import { node } from "../references.js";
import { size } from "../style.js";

const schema = z.strictObject({
  type: z.literal("viewport").describe("A scrollable window onto a node."),
  content: node,
  height: size
    .optional()
    .describe(
      "The height: lines, a percentage, or fill. Default: the content's height, or fill if the viewport has an id.",
    ),
  top: count.optional().describe("The number of lines to scroll down. A larger number than fits shows the end."),
  left: count.optional().describe("The number of cells to scroll sideways. If set, the content does not wrap."),
  follow: flag.describe(
    "Scrolls to the end. In a view, it stays there until the user scrolls. top overrides it at the start.",
  ),
  keep: count
    .min(1)
    .optional()
    .describe("In a view: the maximum number of children in the viewport's column. append drops the oldest."),
  scrollbar: flag,
  ...component,
});

export interface ViewportNode extends z.infer<typeof schema> {}
export const viewport: NodeSchema<ViewportNode> = schema;
