// References to the node schemas, for the schemas that nodes are themselves made of.

import type * as z from "zod";
import { named } from "./named.js";
import type { Node, TextNode } from "./nodes.js";

let nodeSchema: z.ZodType<Node>;
let textSchema: z.ZodType<TextNode>;

/** Styles hold nodes (titles) and nodes hold styles. The reference lives here so that the imports form no cycle. */
export const node: z.ZodType<Node, Node> = named<Node>("Node", () => nodeSchema);

/** Likewise, text nodes hold values, and a value may be a text node. */
export const textNode: z.ZodType<TextNode, TextNode> = named<TextNode>("TextNode", () => textSchema);

export function defineNodes(text: z.ZodType<TextNode>, any: z.ZodType<Node>): void {
  textSchema = text;
  nodeSchema = any;
}
