import * as z from "zod";
import { WORD_DIFFS } from "../../names.js";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { codeFields, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("diff").describe("A coloured diff, with line numbers."),
  content: z.string().optional().describe("A unified diff."),
  before: z.string().optional().describe("Instead of content: the old text, to compare with after."),
  after: z.string().optional().describe("The new text, to compare with before."),
  context: count
    .optional()
    .describe("With before and after: the number of unchanged lines around each change. Default 3."),
  oldFilename: z.string().max(4096).optional().describe("The old file's name, if it differs from filename."),
  split: flag.describe("Shows the old and new text side by side, if there is room."),
  expand: flag.describe("Extends rules and backgrounds to the terminal's full width."),
  colorOnly: flag.describe("Only colours content, and keeps its lines as they are. split and lineNumbers are ignored."),
  wordDiff: z
    .enum(WORD_DIFFS)
    .optional()
    .describe("The --word-diff mode that git used for content. Default: detected."),
  earlier: z
    .string()
    .optional()
    .describe("For a diff drawn in parts: the file and hunk headers that content continues. They are not shown."),
  more: flag.describe(
    "For a diff drawn in parts: the last file continues in the next part, so its changes are not counted.",
  ),
  lineNumbers: flag.describe("Shows line numbers. Default true."),
  ...codeFields,
  ...component,
});

export interface DiffNode extends z.infer<typeof schema> {}
export const diff: NodeSchema<DiffNode> = schema;
