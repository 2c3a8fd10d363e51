import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { common } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("terminal").describe("What a terminal holds after a program's output."),
  content: z.string().describe("What a program wrote."),
  columns: z.int().min(2).optional().describe("Default: the profile's; else the longest line's, from 80 to 240."),
  rows: z.int().min(1).optional().describe("Default: the profile's, or 24."),
  ...common,
});

export interface TerminalNode extends z.infer<typeof schema> {}
export const terminal: NodeSchema<TerminalNode> = schema;
