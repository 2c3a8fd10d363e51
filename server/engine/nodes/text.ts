import { at, type Path } from "../../../protocol/errors.js";
import type { Inline, TextNode } from "../../../protocol/schemas/nodes/text.js";
import type { Context } from "../context.js";
import { paintGradients } from "../layout/gradient.js";
import { rulesOf } from "../layout/identity.js";
import { taggedRuns } from "../layout/regions.js";
import { narrowed, type Scope, withPen } from "../layout/scope.js";
import { FormatArguments } from "../markup/format-arguments.js";
import { optionsOf, parse } from "../markup/parse.js";
import { inTemplate } from "../markup/template.js";
import type { Pen } from "../style/pen.js";
import { applyRules, onlyChangesPen, type Rules } from "../style/rules.js";
import { stripControls } from "../text/escapes.js";
import { KEEP_TABS, toLines } from "../text/measure.js";
import { addRun, locate, plainText, type Run, restyled, withBareSpaces, withCase } from "../text/runs.js";
import { findAll } from "../text/search.js";

const DEFAULT_HIGHLIGHT = { reverse: true };

export function stringRuns(source: string | number, scope: Scope, path: Path, context: Context, before = ""): Run[] {
  context.budget.claim(String(source).length / 16);
  let runs =
    typeof source === "string" ? parse(source, scope, path, context) : [{ text: String(source), pen: scope.pen }];
  if (scope.transform) runs = withCase(runs, scope.transform, before);
  if (scope.bareSpaces === 0) return runs;
  for (const { text } of runs) context.budget.claimText(text.length);
  return withBareSpaces(runs, scope.bareSpaces);
}

/** A gradient on part of a text runs over that part as it is written, before any wrapping. */
function withGradients(runs: Run[], rules: Rules, scope: Scope, context: Context): Run[] {
  if (!rules.gradient && !rules.bgGradient) return runs;
  const lines = paintGradients(toLines(runs, KEEP_TABS, context.ruler, context.budget), rules, context);
  return lines.flatMap(({ spans }, row): Run[] => (row === 0 ? spans : [{ text: "\n", pen: scope.pen }, ...spans]));
}

function childRuns(child: Inline, scope: Scope, path: Path, context: Context, before: string): Run[] {
  if (typeof child !== "object") return stringRuns(child, scope, path, context, before);
  if (child.hidden) return [];
  if (child.theme !== undefined) {
    const own = context.under(child.theme, path);
    const runs = childRuns({ ...child, theme: undefined }, scope, path, own, before);
    return runs.map(({ text, pen }) => ({ text, pen: own.inOwnColors(pen) }));
  }
  const rules = rulesOf(child, path, context);
  const inner = narrowed(child.markup ? { ...scope, markup: optionsOf(child.markup) } : scope, rules);
  const filled = inTemplate(textRuns(child, inner, path, context, before), rules, inner.pen, path, context);
  const runs = withGradients(filled, rules, scope, context);
  const { id } = child;
  return id !== undefined && context.input.regions ? taggedRuns(runs, { id, row: 0 }, context.budget) : runs;
}

function withRanges(plain: Run[], { ranges = [], highlight = [] }: TextNode, path: Path, context: Context): Run[] {
  const { styles, ruler, budget } = context;
  const text = plainText(plain);
  let runs = plain;
  for (const [index, { start, end = Number.POSITIVE_INFINITY, unit = "cell", style }] of ranges.entries()) {
    const rules = styles.resolve(style, at(at(at(path, "ranges"), index), "style"));
    budget.work(text.length / 4);
    const interval = { start: locate(text, start, unit, ruler).offset, end: locate(text, end, unit, ruler).offset };
    runs = restyled(runs, [interval], (pen) => applyRules(pen, rules), budget);
  }
  for (const [index, search] of [highlight].flat().entries()) {
    const searchPath = Array.isArray(highlight) ? at(at(path, "highlight"), index) : at(path, "highlight");
    const rules = styles.resolve(
      (typeof search === "object" && search.style) || DEFAULT_HIGHLIGHT,
      at(searchPath, "style"),
    );
    runs = restyled(runs, findAll(text, search, budget, searchPath), (pen) => applyRules(pen, rules), budget);
  }
  return runs;
}

/** Whether a node has nothing but its content and a style, as most in a paragraph do. */
function isOnlyStyled(node: TextNode): boolean {
  for (const key in node) if (key !== "type" && key !== "content" && key !== "style") return false;
  return true;
}

function isShownAsIs({ markup, formatArgs, transform, bareSpaces }: Scope): boolean {
  const hasDelimiters = markup.open !== undefined || markup.close !== undefined;
  return markup.dialect === "plain" && !hasDelimiters && !formatArgs.values && !transform && bareSpaces === 0;
}

/** Adds what `childRuns` gives. The two commonest kinds of child take a shorter way. */
function addChild(runs: Run[], child: Inline, scope: Scope, path: Path, context: Context, before: string): void {
  const { budget, styles } = context;
  budget.claim(2);
  if (typeof child === "string" && isShownAsIs(scope)) {
    budget.claim(child.length / 16);
    budget.work(child.length / 4);
    addRun(runs, stripControls(child), scope.pen);
    return;
  }
  if (typeof child === "object" && isOnlyStyled(child)) {
    const rules = styles.resolve(child.style, at(path, "style"));
    if (onlyChangesPen(rules)) {
      addContent(runs, child, withPen(scope, applyRules(scope.pen, rules)), path, context, before);
      return;
    }
  }
  for (const run of childRuns(child, scope, path, context, runs.at(-1)?.text ?? before)) runs.push(run);
}

function addContent(
  runs: Run[],
  { content }: TextNode,
  scope: Scope,
  path: Path,
  context: Context,
  before: string,
): void {
  const contentPath = at(path, "content");
  if (!Array.isArray(content)) {
    addChild(runs, content, scope, contentPath, context, before);
    return;
  }
  for (let index = 0; index < content.length; index++)
    addChild(runs, content[index] as Inline, scope, at(contentPath, index), context, before);
}

/** The runs of a text node. `scope` already has the node's own style. */
export function textRuns(node: TextNode, outer: Scope, path: Path, context: Context, before = ""): Run[] {
  const scope =
    node.args || node.values
      ? { ...outer, formatArgs: new FormatArguments(node, !Array.isArray(node.content)) }
      : outer;
  const runs: Run[] = [];
  addContent(runs, node, scope, path, context, before);
  return node.ranges || node.highlight ? withRanges(runs, node, path, context) : runs;
}

/** A text node that stands for an argument or value. It takes the style round it, and nothing else. */
export function fillingRuns(node: TextNode, pen: Pen, path: Path, context: Context): Run[] {
  context.budget.claim(4);
  const scope = {
    markup: optionsOf(undefined),
    pen,
    formatArgs: new FormatArguments({}, false),
    transform: false,
    bareSpaces: 0,
  } as const;
  return childRuns(node, scope, path, context, "");
}
