import type { z } from "zod";
import { named } from "./named.js";
import type { Node } from "./nodes.js";

let nodeSchema: z.ZodType<Node>;

/** Styles hold nodes (titles) and nodes hold styles. The reference lives here so that the imports form no cycle. */
export const node: z.ZodType<Node, Node> = named<Node>("Node", () => nodeSchema);

export function defineNode(schema: z.ZodType<Node>): void {
  nodeSchema = schema;
}
