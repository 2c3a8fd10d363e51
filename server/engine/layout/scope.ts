import { at, type Path } from "../../../protocol/errors.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import type { Style } from "../../../protocol/schemas/style.js";
import type { Context } from "../context.js";
import type { Reading } from "../markup/parse.js";
import { ANY_UNDERLINE, STRIKETHROUGH } from "../style/pen.js";
import { applyNodeRules, NO_RULES, type Rules, type Transform } from "../style/rules.js";
import { PARTS, type PartName } from "../theme/parts.js";
import type { Element } from "./element.js";

/** What passes down from a node to its children. */
export interface Scope extends Reading {
  readonly transform: Transform | false;
  /** Attributes that spaces do not take. */
  readonly bareSpaces: number;
}

/** Builds children. A node kind is handed this, so no kind imports another. */
export interface Builder {
  readonly context: Context;
  /** `flow` holds the rules for breaking text, which reach the node only if it is text. */
  node(node: Node, scope: Scope, path: Path, flow?: Rules): Element;
  /** The node inside a box of these rules. */
  styled(node: Node, rules: Rules, scope: Scope, path: Path): Element;
}

export type BuildKind<T> = (node: T, scope: Scope, path: Path, builder: Builder) => Element;

export function narrowed(scope: Scope, rules: Rules): Scope {
  if (rules === NO_RULES) return scope;
  const bare = (bits: number, decorated: boolean | null | undefined): number =>
    decorated === false ? bits : decorated ? 0 : scope.bareSpaces & bits;
  return {
    markup: scope.markup,
    pen: applyNodeRules(scope.pen, rules),
    supply: scope.supply,
    transform: rules.transform ?? scope.transform,
    bareSpaces: bare(ANY_UNDERLINE, rules.underlineSpaces) | bare(STRIKETHROUGH, rules.strikethroughSpaces),
  };
}

export function isShown(node: Node | { hidden?: boolean | undefined }): boolean {
  return typeof node !== "object" || !node.hidden;
}

/** The style of a component's part: its default, then the theme's roles, then the theme's style of that name. */
export function partStyle(name: PartName, themed: boolean | undefined, { look, theme }: Context): Style[] {
  const [always, withTheme] = PARTS[name] as Style[];
  const styles = [always as Style];
  if (themed === false) return styles;
  if (withTheme && look.themed) styles.push(withTheme);
  if (theme.styles.has(name)) styles.push(name);
  return styles;
}

export function themedRules(name: PartName, themed: boolean | undefined, context: Context): Rules {
  return context.styles.resolve(partStyle(name, themed, context), undefined);
}

/** A part's rules, under the style that the node gives it in `field`. */
export function partRules<Field extends string>(
  name: PartName,
  node: { themed?: boolean | undefined } & { [Key in NoInfer<Field>]?: Style | undefined },
  field: Field,
  path: Path,
  context: Context,
): Rules {
  const base = themedRules(name, node.themed, context);
  return node[field] ? { ...base, ...context.styles.resolve(node[field], at(path, field)) } : base;
}
