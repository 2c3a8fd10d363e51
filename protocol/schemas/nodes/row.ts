import * as z from "zod";
import type { NodeSchema } from "../node-fields.js";
import { stackFields } from "../node-fields.js";

const schema = z.strictObject({ type: z.literal("row").describe("Nodes side by side."), ...stackFields });

export interface RowNode extends z.infer<typeof schema> {}
export const row: NodeSchema<RowNode> = schema;
