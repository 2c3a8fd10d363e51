import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag } from "../node-fields.js";
import { label, maxLength } from "../prompt-fields.js";

const schema = z.strictObject({
  type: z.literal("input").describe("One line of text, which in a view can be edited."),
  value: z.string().optional().describe("In a view it counts at first, and when replace names the node."),
  caret: count.optional().describe("The characters before the caret. Default: all."),
  placeholder: label.describe("Shown while there is no text."),
  prefix: label.describe("Before the text."),
  width: count.optional().describe("Of the text. Default: all that there is room for."),
  password: flag,
  maxLength,
  clears: flag.describe("Enter empties it, before any key that follows."),
  ...component,
});

export interface InputNode extends z.infer<typeof schema> {}
export const input: NodeSchema<InputNode> = schema;
