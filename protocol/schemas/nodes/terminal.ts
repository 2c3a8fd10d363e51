import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { common } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("terminal").describe("Replays a program's output in an emulated terminal, and shows the result."),
  content: z.string().describe("The program's output, with its escape sequences."),
  columns: z
    .int()
    .min(2)
    .optional()
    .describe(
      "The emulated terminal's width. Default: the profile's, or else the longest line, kept between 80 and 240.",
    ),
  rows: z.int().min(1).optional().describe("The emulated terminal's height. Default: the profile's, or else 24."),
  ...common,
});

export interface TerminalNode extends z.infer<typeof schema> {}
export const terminal: NodeSchema<TerminalNode> = schema;
