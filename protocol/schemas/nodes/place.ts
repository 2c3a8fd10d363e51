import * as z from "zod";
import { shortText } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { common, part } from "../node-fields.js";
import { node } from "../references.js";
import { align, size, valign } from "../style.js";

const schema = z.strictObject({
  type: z.literal("place").describe("Positions a node in a larger space."),
  content: node.optional(),
  width: size.optional(),
  height: size.optional(),
  align: align.optional(),
  valign: valign.optional(),
  fill: shortText.optional().describe("Text that is repeated to fill the space around the content."),
  fillStyle: part,
  ...common,
});

export interface PlaceNode extends z.infer<typeof schema> {}
export const place: NodeSchema<PlaceNode> = schema;
