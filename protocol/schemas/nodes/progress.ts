import * as z from "zod";
import { color, gradient } from "../color.js";
import { count, shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag, part } from "../node-fields.js";
import { node } from "../references.js";
import { size } from "../style.js";

const schema = z.strictObject({
  type: z.literal("progress").describe("A bar, with figures."),
  value: z.number(),
  total: z.number().min(0).optional().describe("Default 1. 0 means not known."),
  width: size.optional().describe("With the label and figures. Default 40, or what leaves the bar 10 if that is more."),
  barWidth: count.optional().describe("Of the bar alone. width wins over it, and 0 is the default."),
  colors: z
    .union([shortText, z.int().min(0).max(255), gradient])
    .optional()
    .describe("One colour, or a gradient; an array is always a gradient."),
  scaled: flag.describe("Spreads the gradient over the filled part only."),
  zones: z
    .array(z.strictObject({ from: z.number(), color }))
    .optional()
    .describe("from is in the units of value."),
  zoneBy: z.enum(["value", "position"]).optional().describe("Whether the value or each cell's place picks the zone."),
  cellColors: z
    .array(color)
    .min(1)
    .optional()
    .describe("A colour for each cell, stretched to the bar's length. It wins over colors and zones."),
  fullChar: shortText.min(1).optional().describe("Default █. ▌ gives two colours a cell."),
  emptyChar: shortText.min(1).optional(),
  smooth: flag.describe("Ends the bar on an eighth block, if fullChar is █ or ▌."),
  label: node.optional(),
  unit: shortText.optional(),
  bytes: flag.describe("In place of unit: the count and rate are in kB, MB and so on."),
  elapsed: z.number().min(0).optional().describe("Seconds so far."),
  percent: flag.describe("Default true."),
  count: flag.describe("Default true when there is a unit."),
  rate: flag.describe("Default true when there is elapsed; so is eta."),
  eta: flag,
  labelStyle: part,
  emptyStyle: part,
  figureStyle: part,
  ...component,
});

export interface ProgressNode extends z.infer<typeof schema> {}
export const progress: NodeSchema<ProgressNode> = schema;

/** How a bar looks, without what a task supplies. */
export const barFields = () =>
  schema.omit({
    type: true,
    value: true,
    total: true,
    label: true,
    elapsed: true,
    id: true,
    focusable: true,
    focusStyle: true,
  });
