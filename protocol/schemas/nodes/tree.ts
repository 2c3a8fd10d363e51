import * as z from "zod";
import { named, shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag, part } from "../node-fields.js";
import type { Node } from "../nodes.js";
import { node } from "../references.js";
import { style } from "../style.js";

export interface Branch {
  root?: Node;
  children?: (Node | Branch)[];
  hidden?: boolean;
}
const branch: z.ZodType<Branch, Branch> = named<Branch>("Branch", () =>
  z.strictObject({ ...branchFields, hidden: flag }),
);
const branchFields = { root: node.optional(), children: z.array(z.union([node, branch])).optional() };
const guide = shortText.optional();

const schema = z.strictObject({
  type: z.literal("tree").describe("A tree, with lines that connect its branches."),
  ...branchFields,
  guides: z
    .union([
      z.enum(["normal", "rounded", "thick", "double", "ascii"]),
      z.strictObject({ branch: guide, last: guide, vertical: guide, space: guide }),
    ])
    .optional()
    .describe("The connecting lines: a name, or the text for each piece. Default normal."),
  rootStyle: part,
  itemStyle: part,
  markerStyle: part,
  indentStyle: part,
  indentStyles: z
    .array(style.nullable())
    .optional()
    .describe("For each child, the style of the vertical line beside it."),
  ...component,
});

export interface TreeNode extends z.infer<typeof schema> {}
export const tree: NodeSchema<TreeNode> = schema;
