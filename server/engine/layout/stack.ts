import { at, type Path } from "../../../protocol/errors.js";
import type { ColumnNode, RowNode } from "../../../protocol/schemas/nodes.js";
import type { Context } from "../context.js";
import { fillerOf, type Pen } from "../style/pen.js";
import { positionOf } from "../style/rules.js";
import { EDGE, type Element } from "./element.js";
import { type Builder, isShown, type Scope } from "./scope.js";

/** What a row and a column have in common. */
export interface Stack {
  children: Element[];
  gap: number;
  align: number;
  filler: Pen;
  /** For each child, whether it shares a border with the one before it. */
  shared: boolean[];
  context: Context;
}

export function stackOf(node: RowNode | ColumnNode, scope: Scope, path: Path, builder: Builder): Stack {
  const { context } = builder;
  const childrenPath = at(path, "children");
  const children = node.children.flatMap((child, index) =>
    isShown(child) ? builder.node(child, scope, at(childrenPath, index)) : [],
  );
  const gap = context.budget.checkSize(node.gap ?? 0);
  const [trailing, leading] = node.type === "row" ? [EDGE.right, EDGE.left] : [EDGE.bottom, EDGE.top];
  const collapses = Boolean(node.collapseBorders) && gap === 0;
  const shared = children.map(
    (child, index) =>
      collapses && Boolean((children[index - 1]?.edges ?? 0) & trailing && (child.edges ?? 0) & leading),
  );
  return { children, gap, align: positionOf(node.align), filler: fillerOf(scope.pen), shared, context };
}

/** The sides on which a stack ends in a border: at its two ends, and along it if every child has one there. */
export function stackEdges({ children }: Stack, first: number, last: number): number {
  const along =
    children.reduce((edges, child) => edges & (child.edges ?? 0), children.length > 0 ? 15 : 0) & ~(first | last);
  return along | ((children[0]?.edges ?? 0) & first) | ((children.at(-1)?.edges ?? 0) & last);
}
