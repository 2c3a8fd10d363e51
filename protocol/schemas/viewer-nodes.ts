import * as z from "zod";
import { CHART_KINDS, WORD_DIFFS } from "../names.js";
import { color } from "./color.js";
import { count, shortText } from "./named.js";
import { common, component, flag, part } from "./node-fields.js";
import { node } from "./references.js";
import { size } from "./style.js";

const wrap = z.enum(["word", "none"]).optional().describe("none crops long lines of code. Default: the style's.");
const source = {
  language: shortText.optional().describe("A name or an alias."),
  filename: z.string().max(4096).optional().describe("Chooses the language. No file is opened."),
  tabWidth: z.int().min(1).optional().describe("Cells between tab stops. Default 4."),
  wrap,
};

export const code = z.strictObject({
  type: z.literal("code").describe("Highlighted source."),
  content: z.string(),
  ...source,
  title: z.string().max(4096).optional().describe("Plain text, such as the file's name, over a rule."),
  lineNumbers: flag,
  firstLine: count.optional().describe("Default 1."),
  lines: z
    .tuple([z.int().min(0), z.int().min(0)])
    .optional()
    .describe("Shows only [first, last], coloured as in the whole."),
  marked: z
    .array(z.union([count, z.tuple([count, count])]))
    .optional()
    .describe("Line numbers, or [first, last]."),
  ...component,
});

export const diff = z.strictObject({
  type: z.literal("diff").describe("Changes, with line numbers."),
  content: z.string().optional().describe("A unified diff."),
  before: z.string().optional().describe("With after, in place of content."),
  after: z.string().optional(),
  context: count.optional().describe("Unchanged lines round each change to before. Default 3."),
  oldFilename: z.string().max(4096).optional().describe("The name of before, if it is not filename."),
  split: flag.describe("Side by side, where there is room."),
  expand: flag.describe("Rules and backgrounds take the terminal's width."),
  colorOnly: flag.describe("Keeps each line of content as one line, and only colours it."),
  wordDiff: z.enum(WORD_DIFFS).optional().describe("The --word-diff that git was given. Default: worked out."),
  earlier: z.string().optional().describe("The headers of the file and hunk that content goes on from. Not shown."),
  more: flag.describe("The last file goes on after content, so its changes are not counted."),
  lineNumbers: flag.describe("Default true."),
  ...source,
  ...component,
});

export const data = z.strictObject({
  type: z.literal("data").describe("JSON, indented and coloured."),
  value: z.unknown().optional(),
  content: z.string().optional().describe("In place of value: JSON or JSON Lines, whose numbers stay as written."),
  mixed: flag.describe("Lines of content that are not JSON are shown as they are."),
  indent: z.int().min(0).max(16).optional().describe("Default 2."),
  wrap,
  ...component,
});

const values = z.array(z.number().nullable());
const places = z.array(z.union([z.number(), z.string()])).optional();

export const chart = z.strictObject({
  type: z.literal("chart").describe("A sparkline, bars, lines, points or a histogram."),
  kind: z.enum(CHART_KINDS).optional().describe("Default line."),
  values: values.optional().describe("null is a gap."),
  series: z
    .array(
      z.strictObject({
        values,
        name: shortText.optional(),
        color: color.optional(),
        x: places.describe("In place of the chart's."),
        texts: z.array(z.string()).optional().describe("What to write beside each bar, in place of its value."),
      }),
    )
    .max(100)
    .optional(),
  labels: z
    .array(z.union([z.string(), z.number()]))
    .optional()
    .describe("One for each value."),
  x: places.describe("Where each value is along a line or scatter chart: numbers, or dates such as 2024-01-31T09:30Z."),
  xScale: z.enum(["linear", "time"]).optional().describe("With time, numbers in x are milliseconds since 1970."),
  unit: shortText.optional().describe("Of the values, such as ms. A currency's sign goes before the figure."),
  xUnit: shortText.optional().describe("Of the numbers in x."),
  xName: shortText.optional().describe("Written under the x axis."),
  bins: z.int().min(1).max(1000).optional().describe("The most that a histogram has. Their edges are round numbers."),
  min: z.number().optional(),
  max: z.number().optional(),
  width: size.optional().describe("With axes and labels. Default 60; a sparkline has a cell for each value."),
  height: z.int().min(2).optional().describe("Of the plot of a line, scatter or histogram. Default 9."),
  ...component,
});

export const markdown = z.strictObject({
  type: z.literal("markdown").describe("GitHub's Markdown. What Gesso cannot draw shows as written."),
  content: z.string(),
  wrap,
  frontMatter: flag.describe("Shows it, as code."),
  unknownTags: z
    .enum(["show", "drop"])
    .optional()
    .describe("Default show. drop leaves out tags such as `<T>`, as GitHub does."),
  earlier: z.string().optional().describe("For a text in parts: what came before, for its links and footnotes."),
  more: flag.describe("Another part follows, and lists the footnotes."),
  ...component,
});

export const viewport = z.strictObject({
  type: z.literal("viewport").describe("A window on any node."),
  content: node,
  height: size.optional().describe("Default: the content's."),
  top: count.optional().describe("Lines to scroll down. Past the end, it shows the last."),
  left: count.optional().describe("Cells to scroll across. If it is given, the content does not wrap."),
  scrollbar: flag,
  ...component,
});

export const terminal = z.strictObject({
  type: z.literal("terminal").describe("What a terminal holds after a program's output."),
  content: z.string().describe("What a program wrote."),
  columns: z.int().min(2).optional().describe("Default: the profile's; else the longest line's, from 80 to 240."),
  rows: z.int().min(1).optional().describe("Default: the profile's, or 24."),
  ...common,
});

export const spinner = z.strictObject({
  type: z.literal("spinner").describe("A glyph that turns with time."),
  label: node.optional(),
  elapsed: z.number().min(0).max(1e12).optional().describe("Seconds so far, which choose the glyph."),
  name: shortText.optional().describe("One of cli-spinners'. Default dots."),
  glyphStyle: part,
  ...component,
});
