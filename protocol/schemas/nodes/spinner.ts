import * as z from "zod";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";

const schema = z.strictObject({
  type: z.literal("spinner").describe("A glyph that turns with time."),
  label: node.optional(),
  elapsed: z.number().min(0).max(1e12).optional().describe("Seconds so far, which choose the glyph."),
  name: shortText.optional().describe("One of cli-spinners'. Default dots."),
  glyphStyle: part,
  ...component,
});

export interface SpinnerNode extends z.infer<typeof schema> {}
export const spinner: NodeSchema<SpinnerNode> = schema;
