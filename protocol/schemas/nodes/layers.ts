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
  .describe("Cells; or center, or a percentage, of the extent of the other layers.");
const schema = z.strictObject({
  type: z.literal("layers").describe("Nodes over one another."),
  children: z.array(
    z
      .strictObject({
        content: node,
        x: offset,
        y: offset,
        z: z.number().optional(),
        modal: flag.describe("In a view it keeps the focus and the clicks."),
      })
      .meta({ title: "Layer" }),
  ),
  ...common,
});

export interface LayersNode extends z.infer<typeof schema> {}
export const layers: NodeSchema<LayersNode> = schema;
