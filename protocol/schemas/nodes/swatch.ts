import * as z from "zod";
import { color } from "../color.js";
import { count, shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { common, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("swatch").describe("Blocks of colour."),
  colors: z.array(color),
  names: z.array(shortText).optional(),
  width: count.optional().describe("Of each block of colour. Default 6."),
  labels: flag.describe("false draws the blocks side by side, without names or hex values."),
  ...common,
});

export interface SwatchNode extends z.infer<typeof schema> {}
export const swatch: NodeSchema<SwatchNode> = schema;
