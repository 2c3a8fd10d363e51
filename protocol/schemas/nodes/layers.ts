import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { common, flag } from "../node-fields.js";
import { node } from "../references.js";

const offset = z
  .union([
    z.int(),
    z
      .string()
      .regex(/^(center|\d{1,3}(\.\d+)?%)$/, 'expected a number of cells, a percentage such as "50%", or "center"'),
  ])
  .optional()
  .describe("The layer's offset: cells, center, or a percentage of the other layers' size. Default 0.");
const schema = z.strictObject({
  type: z.literal("layers").describe("Nodes drawn on top of one another."),
  children: z.array(
    z
      .strictObject({
        content: node,
        x: offset,
        y: offset,
        z: z.number().optional().describe("Higher layers are drawn on top. Default 0."),
        modal: flag.describe("In a view, only this layer receives the focus and clicks."),
      })
      .meta({ title: "Layer" }),
  ),
  ...common,
});

export interface LayersNode extends z.infer<typeof schema> {}
export const layers: NodeSchema<LayersNode> = schema;
