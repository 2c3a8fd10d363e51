import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag } from "../node-fields.js";
import { label, maxLength } from "../prompt-fields.js";

const schema = z.strictObject({
  type: z.literal("input").describe("A one-line text field. In a view, the user can edit it."),
  value: z
    .string()
    .optional()
    .describe("The text. In a view, it applies only when the node is new or is named in replace."),
  caret: count.optional().describe("The caret's position, in characters. Default: the end."),
  placeholder: label.describe("Shown while there is no text."),
  prefix: label.describe("Shown before the typed text."),
  width: count.optional().describe("The width of the text, in cells. Default: all the available width."),
  password: flag.describe("Masks the text."),
  maxLength,
  clears: flag.describe("Empties the field when the user presses Enter."),
  ...component,
});

export interface InputNode extends z.infer<typeof schema> {}
export const input: NodeSchema<InputNode> = schema;
