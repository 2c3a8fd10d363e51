import * as z from "zod";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";

const schema = z.strictObject({
  type: z.literal("list").describe("Items with markers."),
  items: z.array(node).describe("A list among them nests under the item before it."),
  marker: z
    .union([shortText, z.array(shortText).min(1)])
    .optional()
    .describe(
      "bullet, dash, asterisk, arabic, roman, alphabet, lowerRoman, lowerAlphabet, any text, or texts in turn.",
    ),
  start: z.int().min(-1e9).max(1e9).optional().describe("The first number, if the marker counts. Default 1."),
  itemStyle: part,
  markerStyle: part,
  indentStyle: part,
  ...component,
});

export interface ListNode extends z.infer<typeof schema> {}
export const list: NodeSchema<ListNode> = schema;
