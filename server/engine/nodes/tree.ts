import { at } from "../../../protocol/errors.js";
import type { Branch, TreeNode } from "../../../protocol/schemas/nodes/tree.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { drawable } from "../layout/border-sets.js";
import { bare, type Entry, hanging, prefixOf } from "../layout/hanging.js";
import { type BuildKind, isShown } from "../layout/scope.js";
import { partRules } from "../part-styles.js";
import { drawingOf, fillerOf } from "../style/pen.js";
import { applyRules, NO_RULES, type Rules } from "../style/rules.js";
import { type Line, padded } from "../text/line.js";

const GUIDES = {
  normal: { branch: "├──", last: "└──", vertical: "│", space: "" },
  rounded: { branch: "├──", last: "╰──", vertical: "│", space: "" },
  thick: { branch: "┣━━", last: "┗━━", vertical: "┃", space: "" },
  double: { branch: "╠══", last: "╚══", vertical: "║", space: "" },
  ascii: { branch: "|--", last: "`--", vertical: "|", space: "" },
};

function isSubtree(child: Node | Branch): child is TreeNode | Branch {
  return typeof child === "object" && (!("type" in child) || child.type === "tree");
}

/** A subtree takes its look from its parent, and its root is one of the parent's items. */
function subtree(
  child: TreeNode | Branch,
  { guides, themed, itemStyle, markerStyle, indentStyle }: TreeNode,
): TreeNode {
  const inherited = { guides, themed, itemStyle, markerStyle, indentStyle };
  return { type: "tree", ...inherited, ...child };
}

function restyled(line: Line, rules: Rules): Line {
  if (rules === NO_RULES) return line;
  return { ...line, spans: line.spans.map((span) => ({ ...span, pen: applyRules(span.pen, rules) })) };
}

/** Each subtree, and whether the branches of another follow its own. */
const subtrees = new WeakMap<TreeNode, boolean>();

export const buildTree: BuildKind<TreeNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const { guides = "normal", root, children = [] } = node;
  const glyphs = typeof guides === "string" ? GUIDES[guides] : { ...GUIDES.normal, ...guides };
  const itemRules = partRules("tree.item", node, "itemStyle", path, context);
  const markerRules = partRules("tree.marker", node, "markerStyle", path, context);
  // The vertical guides look like the branches unless they have a style of their own.
  const indentRules = partRules("tree.indent", node, node.indentStyle ? "indentStyle" : "markerStyle", path, context);
  const guide = (name: keyof typeof glyphs): Line => {
    const text = drawable(glyphs[name] ?? "", GUIDES.ascii[name], context.profile.unicode);
    const rules = name === "branch" || name === "last" ? markerRules : indentRules;
    return prefixOf(text, applyRules(drawingOf(scope.pen), rules), context);
  };
  const drawn = [guide("branch"), guide("last"), guide("vertical"), guide("space")];
  const indent = Math.max(...drawn.map((line) => line.width)) + 1;
  const [branch, last, vertical, space] = drawn.map((line) =>
    padded(line, 0, indent - line.width, fillerOf(scope.pen)),
  ) as [Line, Line, Line, Line];

  const entries: Entry[] = [];
  if (root !== undefined && isShown(root)) {
    const part = partRules(subtrees.has(node) ? "tree.item" : "tree.root", node, "rootStyle", path, context);
    const rules = subtrees.has(node) && !node.rootStyle ? itemRules : part;
    entries.push(bare(builder.styled(root, rules, scope, at(path, "root"))));
  }
  // A subtree with no root hangs from the child before it.
  const isOwnBranch = (child: Node | Branch): boolean =>
    isShown(child) && !(isSubtree(child) && child.root === undefined);
  const lastBranch = subtrees.get(node) ? children.length : children.findLastIndex(isOwnBranch);
  const isContinued = (index: number): boolean => {
    for (let next = index + 1; next < children.length; next++) {
      const child = children[next] as Node | Branch;
      if (isOwnBranch(child)) break;
      if (isShown(child) && isSubtree(child) && child.children?.some(isShown)) return true;
    }
    return false;
  };
  const build = (child: Node | Branch, index: number): Entry["element"] => {
    const childPath = at(at(path, "children"), index);
    if (!isSubtree(child)) return builder.styled(child, itemRules, scope, childPath);
    const tree = subtree(child, node);
    subtrees.set(tree, Boolean(tree.children?.length) && isContinued(index));
    return builder.node(tree, scope, childPath);
  };
  for (const [index, child] of children.entries()) {
    if (!isShown(child)) continue;
    const own = context.styles.resolve(node.indentStyles?.[index], at(at(path, "indentStyles"), index));
    const rest = restyled(index >= lastBranch ? space : vertical, own);
    const first = isOwnBranch(child) ? (index === lastBranch ? last : branch) : rest;
    entries.push({ first, rest, element: build(child, index) });
  }
  return hanging(entries, context);
};
