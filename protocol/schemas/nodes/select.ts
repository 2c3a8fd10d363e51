import * as z from "zod";
import { count, shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";

const schema = z.strictObject({
  type: z.literal("select").describe("A menu as it looks at one moment."),
  items: z.array(node),
  title: node.optional(),
  cursor: count.optional().describe("Counted among the items that match."),
  filter: z.string().max(1000).optional(),
  matches: z.array(count).optional().describe("The items to show. Default: those that hold filter, in any case."),
  pageSize: count.optional().describe("Default 100; 0 shows all."),
  page: count.optional().describe("From 0. Default: the cursor's."),
  top: count.optional().describe("With an id it scrolls, and has no pages: this is the first item in sight."),
  pointer: shortText.optional(),
  cursorStyle: part,
  selectedStyle: part,
  itemStyle: part,
  matchStyle: part,
  ...component,
});

export interface SelectNode extends z.infer<typeof schema> {}
export const select: NodeSchema<SelectNode> = schema;
