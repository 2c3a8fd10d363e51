import * as z from "zod";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";
import { align, size } from "../style.js";

const schema = z.strictObject({
  type: z.literal("rule").describe("A line across, with a title."),
  title: node.optional(),
  align: align.optional().describe("Default center."),
  char: shortText.min(1).optional().describe("A pattern."),
  width: size.optional().describe("Default fill."),
  lineStyle: part,
  ...component,
});

export interface RuleNode extends z.infer<typeof schema> {}
export const rule: NodeSchema<RuleNode> = schema;
