import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { codeWrap, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("data").describe("JSON or a Python repr, indented and coloured."),
  value: z.unknown().optional(),
  content: z
    .string()
    .optional()
    .describe("Instead of value: JSON or JSON Lines text. Numbers are shown exactly as written."),
  syntax: z.enum(["json", "repr"]).optional().describe("The syntax of content. repr is the output of Python's repr."),
  mixed: flag.describe("Shows lines of content that are not JSON unchanged."),
  indent: z.int().min(0).max(16).optional().describe("Spaces per level of indentation. Default 2."),
  wrap: codeWrap,
  ...component,
});

export interface DataNode extends z.infer<typeof schema> {}
export const data: NodeSchema<DataNode> = schema;
