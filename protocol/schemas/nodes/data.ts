import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { codeWrap, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("data").describe("JSON, or a language's own form of a value, indented and coloured."),
  value: z.unknown().optional(),
  content: z.string().optional().describe("In place of value: JSON or JSON Lines, whose numbers stay as written."),
  syntax: z.enum(["json", "repr"]).optional().describe("Of content. repr is a value as Python's repr writes it."),
  mixed: flag.describe("Lines of content that are not JSON are shown as they are."),
  indent: z.int().min(0).max(16).optional().describe("Default 2."),
  wrap: codeWrap,
  ...component,
});

export interface DataNode extends z.infer<typeof schema> {}
export const data: NodeSchema<DataNode> = schema;
