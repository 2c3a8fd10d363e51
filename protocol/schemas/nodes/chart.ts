import * as z from "zod";
import { CHART_KINDS } from "../../names.js";
import { color } from "../color.js";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component } from "../node-fields.js";
import { size } from "../style.js";

const values = z.array(z.number().nullable());
const places = z.array(z.union([z.number(), z.string()])).optional();

const schema = z.strictObject({
  type: z.literal("chart").describe("A sparkline, a bar, line or scatter chart, or a histogram."),
  kind: z.enum(CHART_KINDS).optional().describe("The kind of chart. Default line."),
  values: values.optional().describe("The numbers to plot. null leaves a gap."),
  series: z
    .array(
      z
        .strictObject({
          values,
          name: shortText.optional(),
          color: color.optional(),
          x: places.describe("On a line or scatter chart: overrides the chart's x for this series."),
          texts: z.array(z.string()).optional().describe("The text beside each bar, instead of its value."),
        })
        .meta({ title: "ChartSeries" }),
    )
    .max(100)
    .optional(),
  labels: z
    .array(z.union([z.string(), z.number()]))
    .optional()
    .describe("A label for each value. Ignored by a sparkline and a histogram."),
  x: places.describe(
    "The x position of each value on a line or scatter chart: numbers, or dates such as 2024-01-31T09:30Z. A bar chart without labels uses them as labels.",
  ),
  xScale: z
    .enum(["linear", "time"])
    .optional()
    .describe("The x axis's scale on a line or scatter chart. With time, numbers in x are milliseconds since 1970."),
  unit: shortText
    .optional()
    .describe("The unit of the values, such as ms. A currency sign goes before the number. Ignored by a sparkline."),
  xUnit: shortText.optional().describe("The unit of the numbers in x, on a line or scatter chart."),
  xName: shortText.optional().describe("A title under the x axis of a line or scatter chart."),
  bins: z
    .int()
    .min(1)
    .max(1000)
    .optional()
    .describe("The maximum number of bins in a histogram. Bin edges are round numbers."),
  min: z.number().optional(),
  max: z.number().optional(),
  width: size
    .optional()
    .describe("The width in cells, including axes and labels. Default 60, or one cell per value for a sparkline."),
  height: z.int().min(2).optional().describe("The height in lines of a line, scatter or histogram plot. Default 9."),
  ...component,
});

export interface ChartNode extends z.infer<typeof schema> {}
export const chart: NodeSchema<ChartNode> = schema;
