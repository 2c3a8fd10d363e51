import * as z from "zod";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, part } from "../node-fields.js";
import { node } from "../references.js";

const schema = z.strictObject({
  type: z.literal("spinner").describe("One step of a spinner's animation."),
  label: node.optional(),
  elapsed: z
    .number()
    .min(0)
    .max(1e12)
    .optional()
    .describe("Seconds since the spinner started. This selects the glyph."),
  name: shortText.optional().describe("The name of a spinner in the cli-spinners package. Default dots."),
  glyphStyle: part,
  ...component,
});

export interface SpinnerNode extends z.infer<typeof schema> {}
export const spinner: NodeSchema<SpinnerNode> = schema;
