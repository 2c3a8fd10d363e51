import * as z from "zod";
import { count } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag } from "../node-fields.js";
import { node } from "../references.js";
import { size } from "../style.js";

const schema = z.strictObject({
  type: z.literal("viewport").describe("A window on any node."),
  content: node,
  height: size.optional().describe("Default: the content's."),
  top: count.optional().describe("Lines to scroll down. Past the end, it shows the last."),
  left: count.optional().describe("Cells to scroll across. If it is given, the content does not wrap."),
  follow: flag.describe("Shows the end. In a view it stays there until the reader scrolls. top wins over it at first."),
  keep: count.min(1).optional().describe("In a view: append drops the first children of its column past this many."),
  scrollbar: flag,
  ...component,
});

export interface ViewportNode extends z.infer<typeof schema> {}
export const viewport: NodeSchema<ViewportNode> = schema;
