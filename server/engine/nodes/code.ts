import { at } from "../../../protocol/errors.js";
import type { CodeNode } from "../../../protocol/schemas/nodes.js";
import { codeLines, highlight, visibleCode } from "../code/highlight.js";
import { chosenLanguage, languageOfSource } from "../code/languages.js";
import type { Context } from "../context.js";
import { prefixOf } from "../layout/hanging.js";
import { type Listed, listing, overflowOf } from "../layout/listing.js";
import type { BuildKind } from "../layout/scope.js";
import { partPens, themedRules } from "../part-styles.js";
import { applyRules, underlaid } from "../style/rules.js";
import { EMPTY_LINE, joined, type Line } from "../text/line.js";

const GUTTER_PIECES = 8;

/** By index. Each range is cut to the lines that there are. */
function markedLines({ marked = [], firstLine = 1 }: CodeNode, count: number, { budget }: Context): Uint8Array {
  const marks = new Uint8Array(count);
  for (const mark of marked) {
    const [first, last] = typeof mark === "number" ? [mark, mark] : mark;
    budget.work(1 + Math.min(count, Math.max(0, last - first)) / 64);
    marks.fill(1, Math.max(0, first - firstLine), Math.max(0, last - firstLine + 1));
  }
  return marks;
}

export const buildCode: BuildKind<CodeNode> = (node, scope, path, { context }, flow) => {
  const { content, filename, lineNumbers, firstLine = 1, themed } = node;
  const language = chosenLanguage(node.language, path, context) ?? languageOfSource(filename, content);
  const pens = partPens(scope.pen, themed, context);
  const source = visibleCode(content, context);
  const lines = codeLines(highlight(source, language, pens, at(path, "content"), context), node.tabWidth, context);

  const marks = markedLines(node, lines.length, context);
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
  return listing(listed, overflowOf(node, flow), context);
};
