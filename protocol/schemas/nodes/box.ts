import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { common } from "../node-fields.js";
import { node } from "../references.js";

const schema = z.strictObject({
  type: z.literal("box").describe("A box around one node. Its style sets the border, padding and size."),
  content: node.optional(),
  ...common,
});

export interface BoxNode extends z.infer<typeof schema> {}
export const box: NodeSchema<BoxNode> = schema;
