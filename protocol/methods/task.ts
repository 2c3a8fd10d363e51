import * as z from "zod";
import { contextFields } from "../schemas/context.js";
import { diagnostic, markup } from "../schemas/markup.js";
import { named, shortText } from "../schemas/named.js";
import { flag, part } from "../schemas/node-fields.js";
import { barFields } from "../schemas/nodes/progress.js";
import { node } from "../schemas/nodes.js";
import { method } from "./method.js";

const task = z.string();
const output = z.string().describe("To write at once, in one piece. It may be empty.");

export const ignoredParams = z.array(diagnostic).optional().describe("The params that have no effect.");

export const terminalName = z
  .string()
  .max(300)
  .optional()
  .describe("A name that is the same for every process on one terminal, and for no other terminal.");

const changeable = {
  label: node.optional().describe("Text, unless markup is given."),
  detail: z.string().max(2000).optional().describe("Text after the label or the figures."),
  value: z.number().optional(),
  total: z.number().min(0).optional().describe("With none, the task is a spinner. 0 is a bar that only counts."),
  bar: named("TaskBar", () => barFields())
    .optional()
    .describe("Other fields of the progress node."),
  content: node.optional().describe("Shown in place of the row."),
};

export const taskMethods = {
  "task.start": method(
    "Adds a row to a terminal's live area. The task ends with its connection, which from now on gets task.tick.",
    {
      ...changeable,
      unit: shortText.optional(),
      bytes: flag,
      parent: task.optional().describe("A task on the same terminal, under which this one is indented."),
      terminal: terminalName,
      first: flag.describe("Puts it above the other rows, as suits text that goes on from what has been printed."),
      quiet: flag.describe("With no terminal, prints nothing but what task.end keeps."),
      spinner: z
        .strictObject({
          name: shortText.optional().describe("One of cli-spinners'."),
          frames: z.array(shortText).min(1).max(1000).optional().describe("In place of name: one for each 80 ms."),
          align: z.enum(["left", "right"]).optional(),
          style: part,
        })
        .optional(),
      style: part.describe("Goes round its row, and those beside it that have the same."),
      markup: markup.optional(),
      ...contextFields,
    },
    {
      task,
      output,
      isLive: z.boolean().describe("Whether it has a row. If not, it is lines in a log."),
      diagnostics: ignoredParams,
    },
  ),
  "task.update": method(
    "Changes a task. It shows in the next frame.",
    { task, ...changeable, advance: z.number().optional().describe("Adds to value.") },
    { diagnostics: ignoredParams },
  ),
  "task.draw": method(
    "Answers a task.tick notification, which names the task. Send any updates first.",
    {
      task,
      profile: contextFields.profile,
      now: flag.describe("Gives a frame however recent the last one is, for a change that has to show at once."),
    },
    { output },
  ),
  "task.count": method(
    "Counts the tasks of all clients on a terminal. If there are any, text for it should begin with ESC [ J.",
    { terminal: terminalName },
    { count: z.int() },
  ),
  "task.end": method(
    "Ends a task, or several together.",
    {
      task: z.union([task, z.array(task).min(1).max(10_000)]),
      state: z.enum(["done", "failed", "skipped"]).optional().describe("Default done."),
      keep: z
        .union([z.boolean(), z.literal("row")])
        .optional()
        .describe("Leaves a line above the area: a mark, the label and the time; or with row, the row as it is."),
      prints: flag.describe(
        "The client will now print text of its own. An open prompt steps aside until the connection ends, or for 2 s.",
      ),
    },
    { output },
  ),
};
