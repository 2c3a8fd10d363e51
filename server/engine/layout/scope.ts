import type { Path } from "../../../protocol/errors.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import type { Context } from "../context.js";
import type { Reading } from "../markup/parse.js";
import { ANY_UNDERLINE, type Pen, STRIKETHROUGH } from "../style/pen.js";
import { applyNodeRules, applyRules, NO_RULES, onlyChangesPen, type Rules, type Transform } from "../style/rules.js";
import type { Element } from "./element.js";

/** What passes down from a node to its children. */
export interface Scope extends Reading {
  readonly transform: Transform | false;
  /** Attributes that spaces do not take. */
  readonly bareSpaces: number;
}

/** Where a node is being built. */
export interface Site {
  readonly scope: Scope;
  readonly path: Path;
  readonly flow: Rules;
}

/** Builds children. A node kind is handed this, so no kind imports another. */
export interface Builder {
  readonly context: Context;
  /** `flow` holds the rules for breaking text, which reach the node only if it is text. */
  node(node: Node, scope: Scope, path: Path, flow?: Rules): Element;
  /** The node inside a box of these rules. */
  styled(node: Node, rules: Rules, scope: Scope, path: Path): Element;
  /** Likewise, for content that is not a node. */
  boxed(rules: Rules, scope: Scope, build: (inner: Scope) => Element): Element;
}

/** `flow` is the rules of the node, over those of the box round it. */
export type BuildKind<T> = (node: T, scope: Scope, path: Path, builder: Builder, flow: Rules) => Element;

export function withPen({ markup, formatArgs, transform, bareSpaces }: Scope, pen: Pen): Scope {
  return { markup, pen, formatArgs, transform, bareSpaces };
}

export function narrowed(scope: Scope, rules: Rules): Scope {
  if (rules === NO_RULES) return scope;
  if (onlyChangesPen(rules)) return withPen(scope, applyRules(scope.pen, rules));
  const bare = (bits: number, decorated: boolean | null | undefined): number =>
    decorated === false ? bits : decorated ? 0 : scope.bareSpaces & bits;
  return {
    markup: scope.markup,
    pen: applyNodeRules(scope.pen, rules),
    formatArgs: scope.formatArgs,
    transform: rules.transform ?? scope.transform,
    bareSpaces: bare(ANY_UNDERLINE, rules.underlineSpaces) | bare(STRIKETHROUGH, rules.strikethroughSpaces),
  };
}

export function isShown(node: Node | { hidden?: boolean | undefined }): boolean {
  return typeof node !== "object" || !node.hidden;
}
