import { at, invalidAt, type Path } from "../../../../protocol/errors.js";
import type { DiffNode } from "../../../../protocol/schemas/nodes/diff.js";
import { chosenLanguage } from "../../code/languages.js";
import type { Context } from "../../context.js";
import { blockOf, type Element } from "../../layout/element.js";
import { type Overflow, overflowOf } from "../../layout/listing.js";
import type { BuildKind } from "../../layout/scope.js";
import { largest } from "../../math.js";
import { partPens } from "../../part-styles.js";
import { uncolored } from "../../read/patch/colors.js";
import { patchLines, readPatch } from "../../read/patch/index.js";
import { isFile, type Part } from "../../read/patch/types.js";
import { EMPTY_LINE, joined, type Line } from "../../text/line.js";
import { hunksBetween } from "./compare.js";
import { type Drawing, LINE_PIECES, passedThrough } from "./drawing.js";
import { type FileView, fileElements, recolored, rowsElement, viewsOf } from "./file.js";

interface Patch {
  input: string[];
  /** How many of those lines were shown earlier. */
  hidden: number;
  parts: Part[];
}

/** Elements that share a width, and the graph that is drawn before each of their rows. */
interface Section {
  graph: Line;
  elements: Element[];
}

/** With less room than this beside it, a graph gives way. */
const LEAST_BESIDE_GRAPH = 8;

function patchOf(node: DiffNode, path: Path, { budget }: Context): Patch {
  const { content, before, after, filename, earlier = "" } = node;
  if (content === undefined ? before === undefined || after === undefined : (before ?? after) !== undefined)
    throw invalidAt(path, "a diff needs either content, or both before and after");
  if (content !== undefined) {
    budget.claim((earlier.length + content.length) / 4);
    budget.expectEach(/\n/g, earlier + content, LINE_PIECES);
    const shown = patchLines(earlier);
    const input = shown.concat(patchLines(content));
    return {
      input,
      hidden: shown.length,
      parts: readPatch(input, { wordDiff: node.wordDiff, more: node.more ?? false }),
    };
  }
  if (node.colorOnly) throw invalidAt(path, "colorOnly works only with content, not with before and after");
  const hunks = hunksBetween(before as string, after as string, node.context ?? 3, budget);
  const from = node.oldFilename ?? filename;
  return {
    input: [],
    hidden: 0,
    parts: [{ at: 0, bodyAt: 0, graph: "", from, to: filename ?? from, notes: [], hunks }],
  };
}

const isBlank = (part: Part): boolean => !isFile(part) && /^[| \r]*$/.test(uncolored(part.text));

/** A file has an empty row above and below it. */
function needsGap(before: Part | undefined, part: Part): boolean {
  return before !== undefined && (isFile(before) || isFile(part)) && !isBlank(before) && !isBlank(part);
}

function redrawn({ parts, hidden }: Patch, views: FileView[], overflow: Overflow, drawing: Drawing): Section[] {
  const sections: Section[] = [];
  let files = 0;
  for (const [index, part] of parts.entries()) {
    const before = parts[index - 1];
    const view = isFile(part) ? views[files++] : undefined;
    if (part.at >= hidden && needsGap(before, part)) {
      const graph = [part, before as Part].find(isFile)?.graph ?? "";
      sections.push({
        graph: EMPTY_LINE,
        elements: [rowsElement([passedThrough(graph.trimEnd(), drawing)], "crop", drawing)],
      });
    }
    if (view) {
      const isCut = Boolean(drawing.node.more) && index === parts.length - 1;
      const elements = fileElements(view, { overflow, hidden, isCut }, drawing);
      sections.push({ graph: passedThrough(view.file.graph, drawing), elements });
    } else if (!isFile(part) && part.at >= hidden)
      sections.push({
        graph: EMPTY_LINE,
        elements: [rowsElement([passedThrough(part.text, drawing)], overflow, drawing)],
      });
  }
  return sections;
}

function lineForLine({ input, hidden }: Patch, views: FileView[], drawing: Drawing): Section[] {
  const drawn = new Map(views.flatMap((view) => recolored(view, input, drawing)));
  const rows = input.map((line, index) => drawn.get(index) ?? passedThrough(line, drawing));
  return [{ graph: EMPTY_LINE, elements: [rowsElement(rows.slice(hidden), "crop", drawing)] }];
}

const naturalOf = ({ graph, elements }: Section): number => graph.width + largest(elements, ({ natural }) => natural);

function rowsOf({ graph, elements }: Section, width: number): Line[] {
  const hasGraph = graph.width > 0 && width - graph.width >= LEAST_BESIDE_GRAPH;
  const room = { width: hasGraph ? width - graph.width : width, exact: true };
  const rows = elements.flatMap((element) => element.layout(room).lines);
  return hasGraph ? rows.map((row) => joined(graph, row)) : rows;
}

export const buildDiff: BuildKind<DiffNode> = (node, scope, path, { context }, flow) => {
  const drawing = { node, pens: partPens(scope.pen, node.themed, context), path: at(path, "content"), context };
  const language = chosenLanguage(node.language, path, context);
  const patch = patchOf(node, path, context);
  const views = viewsOf(patch.parts.filter(isFile), language, drawing);
  const sections = node.colorOnly
    ? lineForLine(patch, views, drawing)
    : redrawn(patch, views, overflowOf(node, flow), drawing);
  const terminalWidth = node.expand ? context.profile.columns : 0;
  const natural = Math.max(terminalWidth, largest(sections, naturalOf));
  return {
    natural,
    floor: Math.min(natural, 2),
    minWidth: () =>
      largest(sections, ({ graph, elements }) => graph.width + largest(elements, (each) => each.minWidth())),
    layout(room) {
      const width = room.exact ? room.width : Math.min(room.width, natural);
      // With no width to fill, each file has its own, so that it looks the same whatever is drawn with it.
      const hasOwnWidths = node.expand && terminalWidth === 0 && !room.exact;
      const widthOf = (section: Section): number =>
        hasOwnWidths ? Math.min(width, Math.max(naturalOf(section), section.graph.width + LEAST_BESIDE_GRAPH)) : width;
      const lines = sections.flatMap((section) => rowsOf(section, widthOf(section)));
      context.budget.checkLines(lines);
      return blockOf(lines);
    },
  };
};
