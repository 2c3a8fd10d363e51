import * as z from "zod";
import { QUESTIONS } from "../names.js";
import { count } from "../schemas/named.js";
import { method } from "./method.js";
import { stepFields } from "./prompt.js";

const flag = z.boolean().optional();
const question = z.enum(QUESTIONS).meta({ title: "Question" });
const bytes = z.union([z.string(), z.strictObject({ base64: z.string() }).meta({ title: "Base64" })]);
export type Bytes = z.infer<typeof bytes>;

const fate = z.enum(["pass", "after", "failure", "never"]).describe("When this stream of the program is shown.");

const size = {
  columns: count.optional().describe("The terminal's width, in cells."),
  rows: count.optional().describe("The terminal's height, in lines."),
};

const result = {
  stdout: z
    .string()
    .optional()
    .describe("Text to write to stdout. It is missing only from a result that has needs and no command."),
  stderr: z.string().optional().describe("Text to write to stderr."),
  status: z
    .int()
    .optional()
    .describe("The exit status, once the command has ended. 1 is a failure, and 2 is wrong usage."),
  needs: z
    .array(z.string())
    .optional()
    .describe(
      "The file that the command needs, or - for stdin. Call command.run again with it, or stream it if the result has command.",
    ),
  command: z.string().optional().describe("The id to pass to command.write, while the command is running."),
  hasMore: flag.describe("With paged: more output is ready. Call command.write with no stdin to get it."),
  waitMs: z
    .number()
    .optional()
    .describe("With timed: if no input arrives within this many milliseconds, send an empty stdin."),
  asks: question.optional().describe("A question for the client. Send the answer with command.write."),
  step: z
    .object(stepFields)
    .meta({ title: "TerminalStep" })
    .optional()
    .describe("When asks is keys, child or pipe: what to do with the terminal before answering."),
  child: z
    .object({
      from: z.int().describe("The index in argv of the program to run. Its arguments follow."),
      stdout: fate,
      stderr: fate,
      timeout: z.int().describe("The time limit in milliseconds. 0 means no limit."),
    })
    .meta({ title: "CommandChild" })
    .optional()
    .describe("The program to run. Sent the first time that asks is child."),
  menu: z
    .object({
      wantsInput: z.boolean().describe("Also answer when more stdin arrives, and send that input with the answer."),
      preview: z.int().optional().describe("The number of the item to run the --preview command for."),
    })
    .meta({ title: "CommandMenu" })
    .optional()
    .describe(
      'Sent when asks is keys, if the client answered terminal with "feeds". Answer with JSON text: {keys, preview?: {item, output}}.',
    ),
  folder: z.string().optional().describe("When asks is folder: the folder to list."),
  appends: flag.describe("Append to the files in files, instead of replacing them."),
  files: z
    .record(z.string(), z.string())
    .optional()
    .describe("The text that the client should write for --output, by file name."),
  live: flag.describe(
    "The command redraws in place. While there is no input, call command.write every 100 ms with columns and rows.",
  ),
  hasTask: flag.describe("With live: the command draws in the live area, so the cursor can stay visible."),
  local: flag.describe("This client cannot run the command. Run the gesso program instead."),
};

export const commandMethods = {
  "command.run": method(
    "Runs a command line, as the gesso program does.",
    {
      argv: z.array(z.string()).describe("The arguments, without the leading gesso."),
      stdin: bytes.optional(),
      files: z
        .record(z.string(), bytes)
        .optional()
        .describe("The contents of input files, by the names that argv uses."),
      more: flag.describe("More stdin will follow, in calls to command.write."),
      streamed: z
        .string()
        .optional()
        .describe("The name of a file whose contents are sent as stdin. Use it for a file too large for one message."),
      paged: flag.describe("Allows long output to be split over several results. See hasMore."),
      timed: flag.describe("The client obeys waitMs, so the command can detect a pause in its input."),
      env: z.record(z.string(), z.string()).optional().describe("The client's environment variables."),
      tty: flag.describe("Whether stdout is a terminal. Default false."),
      stdinTty: flag.describe("Whether stdin is a terminal. Default false."),
      stderrTty: flag.describe("Whether stderr is a terminal. Default false."),
      ...size,
      answers: z.array(question).optional().describe("The questions that the client can answer. See asks."),
    },
    result,
  ),
  "command.write": method(
    "Sends a running command more stdin, or the answer to its question.",
    {
      command: z.string().describe("The id from command.run's result."),
      stdin: bytes.optional(),
      end: flag.describe("true marks the end of the input."),
      streamed: z
        .string()
        .optional()
        .describe("After a result with needs: the name of the file whose contents are now sent as stdin."),
      failure: z.string().max(8192).optional().describe("Instead of stdin: the reason that the input cannot be read."),
      answer: z.string().optional().describe("The answer to asks. Send an empty string if it is unknown."),
      ...size,
    },
    result,
  ),
};
