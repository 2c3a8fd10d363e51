import * as z from "zod";
import { QUESTIONS } from "../names.js";
import { count } from "../schemas/named.js";
import { method } from "./method.js";
import { stepFields } from "./prompt.js";

const flag = z.boolean().optional();
const question = z.enum(QUESTIONS).meta({ title: "Question" });
const bytes = z.union([z.string(), z.strictObject({ base64: z.string() }).meta({ title: "Base64" })]);
export type Bytes = z.infer<typeof bytes>;

const fate = z.enum(["pass", "after", "failure", "never"]).describe("When it is shown.");

const size = { columns: count.optional(), rows: count.optional() };

const result = {
  stdout: z.string().optional().describe("Always there, as stderr is, except with needs and no command."),
  stderr: z.string().optional(),
  status: z.int().optional().describe("Once it has ended. 1 is a failure, and 2 wrong usage."),
  needs: z
    .array(z.string())
    .optional()
    .describe("It wants these files, or - for stdin: run it again with them, or stream the next to its command."),
  command: z.string().optional().describe("While it is open: its id, for command.write."),
  hasMore: flag.describe("With paged: more output is ready, for a command.write with no stdin."),
  waitMs: z.number().optional().describe("With timed: if no input comes for this long, send an empty piece."),
  asks: question.optional().describe("It waits for a command.write with the answer."),
  step: z
    .object(stepFields)
    .meta({ title: "TerminalStep" })
    .optional()
    .describe("With keys, child and pipe: what to do with the terminal first."),
  child: z
    .object({
      from: z.int().describe("Where the command begins in argv."),
      stdout: fate,
      stderr: fate,
      timeout: z.int().describe("In ms; 0 is none."),
    })
    .meta({ title: "CommandChild" })
    .optional()
    .describe("With child: what to run, the first time."),
  menu: z
    .object({
      wantsInput: z.boolean().describe("Answer too when stdin has more, and send that with the answer."),
      preview: z.int().optional().describe("The item to run --preview for, by its number."),
    })
    .meta({ title: "CommandMenu" })
    .optional()
    .describe(
      'With keys, if the answer to terminal was "feeds". The answer is then JSON: {keys, preview?: {item, output}}.',
    ),
  folder: z.string().optional().describe("With folder: the one to list."),
  appends: flag.describe("The files are added to, not replaced."),
  files: z.record(z.string(), z.string()).optional().describe("What --output is to be given, by name."),
  live: flag.describe("It redraws in place. An empty write every 100 ms, with the size, keeps it fresh."),
  hasTask: flag.describe("With live: it draws in the live area, so the cursor can stay visible."),
  local: flag.describe("It needs a terminal of its own, so only the gesso program can run it."),
};

export const commandMethods = {
  "command.run": method(
    "Runs a command line, as the gesso program does.",
    {
      argv: z.array(z.string()).describe("Without gesso."),
      stdin: bytes.optional(),
      files: z.record(z.string(), bytes).optional().describe("Contents, by their names in argv."),
      more: flag.describe("Stdin is still coming, by command.write."),
      streamed: z.string().optional().describe("The file that stdin carries, for one too large for a message."),
      paged: flag.describe("Lets long output come in several results."),
      timed: flag.describe("The client keeps to waitMs, so a command can tell when its input has gone quiet."),
      env: z.record(z.string(), z.string()).optional(),
      tty: flag.describe("Whether stdout is a terminal. Default false, as for the next two."),
      stdinTty: flag,
      stderrTty: flag,
      ...size,
      answers: z.array(question).optional().describe("What the client will find out if it is asked."),
    },
    result,
  ),
  "command.write": method(
    "Gives an open command more of its stdin, or an answer.",
    {
      command: z.string(),
      stdin: bytes.optional(),
      end: flag,
      streamed: z.string().optional().describe("After needs: the file that stdin carries from now on."),
      failure: z.string().max(8192).optional().describe("In place of stdin: why this input cannot be read."),
      answer: z.string().optional().describe("Empty if the client could not find out."),
      ...size,
    },
    result,
  ),
};
