import { at, type Path } from "../../../../protocol/errors.js";
import type { TableColumn, TableNode } from "../../../../protocol/schemas/nodes/table.js";
import { type Element, flattened, NOTHING } from "../../layout/element.js";
import { type Builder, narrowed, type Scope } from "../../layout/scope.js";
import { textElement } from "../../layout/text-element.js";
import { partRules } from "../../part-styles.js";
import { fillerOf, type Pen } from "../../style/pen.js";
import { hasBoxRule, mergedRules, NO_RULES, positionOf, type Rules } from "../../style/rules.js";
import { lineOf } from "../../text/line.js";
import { isCellObject, type MakeContent, type Section } from "./grid.js";

/** What cells with the same styles have in common. */
interface CellLook {
  rules: Rules;
  scope: Scope;
  filler: Pen;
  align: number;
  valign: number;
  /** The rules ask for more than a table does for its cells. */
  needsBox: boolean;
}

const PART_OF_SECTION = {
  headers: ["table.header", "headerStyle"],
  rows: ["table.cell", "cellStyle"],
  footer: ["table.footer", "footerStyle"],
} as const;

const UNALIGNED: Rules = { align: null, valign: null };

/** What a column's own fields say about its cells. */
function flowOf({ align, valign, wrap, overflow }: TableColumn): Rules {
  const flow: { -readonly [Name in keyof Rules]: Rules[Name] } = {};
  if (align !== undefined && align !== "decimal" && align !== "auto") flow.align = align;
  if (valign !== undefined) flow.valign = valign;
  if (wrap ?? overflow) flow.wrap = wrap ?? "none";
  if (overflow !== undefined) flow.overflow = overflow;
  return flow;
}

export const MARKDOWN_BREAK = "<br>";
export const withBarsEscaped = (text: string): string => text.replace(/\\(?=\\*\|)|\|/g, "\\$&");

/** A Markdown row is one line, and a bar in it would start another cell. */
function markdownCell(element: Element, scope: Scope, { context }: Builder): Element {
  const { spans } = flattened(element, lineOf({ text: MARKDOWN_BREAK, pen: scope.pen, width: MARKDOWN_BREAK.length }));
  const runs = spans.map(({ text, pen }) => ({ text: withBarsEscaped(text), pen }));
  return textElement(runs, { wrap: "none", overflow: "ellipsis" }, context, true);
}

/** Styles apply in this order: part, column, stripe, row, cell. A column's own style is for the body alone. */
export function contentMaker(node: TableNode, scope: Scope, path: Path, builder: Builder): MakeContent {
  const { context } = builder;
  const resolveAll = (field: "stripes" | "rowStyles"): Rules[] =>
    (node[field] ?? []).map((style, index) => context.styles.resolve(style, at(at(path, field), index)));
  const [stripes, rowStyles] = [resolveAll("stripes"), resolveAll("rowStyles")];
  const columnStyles = (node.columns ?? []).map((column, index) =>
    context.styles.resolve(column?.style, at(at(at(path, "columns"), index), "style")),
  );

  let latest: CellLook | undefined;
  const lookOf = (rules: Rules): CellLook => {
    if (latest?.rules === rules) return latest;
    context.budget.claim(20);
    const needsBox = Boolean(rules.gradient) || hasBoxRule(mergedRules(rules, UNALIGNED));
    const inner = narrowed(scope, rules);
    const filler = fillerOf(rules.bgGradient ? scope.pen : inner.pen);
    latest = {
      rules,
      scope: inner,
      filler,
      align: positionOf(rules.align),
      valign: positionOf(rules.valign),
      needsBox,
    };
    return latest;
  };
  const parts: Partial<Record<Section, Rules>> = {};
  const sharedRules = (section: Section, column: number, stripe: number): Rules => {
    const [part, field] = PART_OF_SECTION[section];
    parts[section] ??= partRules(part, node, field, path, context);
    const spec = node.columns?.[column];
    const own = parts[section];
    if (!spec) return mergedRules(own, stripes[stripe] ?? NO_RULES);
    if (section === "rows") return Object.assign({}, own, flowOf(spec), columnStyles[column], stripes[stripe]);
    return Object.assign({ align: columnStyles[column]?.align ?? null }, flowOf(spec), own);
  };
  const looks: CellLook[][] = [];

  return (cell, section, row, column, cellPath) => {
    const stripe = section === "rows" ? row % Math.max(1, stripes.length) : -1;
    const kind = section === "rows" ? stripe + 2 : section === "headers" ? 0 : 1;
    looks[kind] ??= [];
    looks[kind][column] ??= lookOf(sharedRules(section, column, stripe));
    let look = looks[kind][column];
    const isObject = isCellObject(cell);
    const ofRow = (section === "rows" && rowStyles[row]) || NO_RULES;
    const ofCell = isObject ? context.styles.resolve(cell.style, at(cellPath, "style")) : NO_RULES;
    if (ofRow !== NO_RULES || ofCell !== NO_RULES) look = lookOf(mergedRules(mergedRules(look.rules, ofRow), ofCell));

    const content = isObject ? cell.content : typeof cell === "boolean" ? String(cell) : cell;
    const contentPath = isObject ? at(cellPath, "content") : cellPath;
    let element = NOTHING;
    if (content !== null && content !== undefined) {
      element = look.needsBox
        ? builder.styled(content, look.rules, scope, contentPath)
        : builder.node(content, look.scope, contentPath, look.rules);
    }
    const align = element.align ?? look.align;
    if (node.border === "markdown") element = markdownCell(element, look.scope, builder);
    const isText = typeof content !== "object" || content === null || content.type === "text";
    return {
      element,
      filler: look.filler,
      align,
      valign: look.valign,
      inset: 0,
      isHeader: section === "headers",
      isText,
    };
  };
}
