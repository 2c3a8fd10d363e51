// Draws a menu's items: the pointer, the mark, the label with its match in sight, and the hint.

import { at } from "../../../protocol/errors.js";
import { drawable } from "../layout/border-sets.js";
import type { Sheet } from "../layout/sheet.js";
import { parse } from "../markup/parse.js";
import { clamp, largest } from "../math.js";
import { applyRules } from "../style/rules.js";
import { visualLines } from "../text/bidi.js";
import { EMPTY_LINE, joined, type Line, padded } from "../text/line.js";
import { DEFAULT_TABS, toLines } from "../text/measure.js";
import { type Interval, plainText, restyled } from "../text/runs.js";
import { elide } from "../text/truncate.js";
import type { PartName } from "../theme/parts.js";
import { inOriginal, unaccented } from "./accents.js";
import type { Matcher } from "./fuzzy.js";
import { type Details, shownPart } from "./item-details.js";
import type { Fields } from "./prompt.js";

const ITEMS = at(undefined, "items");
const HINT_GAP = 2;
/** With fewer cells than this, a hint that has to be cut says nothing. */
const SHORTEST_HINT = 6;
/** How many cells after a match are kept in sight with it. */
const AFTER_MATCH = 8;

export interface Entry extends Details {
  index: number;
  label: string;
  isCurrent: boolean;
  isTicked: boolean;
}

function partOf({ role, isCurrent }: Entry): PartName {
  if (role === "heading") return "select.heading";
  if (role === "disabled") return "select.disabled";
  return isCurrent ? "select.selected" : "select.item";
}

/** What stands before a label. A dash tells a disabled item where no style can. */
function gutterOf({ role, isCurrent, isTicked }: Entry, fields: Fields, sheet: Sheet): Line {
  if (role === "heading") return EMPTY_LINE;
  const pointer = sheet.text(drawable(fields.pointer ?? "❯ ", "> ", sheet.context.profile.unicode), "select.cursor");
  const [on, off] = fields.marks ?? [sheet.glyph("[✓] ", "[x] "), "[ ] "];
  const mark = fields.multiple
    ? sheet.text(isTicked ? on : off, isTicked ? "select.ticked" : "select.status")
    : EMPTY_LINE;
  if (role === "disabled") return sheet.text("- ".padStart(pointer.width + mark.width), "select.disabled");
  return joined(isCurrent ? pointer : sheet.text(" ".repeat(pointer.width), "prompt.text"), mark);
}

/** What matched in a text, in order, with what overlaps made one. */
function matchesIn(text: string, matcher: Matcher | undefined): Interval[] {
  if (!matcher) return [];
  const found: Interval[] = [];
  if (matcher(unaccented(text.replaceAll("\n", " ")), found) === undefined) return [];
  const merged: Interval[] = [];
  for (const { start, end } of inOriginal(text, found).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** Cuts a line at either end, so that the columns from `start` to `end` show; or if they cannot all, the last. */
function cutAround(line: Line, { start, end }: Interval, width: number, sheet: Sheet): Line {
  const { ellipsis, ruler } = sheet.context;
  const markWidth = ruler.width(ellipsis);
  const room = width - 2 * markWidth;
  if (line.width <= width || end <= width - markWidth || room <= 0) return sheet.fit(line, width);
  const after = clamp(room - (end - start), 0, AFTER_MATCH);
  const kept = Math.max(width, line.width - (end + after) + width - markWidth);
  return sheet.fit(elide(line, kept, { ellipsis, position: "start" }, ruler), width);
}

/** At most `rows` lines. Where there are more, those round the match are kept. */
function labelLines(entry: Entry, matcher: Matcher | undefined, width: number, rows: number, sheet: Sheet): Line[] {
  const { context, scope } = sheet;
  const { ruler, budget, ellipsis } = context;
  const source = shownPart(entry.label).replaceAll("\t", " ");
  let runs = parse(source, { ...scope, pen: sheet.pens(partOf(entry)) }, at(ITEMS, entry.index), context);
  const text = plainText(runs);
  const found = entry.role === "heading" ? [] : matchesIn(text, matcher);
  if (found.length > 0) runs = restyled(runs, found, (pen) => applyRules(pen, sheet.rules("select.match")), budget);
  const lines = toLines(runs, DEFAULT_TABS, ruler, budget);

  const upToMatch = text.slice(0, found.at(-1)?.end ?? 0).split("\n");
  const matchRow = upToMatch.length - 1;
  const matchText = upToMatch[matchRow] as string;
  const lineStart = (found.at(-1)?.end ?? 0) - matchText.length;
  const beforeMatch = text.slice(lineStart, found.find(({ end }) => end > lineStart)?.start ?? 0);
  const match = { start: ruler.width(beforeMatch), end: ruler.width(matchText) };

  const count = Math.min(entry.height, rows);
  const top = Math.max(0, matchRow + 1 - count);
  return Array.from({ length: count }, (_, offset) => {
    const row = top + offset;
    let line = lines[row] ?? EMPTY_LINE;
    if (offset === count - 1 && row < lines.length - 1)
      line = joined(line, sheet.text(` ${ellipsis}`, "select.status"));
    line = row === matchRow ? cutAround(line, match, width, sheet) : sheet.fit(line, width);
    return context.isVisual ? (visualLines([line], ruler, budget)[0] as Line) : line;
  });
}

/** Puts hints in one column after the first lines. No label is cut for a hint, and one that leaves no room has none. */
function addHints(blocks: Line[][], entries: Entry[], sheet: Sheet): void {
  const hinted = entries.flatMap(({ hint }, place) => {
    if (hint === "") return [];
    const block = blocks[place] as Line[];
    const label = block[0] as Line;
    const line = sheet.text(hint, "select.hint");
    const least = Math.min(line.width, SHORTEST_HINT);
    return label.width + HINT_GAP + least <= sheet.width ? [{ block, label, line, least }] : [];
  });
  const column = largest(hinted, ({ label }) => label.width) + HINT_GAP;
  for (const { block, label, line, least } of hinted) {
    if (column + least > sheet.width) continue;
    block[0] = joined(padded(label, 0, column - label.width, sheet.scope.pen), sheet.fit(line, sheet.width - column));
  }
}

/** The lines of each entry. None has more than `rows`. */
export function drawEntries(
  entries: Entry[],
  rows: number,
  matcher: Matcher | undefined,
  fields: Fields,
  sheet: Sheet,
): Line[][] {
  const blocks = entries.map((entry) => {
    const gutter = gutterOf(entry, fields, sheet);
    const indent = sheet.text(" ".repeat(gutter.width), "prompt.text");
    const lines = labelLines(entry, matcher, sheet.width - gutter.width, rows, sheet);
    return lines.map((line, row) => sheet.fit(joined(row === 0 ? gutter : indent, line)));
  });
  addHints(blocks, entries, sheet);
  return blocks;
}
