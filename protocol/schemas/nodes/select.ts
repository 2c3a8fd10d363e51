import * as z from "zod";
import { count, shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";

const schema = z.strictObject({
  type: z
    .literal("select")
    .describe("A menu with a cursor. It responds to keys only in a view, and only if it has an id."),
  items: z.array(node),
  title: node.optional(),
  cursor: count.optional().describe("The index of the current item, counted among the items that match."),
  filter: z.string().max(1000).optional().describe("The search text, which selects the items to show."),
  matches: z
    .array(count)
    .optional()
    .describe("The indexes of the items to show. Default: the items that contain filter, ignoring case."),
  pageSize: count.optional().describe("Items per page. Default 100. 0 shows all the items."),
  page: count.optional().describe("The page to show, from 0. Default: the page with the cursor."),
  top: count
    .optional()
    .describe("The first visible item. Only for a select with an id, which scrolls instead of paging."),
  pointer: shortText.optional().describe('The mark before the current item. Default "❯ ".'),
  cursorStyle: part,
  selectedStyle: part,
  itemStyle: part,
  matchStyle: part,
  ...component,
});

export interface SelectNode extends z.infer<typeof schema> {}
export const select: NodeSchema<SelectNode> = schema;
