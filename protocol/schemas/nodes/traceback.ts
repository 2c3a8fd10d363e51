import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { codeFields, component, flag } from "../node-fields.js";

const frame = z.strictObject({
  file: z.string(),
  line: count.optional().describe("From 1."),
  column: count.optional().describe("From 1."),
  function: z.string().optional(),
  source: z.string().optional().describe("The source code around line. The file is not opened."),
  firstLine: count.optional().describe("The number of the first line in source. Default: line."),
  library: flag.describe("Marks library code, for which only the one source line is shown."),
  locals: z
    .array(z.tuple([z.string(), z.string()]))
    .optional()
    .describe("Local variables as [name, value]. Each value is text in the form of Python's repr."),
});

const error = z.strictObject({
  name: z.string(),
  message: z.string().optional(),
  notes: z.array(z.string()).optional(),
  frames: z.array(frame).optional().describe("The stack frames, outermost call first."),
  follows: z
    .enum(["cause", "context"])
    .optional()
    .describe(
      "How the previous error at this depth relates: it caused this one (cause), or was being handled (context).",
    ),
  depth: z
    .int()
    .min(0)
    .max(20)
    .optional()
    .describe("How many error groups contain this error. A group's members directly follow the group."),
});

const schema = z.strictObject({
  type: z.literal("traceback").describe("Errors with their stack traces. No string in it is read as markup."),
  errors: z
    .array(error)
    .describe("The errors in the order in which they happened, so a cause comes before its effect."),
  language: codeFields.language.describe("The language to highlight. Default: detected from each frame's file name."),
  maxFrames: z
    .int()
    .min(2)
    .optional()
    .describe("The maximum number of stack frames per error. Frames in the middle are omitted. Default 40."),
  ...component,
});

export type TracebackFrame = z.infer<typeof frame>;
export type TracebackError = z.infer<typeof error>;
export interface TracebackNode extends z.infer<typeof schema> {}
export const traceback: NodeSchema<TracebackNode> = schema;
