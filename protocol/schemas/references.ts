import type * as z from "zod";
import { checker, named } from "./named.js";
import type { Node, TextNode } from "./nodes.js";

type Kind = z.ZodType & { shape: { type: { value: string } } };

let nodeSchema: z.ZodType<Node>;
let textSchema: z.ZodType<TextNode>;
const checkers = new Map<unknown, (value: unknown) => boolean>();

/** As the schema has it; but each kind is compiled when it is first met, since all together take 40 ms. */
function isNode(value: unknown): boolean {
  if (typeof value !== "object") return typeof value === "string" || Number.isFinite(value);
  return checkers.get((value as { type?: unknown } | null)?.type)?.(value) ?? false;
}

/** Styles hold nodes (titles) and nodes hold styles. The reference lives here so that the imports form no cycle. */
export const node: z.ZodType<Node, Node> = named<Node>("Node", () => nodeSchema, isNode);

/** Likewise, text nodes hold values, and a value may be a text node. */
export const textNode: z.ZodType<TextNode, TextNode> = named<TextNode>("TextNode", () => textSchema);

export function defineNodes(text: z.ZodType<TextNode>, kinds: readonly Kind[], any: z.ZodType<Node>): void {
  for (const kind of kinds)
    checkers.set(
      kind.shape.type.value,
      checker(() => kind),
    );
  textSchema = text;
  nodeSchema = any;
}
