import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { codeFields, component, flag } from "../node-fields.js";

const frame = z.strictObject({
  file: z.string(),
  line: count.optional().describe("From 1."),
  column: count.optional().describe("From 1."),
  function: z.string().optional(),
  source: z.string().optional().describe("Some lines round it. No file is opened."),
  firstLine: count.optional().describe("Of source. Default: line."),
  library: flag.describe("It is not the program's own code, so only its own line is shown."),
  locals: z
    .array(z.tuple([z.string(), z.string()]))
    .optional()
    .describe("Names, and values as a data node's repr."),
});

const error = z.strictObject({
  name: z.string(),
  message: z.string().optional(),
  notes: z.array(z.string()).optional(),
  frames: z.array(frame).optional().describe("The outermost call first."),
  follows: z
    .enum(["cause", "context"])
    .optional()
    .describe("What the error before it at its depth was: its cause, or what was being handled."),
  depth: z
    .int()
    .min(0)
    .max(20)
    .optional()
    .describe("How many groups it is in. A group's members come straight after it."),
});

const schema = z.strictObject({
  type: z.literal("traceback").describe("Errors, with the calls that led to them. All its strings are plain text."),
  errors: z.array(error).describe("In the order in which they happened: a cause comes before its effect."),
  language: codeFields.language.describe("Default: by each frame's file."),
  maxFrames: z.int().min(2).optional().describe("Of each error; those in the middle are left out. Default 40."),
  ...component,
});

export type TracebackFrame = z.infer<typeof frame>;
export type TracebackError = z.infer<typeof error>;
export interface TracebackNode extends z.infer<typeof schema> {}
export const traceback: NodeSchema<TracebackNode> = schema;
