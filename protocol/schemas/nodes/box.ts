import * as z from "zod";
import { common } from "../node-fields.js";
import { node } from "../references.js";

export const box = z.strictObject({
  type: z.literal("box").describe("One node, with a style round it."),
  content: node.optional(),
  ...common,
});

export interface BoxNode extends z.infer<typeof box> {}
