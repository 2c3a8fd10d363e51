import * as z from "zod";
import { named } from "./named.js";

const id = z.string();
const value = z.union([z.string(), z.int()]).describe("An input's text, or the index of a select's item.");

const schema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("submit").describe("Enter in an input or a select."), id, value }),
  z.object({ type: z.literal("change").describe("The reader has edited an input, or moved in a select."), id, value }),
  z.object({
    type: z.literal("click").describe("A click, or Enter or Space on a focusable node."),
    id,
    x: z.int().describe("From the node's left edge."),
    y: z.int(),
    button: z.enum(["left", "middle", "right"]),
  }),
  z.object({
    type: z.literal("scroll").describe("The reader has scrolled."),
    id,
    top: z.int(),
    total: z.int(),
    left: z.int().optional(),
  }),
  z.object({ type: z.literal("focus").describe("The reader has moved the focus."), id }),
  z.object({
    type: z.literal("key").describe("A key that no node took."),
    id: id.optional().describe("The node that has the focus, or is under the wheel."),
    name: z.string(),
    text: z.string().optional(),
  }),
]);

export type ViewEvent = z.infer<typeof schema>;
export const viewEvent = named<ViewEvent>("ViewEvent", () => schema);
