// What an id means to a node as it is built: a style while it has the focus, and a tag on its cells.

import { at, type Path } from "../../../protocol/errors.js";
import type { ObjectNode } from "../../../protocol/schemas/nodes.js";
import type { Context } from "../context.js";
import { themedRules } from "../part-styles.js";
import { NO_RULES, type Rules, SIDES } from "../style/rules.js";
import type { Line } from "../text/line.js";
import { taggedLine } from "./regions.js";

export type Paint = (lines: readonly Line[]) => readonly Line[];

/** With an id, these take keys and keep a state of their own. */
export const isControl = ({ id, type }: ObjectNode): boolean =>
  id !== undefined && (type === "input" || type === "select" || type === "viewport");

function usualFocusRules(node: ObjectNode, rules: Rules, context: Context): Rules {
  const { style } = node;
  if (typeof style === "string" && context.theme.styles.has(`${style}:focus`))
    return context.styles.resolve(`${style}:focus`, undefined);
  const hasBorder = Boolean(rules.border) || SIDES.some((side) => rules[`border${side}`]);
  // A border's colour says nothing where there are no colours.
  const showsColor = context.profile.color !== "mono";
  if (hasBorder && showsColor) return themedRules("focus.border", undefined, context);
  if (isControl(node)) return hasBorder ? { border: "thick" } : NO_RULES;
  return themedRules("focus.text", undefined, context);
}

/** A node's style, under its style for the focus if it has that. */
export function rulesOf(node: ObjectNode, path: Path, context: Context): Rules {
  const rules = context.styles.resolve(node.style, at(path, "style"));
  if (node.id === undefined) return rules;
  // It is resolved either way, so that a mistake in it is found at once.
  const own = node.focusStyle && context.styles.resolve(node.focusStyle, at(path, "focusStyle"));
  if (node.id !== context.input.focus) return rules;
  return { ...rules, ...(own || usualFocusRules(node, rules, context)) };
}

/** Undefined if nobody will ask where the node is. */
export function taggerOf({ id }: ObjectNode, { input, budget }: Context): Paint | undefined {
  if (id === undefined || !input.regions) return undefined;
  return (lines) => lines.map((line, row) => taggedLine(line, { id, row }, budget));
}
