import * as z from "zod";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";

const schema = z.strictObject({
  type: z.literal("list").describe("A bulleted or numbered list."),
  items: z.array(node).describe("The items. An item that is itself a list is nested under the item before it."),
  marker: z
    .union([shortText, z.array(shortText).min(1)])
    .optional()
    .describe(
      "bullet (default), dash, asterisk, arabic, roman, alphabet, lowerRoman, lowerAlphabet, your own text, or an array of texts to use in turn.",
    ),
  start: z.int().min(-1e9).max(1e9).optional().describe("The first number of a numbered list. Default 1."),
  itemStyle: part,
  markerStyle: part,
  indentStyle: part,
  ...component,
});

export interface ListNode extends z.infer<typeof schema> {}
export const list: NodeSchema<ListNode> = schema;
