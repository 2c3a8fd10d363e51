import { at } from "../../../protocol/errors.js";
import type { RuleNode } from "../../../protocol/schemas/nodes/rule.js";
import { titledEdge } from "../layout/border.js";
import { drawable } from "../layout/border-sets.js";
import { flattened, widthIn } from "../layout/element.js";
import { paintGradients } from "../layout/gradient.js";
import type { BuildKind } from "../layout/scope.js";
import { partRules } from "../part-styles.js";
import { drawingOf } from "../style/pen.js";
import { applyNodeRules, positionOf } from "../style/rules.js";
import { lineOf, spaces } from "../text/line.js";

/** Its length when nothing round it has one. */
const FREE_WIDTH = 40;

export const buildRule: BuildKind<RuleNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const rules = partRules("rule.line", node, "lineStyle", path, context);
  const pen = applyNodeRules(drawingOf(scope.pen), rules);
  const pattern = drawable(node.char ?? "─", "-", context.profile.unicode);
  const titleElement = node.title === undefined ? undefined : builder.node(node.title, scope, at(path, "title"));
  const title = titleElement && flattened(titleElement, lineOf(spaces(1, pen)));
  const size = node.width || "fill";
  const least = typeof size === "number" ? context.budget.checkSize(size) : title ? title.width + 4 : 1;
  return {
    natural: least,
    floor: 1,
    minWidth: () => least,
    width: size,
    layout(room) {
      const width = widthIn(room, size, Math.max(least, FREE_WIDTH));
      const line = titledEdge(pattern, width, pen, title, positionOf(node.align, 0.5), context);
      return { lines: paintGradients([line], rules, context), width };
    },
  };
};
