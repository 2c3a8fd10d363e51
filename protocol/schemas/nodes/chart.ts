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
  type: z.literal("chart").describe("A sparkline, bars, lines, points or a histogram."),
  kind: z.enum(CHART_KINDS).optional().describe("Default line."),
  values: values.optional().describe("null is a gap."),
  series: z
    .array(
      z
        .strictObject({
          values,
          name: shortText.optional(),
          color: color.optional(),
          x: places.describe("In place of the chart's, on a line or scatter chart."),
          texts: z.array(z.string()).optional().describe("What to write beside each bar, in place of its value."),
        })
        .meta({ title: "ChartSeries" }),
    )
    .max(100)
    .optional(),
  labels: z
    .array(z.union([z.string(), z.number()]))
    .optional()
    .describe("One for each value. Not for a sparkline or a histogram."),
  x: places.describe(
    "Where each value is along a line or scatter chart: numbers, or dates such as 2024-01-31T09:30Z. A bar chart with no labels shows them as labels.",
  ),
  xScale: z
    .enum(["linear", "time"])
    .optional()
    .describe("Of a line or scatter chart. With time, numbers in x are milliseconds since 1970."),
  unit: shortText
    .optional()
    .describe("Of the values, such as ms. A currency's sign goes before the figure. A sparkline has no figures."),
  xUnit: shortText.optional().describe("Of the numbers in x, on a line or scatter chart."),
  xName: shortText.optional().describe("Written under the x axis of a line or scatter chart."),
  bins: z.int().min(1).max(1000).optional().describe("The most that a histogram has. Their edges are round numbers."),
  min: z.number().optional(),
  max: z.number().optional(),
  width: size.optional().describe("With axes and labels. Default 60; a sparkline has a cell for each value."),
  height: z.int().min(2).optional().describe("Of the plot of a line, scatter or histogram. Default 9."),
  ...component,
});

export interface ChartNode extends z.infer<typeof schema> {}
export const chart: NodeSchema<ChartNode> = schema;
