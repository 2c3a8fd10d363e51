import * as z from "zod";
import { color } from "../color.js";
import { count, shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { common, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("swatch").describe("Colour samples, with their names and hex values."),
  colors: z.array(color),
  names: z.array(shortText).optional().describe("A name for each colour, in order."),
  width: count.optional().describe("The width of each sample, in cells. Default 6."),
  labels: flag.describe("false draws the samples side by side, without names or hex values."),
  ...common,
});

export interface SwatchNode extends z.infer<typeof schema> {}
export const swatch: NodeSchema<SwatchNode> = schema;
