import * as z from "zod";
import { named } from "./named.js";

const id = z.string();
const value = z.union([z.string(), z.int()]).describe("An input's text, or the index of a select's item.");

const schema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("submit").describe("The user pressed Enter in an input or a select."), id, value }),
  z.object({
    type: z.literal("change").describe("The user edited an input, or moved the cursor in a select."),
    id,
    value,
  }),
  z.object({
    type: z.literal("click").describe("The user clicked a node, or pressed Enter or Space on a focusable node."),
    id,
    x: z.int().describe("Cells from the node's left edge."),
    y: z.int(),
    button: z.enum(["left", "middle", "right"]),
  }),
  z.object({
    type: z.literal("scroll").describe("The user scrolled a viewport."),
    id,
    top: z.int(),
    total: z.int(),
    left: z.int().optional(),
  }),
  z.object({ type: z.literal("focus").describe("The user moved the focus."), id }),
  z.object({
    type: z.literal("key").describe("The user pressed a key that no node handled."),
    id: id.optional().describe("The focused node. For the mouse wheel, the node under the pointer."),
    name: z.string(),
    text: z.string().optional(),
  }),
]);

export type ViewEvent = z.infer<typeof schema>;
export const viewEvent = named<ViewEvent>("ViewEvent", () => schema);
