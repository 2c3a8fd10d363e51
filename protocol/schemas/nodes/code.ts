import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { codeFields, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("code").describe("Highlighted source."),
  content: z.string(),
  ...codeFields,
  title: z.string().max(4096).optional().describe("Plain text, such as the file's name, over a rule."),
  lineNumbers: flag,
  firstLine: count.optional().describe("The first line's number, for lineNumbers, lines and marked. Default 1."),
  lines: z
    .tuple([z.int().min(0), z.int().min(0)])
    .optional()
    .describe("Shows only [first, last], coloured as in the whole."),
  marked: z
    .array(z.union([count, z.tuple([count, count])]))
    .optional()
    .describe("Line numbers, or [first, last]."),
  ...component,
});

export interface CodeNode extends z.infer<typeof schema> {}
export const code: NodeSchema<CodeNode> = schema;
