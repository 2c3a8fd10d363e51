import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { stackFields } from "../node-fields.js";

const schema = z.strictObject({
  type: z.literal("column").describe("Nodes stacked from top to bottom."),
  ...stackFields,
});

export interface ColumnNode extends z.infer<typeof schema> {}
export const column: NodeSchema<ColumnNode> = schema;
