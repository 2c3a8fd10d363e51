// What a select shows: the items that match, and a row for each.

import { at, invalidAt, type Path } from "../../../../protocol/errors.js";
import type { SelectNode } from "../../../../protocol/schemas/nodes/select.js";
import type { Node } from "../../../../protocol/schemas/nodes.js";
import { drawable } from "../../layout/border-sets.js";
import { type Element, flattened } from "../../layout/element.js";
import { bare, type Entry, prefixOf } from "../../layout/hanging.js";
import { type Builder, isShown, narrowed, type Scope } from "../../layout/scope.js";
import { textElement } from "../../layout/text-element.js";
import { inTemplate } from "../../markup/template.js";
import { partRules, themedRules } from "../../part-styles.js";
import { drawingOf, fillerOf } from "../../style/pen.js";
import { applyRules, NO_RULES, type Rules } from "../../style/rules.js";
import { singleLine } from "../../text/escapes.js";
import { EMPTY_LINE, lineOf, spaces, textOf } from "../../text/line.js";
import { plainText, restyled } from "../../text/runs.js";
import { findAll } from "../../text/search.js";
import { stringRuns } from "../text.js";

export const DEFAULT_PAGE_SIZE = 100;

export interface Entries {
  /** The title and the filter. */
  head: Entry[];
  /** Of the item at a place among the matches. */
  item(place: number, isCurrent: boolean): Entry;
  status(text: string): Entry;
}

/** The indexes of the items that are shown. */
export function matchesOf(node: SelectNode, scope: Scope, path: Path, builder: Builder): number[] {
  const { items, filter } = node;
  const wrong = node.matches?.findIndex((index) => index >= items.length) ?? -1;
  if (wrong >= 0) throw invalidAt(at(at(path, "matches"), wrong), `there are only ${items.length} items`);
  const holdsFilter = (index: number): boolean => {
    if (!filter) return true;
    const item = items[index] as Node;
    const place = at(at(path, "items"), index);
    const text =
      typeof item === "object"
        ? textOf(flattened(builder.node(item, scope, place), EMPTY_LINE))
        : plainText(stringRuns(item, scope, place, builder.context));
    return text.toLowerCase().includes(filter.toLowerCase());
  };
  return (node.matches ?? [...items.keys()].filter(holdsFilter)).filter((index) => isShown(items[index] as Node));
}

export function entriesOf(node: SelectNode, matches: number[], scope: Scope, path: Path, builder: Builder): Entries {
  const { context } = builder;
  const { items, filter } = node;
  const statusRules = themedRules("select.status", node.themed, context);
  // Of two selects, only the one that has the focus stands out.
  const { focus } = context.input;
  const isIdle = node.id !== undefined && focus !== undefined && focus !== node.id;
  const cursorRules = partRules("select.cursor", node, "cursorStyle", path, context);
  const pointerPen = applyRules(drawingOf(scope.pen), isIdle ? statusRules : cursorRules);
  const pointer = prefixOf(drawable(node.pointer ?? "❯ ", "> ", context.profile.unicode), pointerPen, context);
  const rest = lineOf(spaces(pointer.width, fillerOf(scope.pen)));
  const itemRules = partRules("select.item", node, "itemStyle", path, context);
  const selectedRules = { ...itemRules, ...partRules("select.selected", node, "selectedStyle", path, context) };
  const matchRules = partRules("select.match", node, "matchStyle", path, context);
  const statusPen = applyRules(scope.pen, statusRules);
  const status = (text: string): Entry => bare(textElement([{ text, pen: statusPen }], NO_RULES, context));

  const label = (index: number, rules: Rules): Element => {
    const content = items[index] as Node;
    const itemPath = at(at(path, "items"), index);
    if (!filter || typeof content === "object") return builder.styled(content, rules, scope, itemPath);
    const runs = stringRuns(content, narrowed(scope, rules), itemPath, context);
    const found = findAll(plainText(runs), { text: filter, ignoreCase: true }, context.budget, path);
    const marked = restyled(runs, found, (pen) => applyRules(pen, matchRules), context.budget);
    return textElement(inTemplate(marked, rules, applyRules(scope.pen, rules), path, context), rules, context);
  };

  const head: Entry[] = [];
  const titleRules = themedRules("select.title", node.themed, context);
  if (node.title !== undefined) head.push(bare(builder.styled(node.title, titleRules, scope, at(path, "title"))));
  if (filter !== undefined) head.push(status(`/${singleLine(filter)}  (${matches.length}/${items.length})`));
  return {
    head,
    status,
    item: (place, isCurrent) => ({
      first: isCurrent ? pointer : rest,
      rest,
      element: label(matches[place] as number, isCurrent && !isIdle ? selectedRules : itemRules),
    }),
  };
}
