import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { codeFields, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("code").describe("Source code with syntax highlighting."),
  content: z.string(),
  ...codeFields,
  title: z.string().max(4096).optional().describe("A plain-text heading above the code, such as the file's name."),
  lineNumbers: flag,
  firstLine: count.optional().describe("The first line's number, for lineNumbers, lines and marked. Default 1."),
  lines: z
    .tuple([z.int().min(0), z.int().min(0)])
    .optional()
    .describe("Shows only the lines [first, last]. They are highlighted as part of the whole text."),
  marked: z
    .array(z.union([count, z.tuple([count, count])]))
    .optional()
    .describe("The lines to mark: line numbers, or [first, last] ranges."),
  ...component,
});

export interface CodeNode extends z.infer<typeof schema> {}
export const code: NodeSchema<CodeNode> = schema;
