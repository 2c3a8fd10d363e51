import * as z from "zod";
import { LOG_TIMES } from "../../names.js";
import type { NodeSchema } from "../node-fields.js";
import { common } from "../node-fields.js";

export const logTimes = z.enum(LOG_TIMES).optional().describe("How a CI log's timestamps are shown. Default full.");

const schema = z.strictObject({
  type: z.literal("log").describe("A GitHub Actions or GitLab log, an asciinema recording, or any program's output."),
  content: z.string().describe("The log's text. The format is detected from its beginning."),
  times: logTimes,
  tail: z
    .int()
    .min(1)
    .optional()
    .describe("Shows only about this many characters from the end, below a notice that says so."),
  ...common,
});

export interface LogNode extends z.infer<typeof schema> {}
export const log: NodeSchema<LogNode> = schema;
