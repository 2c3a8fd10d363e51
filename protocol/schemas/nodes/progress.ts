import * as z from "zod";
import { color, gradient } from "../color.js";
import { count, shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag, part } from "../node-fields.js";
import { node } from "../references.js";
import { size } from "../style.js";

const schema = z.strictObject({
  type: z.literal("progress").describe("A progress bar, with figures such as the percentage and the time left."),
  value: z.number().describe("The amount of work done, out of total."),
  total: z.number().min(0).optional().describe("The value at which the bar is full. Default 1. 0 means unknown."),
  width: size
    .optional()
    .describe(
      "The width in cells, including the label and figures. Default 40, or more if the bar would get under 10.",
    ),
  barWidth: count.optional().describe("The width of the bar alone, in cells. 0 means automatic. width overrides it."),
  colors: z
    .union([shortText, z.int().min(0).max(255), gradient])
    .optional()
    .describe("The bar's colour or gradient. An array is always read as a gradient."),
  scaled: flag.describe("Spreads the gradient over the filled part only."),
  zones: z
    .array(z.strictObject({ from: z.number(), color }))
    .optional()
    .describe("Colours by threshold. Each zone starts at from, in the same unit as value."),
  zoneBy: z
    .enum(["value", "position"])
    .optional()
    .describe("value (default) colours the whole bar by the current zone. position colours each cell by its own zone."),
  cellColors: z
    .array(color)
    .min(1)
    .optional()
    .describe("A colour for each cell, stretched to the bar's length. Overrides colors and zones."),
  fullChar: shortText
    .min(1)
    .optional()
    .describe("The character for the filled part. Default █. With ▌, each cell shows two colours."),
  emptyChar: shortText.min(1).optional().describe("The character for the empty part. Default ░."),
  smooth: flag.describe("Draws the bar's end in eighths of a cell, if fullChar is █ or ▌."),
  label: node.optional(),
  unit: shortText.optional().describe("The unit of value and total, such as files."),
  bytes: flag.describe("Instead of unit: shows the count and rate in kB, MB and so on."),
  elapsed: z
    .number()
    .min(0)
    .optional()
    .describe("Seconds since the work started. Used for the rate and the time left."),
  percent: flag.describe("Shows the percentage. Default true."),
  count: flag.describe("Shows value and total. Default: true if there is a unit."),
  rate: flag.describe("Shows the rate per second. Default: true if elapsed is set."),
  eta: flag.describe("Shows the time left. Default: true if elapsed is set."),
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
