/** One file of a diff: its title, and each hunk under its header. */
import { tokenizeAll } from "../../code/highlight.js";
import { languageOfFile } from "../../code/languages.js";
import type { Element } from "../../layout/element.js";
import { prefixOf } from "../../layout/hanging.js";
import { listing, type Overflow } from "../../layout/listing.js";
import { largest, sum } from "../../math.js";
import { headerOf } from "../../read/patch/hunk.js";
import type { FilePatch, Hunk } from "../../read/patch/types.js";
import { EMPTY_LINE, joined, type Line, lineOf, repeated } from "../../text/line.js";
import { split, unified } from "./draw.js";
import { type Drawing, LINE_PIECES, lineOfWords, passedThrough, type Words } from "./drawing.js";
import { changesOf } from "./pairs.js";
import { type Excerpt, excerptsOf, highlighted } from "./syntax.js";
import { wordRow } from "./words.js";

export interface FileView {
  file: FilePatch;
  /** Of each hunk. */
  excerpts: Excerpt[][];
}

export interface Placing {
  overflow: Overflow;
  /** How many lines of the input were shown earlier. */
  hidden: number;
  /** Whether the file goes on after this. */
  isCut: boolean;
}

/** All the files are highlighted together, which is quicker than one at a time. */
export function viewsOf(files: FilePatch[], given: string | undefined, { node, context }: Drawing): FileView[] {
  const views = files.map((file) => {
    const language = given ?? languageOfFile(file.to ?? file.from ?? node.filename ?? "");
    context.budget.claim(sum(file.hunks, ({ lines, ranges }) => lines.length * (LINE_PIECES - 2 + ranges.length)));
    return { file, excerpts: file.hunks.map((hunk) => excerptsOf(hunk, language, context)) };
  });
  tokenizeAll(
    views.flatMap(({ excerpts }) => excerpts.flat()),
    context,
  );
  return views;
}

export function rowsElement(texts: Line[], overflow: Overflow, { pens, context }: Drawing): Element {
  const lines = texts.map((text) => ({ gutter: EMPTY_LINE, rest: EMPTY_LINE, text, pen: pens("code.text") }));
  return listing(lines, overflow, context);
}

function titleOf({ at, from, to, notes, hunks }: FilePatch, { hidden, isCut }: Placing, { context }: Drawing): Words {
  const count = (sign: string): string => {
    const lines = sum(hunks, (hunk) => sum(hunk.lines, (line) => Number(line.sign === sign)));
    return lines > 0 && !isCut ? ` ${sign}${lines}` : "";
  };
  const arrow = context.profile.unicode ? "→" : "->";
  const name = from && to && from !== to ? `${from} ${arrow} ${to}` : (to ?? from ?? "");
  const remarks = [
    ...(from ? [] : ["new"]),
    ...(to ? [] : ["deleted"]),
    ...notes,
    ...(at < hidden ? ["continued"] : []),
  ];
  return [
    [name, "diff.file"],
    [remarks.length > 0 ? ` (${remarks.join(", ")})` : "", "diff.note"],
    [count("+"), "diff.addedSign"],
    [count("-"), "diff.removedSign"],
  ];
}

function underline({ pens, context }: Drawing): Element {
  const pattern = context.profile.unicode ? "─" : "-";
  const layout: Element["layout"] = ({ width }) => ({
    lines: [lineOf(repeated(pattern, width, pens("diff.note"), context.ruler))],
    width,
  });
  return { natural: 0, floor: 0, minWidth: () => 0, layout };
}

function hunkHeader({ ranges, heading }: Hunk, drawing: Drawing): Element {
  const { pens, context } = drawing;
  const pen = pens("diff.hunk");
  const text = lineOfWords([[`${headerOf(ranges)} ${heading}`.trimEnd(), "diff.hunk"]], drawing);
  const isFilled = pen.bg !== pens("code.text").bg;
  return listing([{ gutter: EMPTY_LINE, rest: EMPTY_LINE, text, pen, isFilled }], "crop", context);
}

function digitsOf({ hunks }: FilePatch): number {
  const lastOf = ({ ranges, lines, isShort }: Hunk): number =>
    largest(ranges, ({ start, count }) => start + Math.max(lines.length, isShort ? Math.min(count, 1e9) : 0) - 1);
  return String(largest(hunks, lastOf)).length;
}

export function fileElements({ file, excerpts }: FileView, placing: Placing, drawing: Drawing): Element[] {
  const { node } = drawing;
  const { overflow, hidden } = placing;
  const digits = node.lineNumbers === false ? 0 : digitsOf(file);
  const hunks = file.hunks.flatMap((hunk, index) => {
    const highlights = highlighted(excerpts[index] as Excerpt[], drawing);
    const isNew = hunk.at >= hidden;
    if (hunk.wordDiff !== "none") {
      const rows = hunk.lines.map((line) => wordRow(line, hunk, highlights.get(line) ?? [], drawing));
      return [...(isNew ? [hunkHeader(hunk, drawing)] : []), rowsElement(rows, overflow, drawing)];
    }
    // A file that is all new or all gone has only one side, and a merge has more than two.
    const draw = node.split && !file.from === !file.to && hunk.ranges.length === 2 ? split : unified;
    const body = draw(changesOf(hunk, highlights, drawing), digits, overflow, drawing);
    const needsHeader = index > 0 || hunk.heading !== "" || hunk.lines.length === 0;
    return isNew && needsHeader ? [hunkHeader(hunk, drawing), body] : [body];
  });
  const hasTitle = file.at >= hidden || (file.hunks[0]?.at ?? -1) >= hidden;
  if (!hasTitle || (file.to ?? file.from) === undefined) return hunks;
  const title = rowsElement([lineOfWords(titleOf(file, placing, drawing), drawing)], "wrap", drawing);
  return hunks.length > 0 ? [title, underline(drawing), ...hunks] : [title];
}

/** The lines of a file that colorOnly draws, by their index in the input. It passes the others through. */
export function recolored({ file, excerpts }: FileView, input: string[], drawing: Drawing): [number, Line][] {
  const graph = passedThrough(file.graph, drawing);
  const drawn: [number, Line][] = [];
  const recolor = (at: number, part: "diff.file" | "diff.hunk"): void => {
    const line = input[at] as string;
    if (!line.includes("\x1b")) drawn.push([at, lineOfWords([[line.replace(/\r$/, ""), part]], drawing)]);
  };
  for (let at = file.at; at < file.bodyAt; at++) recolor(at, "diff.file");
  for (const [index, hunk] of file.hunks.entries()) {
    recolor(hunk.at, "diff.hunk");
    if (hunk.wordDiff !== "none") continue;
    const changes = changesOf(hunk, highlighted(excerpts[index] as Excerpt[], drawing), drawing);
    for (const { at, signs, pen, text } of changes.flatMap(({ old, fresh }) => [...old, ...fresh]))
      drawn.push([at, joined(graph, prefixOf(signs, pen, drawing.context), text)]);
  }
  return drawn;
}
