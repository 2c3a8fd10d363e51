import { at, type Path, pathKeys } from "../../../protocol/errors.js";
import type { CodeNode } from "../../../protocol/schemas/nodes/code.js";
import { excerptOf } from "../code/excerpt.js";
import { codeLines, highlight, visible, visibleCode } from "../code/highlight.js";
import { chosenLanguage, languageOfSource } from "../code/languages.js";
import type { Context } from "../context.js";
import { blockOf, type Element } from "../layout/element.js";
import { prefixOf } from "../layout/hanging.js";
import { type Listed, listing, overflowOf } from "../layout/listing.js";
import type { BuildKind } from "../layout/scope.js";
import { type PartPens, partPens, themedRules } from "../part-styles.js";
import type { Pen } from "../style/pen.js";
import { applyRules, underlaid } from "../style/rules.js";
import { EMPTY_LINE, joined, type Line, lineOf, repeated } from "../text/line.js";
import { addRun, type Run } from "../text/runs.js";

const GUTTER_PIECES = 8;

/** By index. Each range is cut to the lines that there are. */
function markedLines({ marked = [] }: CodeNode, firstLine: number, count: number, { budget }: Context): Uint8Array {
  const marks = new Uint8Array(count);
  for (const mark of marked) {
    const [first, last] = typeof mark === "number" ? [mark, mark] : mark;
    budget.work(1 + Math.min(count, Math.max(0, last - first)) / 64);
    marks.fill(1, Math.max(0, first - firstLine), Math.max(0, last - firstLine + 1));
  }
  return marks;
}

/** Undefined if the content has none of those lines. */
function excerptRuns(
  { content, firstLine = 1 }: CodeNode,
  [first, last]: [number, number],
  language: string | undefined,
  pens: PartPens,
  path: Path,
  context: Context,
): Run[] | undefined {
  const from = Math.max(first, firstLine);
  context.budget.work(content.length / 16);
  const excerpt = excerptOf(content, from - firstLine, last - from + 1);
  if (excerpt.shown === "") {
    if (content !== "")
      context.notify({ message: `there is no line ${first}`, path: pathKeys(at(path, "lines")), start: 0, end: 0 });
    return undefined;
  }
  const before = visible(excerpt.before, context);
  const shown = visible(excerpt.shown, context);
  const runs = highlight(
    before + shown + visible(excerpt.after, context),
    language,
    pens,
    at(path, "content"),
    context,
  );
  const end = before.length + shown.replace(/\n$/, "").length;
  const kept: Run[] = [];
  let offset = 0;
  for (const { text, pen } of runs) {
    addRun(kept, text.slice(Math.max(0, before.length - offset), Math.max(0, end - offset)), pen);
    offset += text.length;
  }
  return kept;
}

/** The rule under the title is as wide as the terminal, so that those of several files match. */
function titled(title: Element, body: Element, joint: number | undefined, pen: Pen, context: Context): Element {
  const { profile, ruler } = context;
  const widest = Math.max(title.natural, body.natural);
  const [dash, tee] = profile.unicode ? ["─", "┬"] : ["-", "+"];
  return {
    natural: Math.max(widest, profile.columns),
    floor: Math.max(title.floor, body.floor),
    minWidth: () => Math.max(title.minWidth(), body.minWidth()),
    layout(room) {
      const width = room.exact ? room.width : Math.min(room.width, Math.max(widest, profile.columns));
      const pattern = joint === undefined ? dash : dash.repeat(joint) + tee + dash.repeat(width);
      const rule = lineOf(repeated(pattern, width, pen, ruler));
      return blockOf([...title.layout(room).lines, rule, ...body.layout(room).lines]);
    },
  };
}

export const buildCode: BuildKind<CodeNode> = (node, scope, path, { context }, flow) => {
  const { content, filename, lineNumbers, themed } = node;
  const language = chosenLanguage(node.language, path, context) ?? languageOfSource(filename, content);
  const pens = partPens(scope.pen, themed, context);
  const firstLine = Math.max(node.firstLine ?? 1, node.lines?.[0] ?? 0);
  const runs = node.lines
    ? excerptRuns(node, node.lines, language, pens, path, context)
    : highlight(visibleCode(content, context), language, pens, at(path, "content"), context);
  const lines = runs ? codeLines(runs, node.tabWidth, context) : [];

  const marks = markedLines(node, firstLine, lines.length, context);
  const markedRules = themedRules("code.marked", themed, context);
  const digits = String(firstLine + lines.length - 1).length;
  const [pointer, bar] = context.profile.unicode ? ["❯ ", " │ "] : ["> ", " | "];
  const noPointer = node.marked?.length ? " ".repeat(context.ruler.width(pointer)) : "";
  const gutterOf = (number: string, isPointed = false): Line =>
    joined(
      prefixOf(isPointed ? pointer : noPointer, pens("code.pointer"), context),
      lineNumbers ? prefixOf(number.padStart(digits) + bar, pens("code.lineNumber"), context) : EMPTY_LINE,
    );
  const rest = gutterOf("");
  if (rest.width > 0) context.budget.claim(GUTTER_PIECES * lines.length);
  const listed = lines.map((text, index): Listed => {
    const gutter = rest.width === 0 ? rest : gutterOf(String(firstLine + index), marks[index] === 1);
    if (!marks[index]) return { gutter, rest, text, pen: scope.pen };
    const pen = applyRules(scope.pen, markedRules);
    const spans = text.spans.map((span) => ({ ...span, pen: underlaid(span.pen, markedRules) }));
    return { gutter, rest, text: { spans, width: text.width }, pen, isFilled: pen.bg !== scope.pen.bg };
  });
  const body = listing(listed, overflowOf(node, flow), context);
  if (node.title === undefined) return body;
  const name = visible(node.title, context).replaceAll("\n", " ");
  const [title = EMPTY_LINE] = codeLines([{ text: name, pen: pens("code.title") }], node.tabWidth, context);
  const heading = listing([{ gutter: EMPTY_LINE, rest: EMPTY_LINE, text: title, pen: scope.pen }], "wrap", context);
  // The rule meets the gutter's bar.
  const joint = lineNumbers && lines.length > 0 ? rest.width - 2 : undefined;
  return titled(heading, body, joint, pens("code.lineNumber"), context);
};
