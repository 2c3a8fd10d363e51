import * as z from "zod";
import { stackFields } from "../node-fields.js";

export const row = z.strictObject({ type: z.literal("row").describe("Nodes side by side."), ...stackFields });

export interface RowNode extends z.infer<typeof row> {}
