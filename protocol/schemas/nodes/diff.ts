import * as z from "zod";
import { WORD_DIFFS } from "../../names.js";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { codeFields, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("diff").describe("Changes, with line numbers."),
  content: z.string().optional().describe("A unified diff."),
  before: z.string().optional().describe("With after, in place of content."),
  after: z.string().optional(),
  context: count.optional().describe("Unchanged lines round each change to before. Default 3."),
  oldFilename: z.string().max(4096).optional().describe("The name of before, if it is not filename."),
  split: flag.describe("Side by side, where there is room."),
  expand: flag.describe("Rules and backgrounds take the terminal's width."),
  colorOnly: flag.describe(
    "Keeps each line of content as one line, and only colours it. split and lineNumbers do not apply.",
  ),
  wordDiff: z.enum(WORD_DIFFS).optional().describe("The --word-diff that git was given. Default: worked out."),
  earlier: z.string().optional().describe("The headers of the file and hunk that content goes on from. Not shown."),
  more: flag.describe("The last file goes on after content, so its changes are not counted."),
  lineNumbers: flag.describe("Default true."),
  ...codeFields,
  ...component,
});

export interface DiffNode extends z.infer<typeof schema> {}
export const diff: NodeSchema<DiffNode> = schema;
