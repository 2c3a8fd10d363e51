import * as z from "zod";
import { contextFields } from "../schemas/context.js";
import { diagnostic, markup } from "../schemas/markup.js";
import { named, shortText } from "../schemas/named.js";
import { flag, part } from "../schemas/node-fields.js";
import { barFields } from "../schemas/nodes/progress.js";
import { node } from "../schemas/nodes.js";
import { method } from "./method.js";

const task = z.string().describe("The task's id, which task.start returns.");
const output = z
  .string()
  .describe("The text to write to the terminal immediately, in a single write. It may be empty.");

export const ignoredParams = z.array(diagnostic).optional().describe("Warnings about params that had no effect.");

export const terminalName = z
  .string()
  .max(300)
  .optional()
  .describe(
    "Identifies the terminal. Every process on one terminal must use the same name, and no other terminal may use it.",
  );

const changeable = {
  label: node.optional().describe("The task's label. It is not read as markup unless markup is set."),
  detail: z.string().max(2000).optional().describe("Text shown after the label or the figures."),
  value: z.number().optional().describe("The amount of work done."),
  total: z
    .number()
    .min(0)
    .optional()
    .describe(
      "The value at which the bar is full. Without total, the task is a spinner. 0 means that the total is unknown.",
    ),
  bar: named("TaskBar", () => barFields())
    .optional()
    .describe("Options for the bar, as in the progress node."),
  content: node.optional().describe("A node to show instead of the task's usual row."),
};

export const taskMethods = {
  "task.start": method(
    "Starts a spinner or a progress bar in a terminal's live area. The connection then receives task.tick notifications. The task ends if the connection closes.",
    {
      ...changeable,
      unit: shortText.optional().describe("The unit of value and total, such as files."),
      bytes: flag.describe("Instead of unit: shows amounts in kB, MB and so on."),
      parent: task.optional().describe("The id of a task on the same terminal. The new task is indented under it."),
      terminal: terminalName,
      first: flag.describe("Puts the task above the other rows, such as for text that continues the printed output."),
      quiet: flag.describe("Without a terminal, prints only the line that task.end leaves with keep."),
      spinner: z
        .strictObject({
          name: shortText.optional().describe("The name of a spinner in the cli-spinners package."),
          frames: z
            .array(shortText)
            .min(1)
            .max(1000)
            .optional()
            .describe("Instead of name: your own animation. Each text is shown for 80 ms."),
          align: z.enum(["left", "right"]).optional(),
          style: part,
        })
        .optional(),
      style: part.describe("The style of a box around the row. Adjacent rows with the same style share one box."),
      markup: markup.optional(),
      ...contextFields,
    },
    {
      task,
      output,
      isLive: z
        .boolean()
        .describe("Whether the task has a row that is redrawn in place. If not, its progress is printed as log lines."),
      diagnostics: ignoredParams,
    },
  ),
  "task.update": method(
    "Changes a task. The change appears at the next redraw.",
    { task, ...changeable, advance: z.number().optional().describe("An amount to add to value.") },
    { diagnostics: ignoredParams },
  ),
  "task.draw": method(
    "Returns the output that redraws the live area. Call it for each task.tick notification, after sending any updates.",
    {
      task,
      profile: contextFields.profile,
      now: flag.describe(
        "Redraws even if the last redraw was very recent. Use it for a change that must appear immediately.",
      ),
    },
    { output },
  ),
  "task.count": method(
    "Counts the tasks of all clients on a terminal. If there are any, write ESC [ J before other text, to erase their rows.",
    { terminal: terminalName },
    { count: z.int() },
  ),
  "task.end": method(
    "Ends a task, or several together.",
    {
      task: z.union([task, z.array(task).min(1).max(10_000)]),
      state: z.enum(["done", "failed", "skipped"]).optional().describe("How the task ended. Default done."),
      keep: z
        .union([z.boolean(), z.literal("row")])
        .optional()
        .describe("true leaves a line with a mark, the label and the time taken. row leaves the task's row as it is."),
      prints: flag.describe(
        "The client is about to print its own text. An open prompt is hidden until the connection closes, for at most 2 seconds.",
      ),
    },
    { output },
  ),
};
