import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { codeWrap, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("markdown").describe("GitHub's Markdown. What Gesso cannot draw shows as written."),
  content: z.string(),
  wrap: codeWrap,
  frontMatter: flag.describe("Shows it, as code. A part that has earlier has none."),
  unknownTags: z
    .enum(["show", "drop"])
    .optional()
    .describe("Default show. drop leaves out tags such as `<T>`, as GitHub does."),
  earlier: z.string().optional().describe("For a text in parts: what came before, for its links and footnotes."),
  more: flag.describe("Another part follows, and lists the footnotes."),
  ...component,
});

export interface MarkdownNode extends z.infer<typeof schema> {}
export const markdown: NodeSchema<MarkdownNode> = schema;
