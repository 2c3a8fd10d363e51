import * as z from "zod";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";
import { align, size } from "../style.js";

const schema = z.strictObject({
  type: z.literal("rule").describe("A horizontal line, with an optional title."),
  title: node.optional(),
  align: align.optional().describe("The horizontal position: a name, or 0 (left) to 1 (right). Default center."),
  char: shortText.min(1).optional().describe("The text that is repeated to draw the line. Default ─."),
  width: size.optional().describe("The width: cells, a percentage, or fill (default)."),
  lineStyle: part,
  ...component,
});

export interface RuleNode extends z.infer<typeof schema> {}
export const rule: NodeSchema<RuleNode> = schema;
