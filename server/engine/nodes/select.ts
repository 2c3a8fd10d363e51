import { at, invalidAt } from "../../../protocol/errors.js";
import type { SelectNode } from "../../../protocol/schemas/nodes/select.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { drawable } from "../layout/border-sets.js";
import { type Element, flattened } from "../layout/element.js";
import { bare, type Entry, hanging, prefixOf } from "../layout/hanging.js";
import { type BuildKind, isShown, narrowed } from "../layout/scope.js";
import { textElement } from "../layout/text-element.js";
import { clamp } from "../math.js";
import { partRules, themedRules } from "../part-styles.js";
import { drawingOf, fillerOf } from "../style/pen.js";
import { applyRules, NO_RULES, type Rules } from "../style/rules.js";
import { singleLine } from "../text/escapes.js";
import { EMPTY_LINE, lineOf, spaces, textOf } from "../text/line.js";
import { plainText, restyled } from "../text/runs.js";
import { findAll } from "../text/search.js";
import { stringRuns } from "./text.js";

const DEFAULT_PAGE_SIZE = 100;

export const buildSelect: BuildKind<SelectNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const { items, filter } = node;
  const itemPath = (index: number): typeof path => at(at(path, "items"), index);
  const wrong = node.matches?.findIndex((index) => index >= items.length) ?? -1;
  if (wrong >= 0) throw invalidAt(at(at(path, "matches"), wrong), `there are only ${items.length} items`);
  const holdsFilter = (index: number): boolean => {
    if (!filter) return true;
    const [item, place] = [items[index] as Node, itemPath(index)];
    const text =
      typeof item === "object"
        ? textOf(flattened(builder.node(item, scope, place), EMPTY_LINE))
        : plainText(stringRuns(item, scope, place, context));
    return text.toLowerCase().includes(filter.toLowerCase());
  };
  const matches = (node.matches ?? [...items.keys()].filter(holdsFilter)).filter((index) =>
    isShown(items[index] as Node),
  );

  const pageSize = (node.pageSize ?? DEFAULT_PAGE_SIZE) || Math.max(1, matches.length);
  const pages = Math.max(1, Math.ceil(matches.length / pageSize));
  const cursor = clamp(node.cursor ?? (node.page ?? 0) * pageSize, 0, matches.length - 1);
  const page = Math.min(node.page ?? Math.floor(cursor / pageSize), pages - 1);

  const pointerPen = applyRules(drawingOf(scope.pen), partRules("select.cursor", node, "cursorStyle", path, context));
  const pointer = prefixOf(drawable(node.pointer ?? "❯ ", "> ", context.profile.unicode), pointerPen, context);
  const rest = lineOf(spaces(pointer.width, fillerOf(scope.pen)));
  const itemRules = partRules("select.item", node, "itemStyle", path, context);
  const selectedRules = { ...itemRules, ...partRules("select.selected", node, "selectedStyle", path, context) };
  const matchRules = partRules("select.match", node, "matchStyle", path, context);
  const statusPen = applyRules(scope.pen, themedRules("select.status", node.themed, context));
  const status = (text: string): Entry => bare(textElement([{ text, pen: statusPen }], NO_RULES, context));

  const item = (index: number, rules: Rules): Element => {
    const content = items[index] as Node;
    if (!filter || typeof content === "object") return builder.styled(content, rules, scope, itemPath(index));
    const runs = stringRuns(content, narrowed(scope, rules), itemPath(index), context);
    const found = findAll(plainText(runs), { text: filter, ignoreCase: true }, context.budget, path);
    return textElement(
      restyled(runs, found, (pen) => applyRules(pen, matchRules), context.budget),
      rules,
      context,
    );
  };

  const entries: Entry[] = [];
  if (node.title !== undefined) {
    entries.push(
      bare(builder.styled(node.title, themedRules("select.title", node.themed, context), scope, at(path, "title"))),
    );
  }
  if (filter !== undefined) entries.push(status(`/${singleLine(filter)}  (${matches.length}/${items.length})`));
  for (const [row, index] of matches.slice(page * pageSize, (page + 1) * pageSize).entries()) {
    const selected = page * pageSize + row === cursor;
    entries.push({
      first: selected ? pointer : rest,
      rest,
      element: item(index, selected ? selectedRules : itemRules),
    });
  }
  if (matches.length === 0) entries.push(status("No matches"));
  if (pages > 1) entries.push(status(`[Page ${page + 1}/${pages}]`));
  return hanging(entries, context);
};
