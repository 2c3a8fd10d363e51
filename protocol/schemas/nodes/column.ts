import * as z from "zod";
import { stackFields } from "../node-fields.js";

export const column = z.strictObject({
  type: z.literal("column").describe("Nodes one under another."),
  ...stackFields,
});

export interface ColumnNode extends z.infer<typeof column> {}
