import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { codeWrap, component, flag } from "../node-fields.js";

const schema = z.strictObject({
  type: z
    .literal("markdown")
    .describe("GitHub Flavored Markdown. Anything that Gesso cannot draw is shown as written."),
  content: z.string(),
  wrap: codeWrap,
  frontMatter: flag.describe("Shows the front matter, as code. Ignored if earlier is set."),
  unknownTags: z
    .enum(["show", "drop"])
    .optional()
    .describe("show (default) prints unknown HTML tags such as `<T>`. drop removes them, as GitHub does."),
  earlier: z
    .string()
    .optional()
    .describe("For a document drawn in parts: the text before content, used to resolve links and footnotes."),
  more: flag.describe("Another part follows, so the footnotes are not listed yet."),
  ...component,
});

export interface MarkdownNode extends z.infer<typeof schema> {}
export const markdown: NodeSchema<MarkdownNode> = schema;
