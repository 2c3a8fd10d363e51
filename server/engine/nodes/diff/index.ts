import { at, invalidAt, type Path } from "../../../../protocol/errors.js";
import type { DiffNode } from "../../../../protocol/schemas/nodes.js";
import { codeLines, tokenizeAll, visible } from "../../code/highlight.js";
import { chosenLanguage, languageOfFile } from "../../code/languages.js";
import type { Context } from "../../context.js";
import { blockOf, type Element } from "../../layout/element.js";
import { listing, type Overflow, overflowOf } from "../../layout/listing.js";
import type { BuildKind } from "../../layout/scope.js";
import { largest, sum } from "../../math.js";
import { partPens } from "../../part-styles.js";
import { type FilePatch, readPatch } from "../../read/patch.js";
import { EMPTY_LINE, lineOf, repeated } from "../../text/line.js";
import type { PartName } from "../../theme/parts.js";
import { hunksBetween } from "./compare.js";
import { split, unified } from "./draw.js";
import { changesOf, type Drawing, textsOf } from "./pairs.js";

/** A line, with its numbers and sign. */
const LINE_PIECES = 16;

type Words = [text: string, part: PartName][];

function partsOf(node: DiffNode, path: Path, { budget }: Context): (FilePatch | string)[] {
  const { content, before, after, filename } = node;
  if (content === undefined ? before === undefined || after === undefined : (before ?? after) !== undefined)
    throw invalidAt(path, "a diff needs content, or else before and after");
  if (content !== undefined) {
    budget.claim(content.length / 4);
    budget.expectEach(/\n/g, content, LINE_PIECES);
    return content === "" ? [] : readPatch(content);
  }
  const hunks = hunksBetween(before as string, after as string, node.context ?? 3, budget);
  return [{ from: filename, to: filename, notes: [], hunks }];
}

function lineFrom(words: Words, overflow: Overflow, { node, pens, context }: Drawing): Element {
  context.budget.claim(LINE_PIECES);
  const runs = words.map(([text, part]) => ({ text: visible(text, context).replaceAll("\n", " "), pen: pens(part) }));
  const [text = EMPTY_LINE] = codeLines(runs, node.tabWidth, context);
  return listing([{ gutter: EMPTY_LINE, rest: EMPTY_LINE, text, pen: pens("code.text") }], overflow, context);
}

function titleOf({ from, to, notes, hunks }: FilePatch, { profile }: Context): Words {
  const count = (sign: string): number => sum(hunks, ({ lines }) => sum(lines, (line) => Number(line.sign === sign)));
  const name = from && to && from !== to ? `${from} ${profile.unicode ? "→" : "->"} ${to}` : (to ?? from ?? "");
  const remarks = [...(from ? [] : ["new"]), ...(to ? [] : ["deleted"]), ...notes];
  return [
    [name, "diff.file"],
    [remarks.length > 0 ? ` (${remarks.join(", ")})` : "", "diff.hunk"],
    [count("+") ? ` +${count("+")}` : "", "diff.addedSign"],
    [count("-") ? ` -${count("-")}` : "", "diff.removedSign"],
  ];
}

function underline({ pens, context }: Drawing): Element {
  const pattern = context.profile.unicode ? "─" : "-";
  const layout: Element["layout"] = ({ width }) => ({
    lines: [lineOf(repeated(pattern, width, pens("diff.hunk"), context.ruler))],
    width,
  });
  return { natural: 0, floor: 0, minWidth: () => 0, layout };
}

function fileElements(file: FilePatch, given: string | undefined, overflow: Overflow, drawing: Drawing): Element[] {
  const { node, context } = drawing;
  const name = file.to ?? file.from;
  const language = given ?? languageOfFile(name ?? node.filename ?? "");
  context.budget.claim(LINE_PIECES * sum(file.hunks, ({ lines }) => lines.length));
  const sides = file.hunks.flatMap((hunk) => [textsOf(hunk, "+", context), textsOf(hunk, "-", context)]);
  tokenizeAll(
    sides.map((texts) => ({ source: texts.join("\n"), language })),
    context,
  );
  const last = largest(file.hunks, ({ oldStart, newStart, lines }) => Math.max(oldStart, newStart) + lines.length - 1);
  const digits = node.lineNumbers === false ? 0 : String(last).length;
  // A file that is all new or all gone has only one side.
  const draw = node.split && !file.from === !file.to ? split : unified;
  const hunks = file.hunks.flatMap((hunk, index) => {
    const gap: Words = [[`${context.profile.unicode ? "⋯" : "..."} ${hunk.heading}`.trimEnd(), "diff.hunk"]];
    const body = draw(changesOf(hunk, language, drawing), digits, overflow, drawing);
    return index > 0 || hunk.heading ? [lineFrom(gap, "crop", drawing), body] : [body];
  });
  if (name === undefined) return hunks;
  return [
    lineFrom(titleOf(file, context), "wrap", drawing),
    ...(hunks.length > 0 ? [underline(drawing)] : []),
    ...hunks,
  ];
}

function looseWords(line: string): Words {
  if (/^(commit|From) [\da-f]{7}/.test(line)) return [[line, "code.heading"]];
  return [[line, /^\+/.test(line) ? "diff.addedSign" : /^-(?!-)/.test(line) ? "diff.removedSign" : "code.text"]];
}

export const buildDiff: BuildKind<DiffNode> = (node, scope, path, { context }, flow) => {
  const drawing = { node, pens: partPens(scope.pen, node.themed, context), path: at(path, "content"), context };
  const [language, overflow] = [chosenLanguage(node.language, path, context), overflowOf(node, flow)];
  const elements = partsOf(node, path, context).flatMap((part, index, parts) => {
    const before = parts[index - 1] ?? "";
    const needsGap = before !== "" && part !== "" && (typeof part !== "string" || typeof before !== "string");
    const own =
      typeof part === "string"
        ? [lineFrom(looseWords(part), overflow, drawing)]
        : fileElements(part, language, overflow, drawing);
    return needsGap ? [lineFrom([], overflow, drawing), ...own] : own;
  });
  const natural = largest(elements, (element) => element.natural);
  return {
    natural,
    floor: Math.min(natural, 2),
    minWidth: () => largest(elements, (element) => element.minWidth()),
    layout(room) {
      const width = room.exact ? room.width : Math.min(room.width, natural);
      const lines = elements.flatMap((element) => element.layout({ width, exact: true }).lines);
      context.budget.checkLines(lines);
      return blockOf(lines);
    },
  };
};
