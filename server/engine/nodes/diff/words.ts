/** Draws a word diff. Its rows have no numbers, since git does not say which line breaks are in which file. */
import { visible } from "../../code/highlight.js";
import type { Hunk, PatchLine, Segment } from "../../read/patch/types.js";
import type { Line } from "../../text/line.js";
import { type Run, RunCursor } from "../../text/runs.js";
import { type Drawing, lineOfRuns, penAfter } from "./drawing.js";
import { tintOf } from "./pairs.js";

const MARKS = { "-": ["[-", "-]"], "+": ["{+", "+}"] } as const;

const isMarked = (segment: Segment | undefined): boolean => Boolean(segment && (segment.sign !== " " || segment.color));

function segmentRuns({ sign, color }: Segment, runs: Run[], needsMarks: boolean, drawing: Drawing): Run[] {
  if (color) return runs.map(({ text }) => ({ text, pen: penAfter(color, drawing.pens("code.text"), drawing) }));
  if (sign === " ") return runs;
  const tint = tintOf(sign, drawing);
  const pen = tint.word(tint.line(drawing.pens("code.text")));
  const texts = runs.map(({ text }) => text);
  return (needsMarks ? [MARKS[sign][0], ...texts, MARKS[sign][1]] : texts).map((text) => ({ text, pen }));
}

export function wordRow(line: PatchLine, { wordDiff }: Hunk, highlights: Run[], drawing: Drawing): Line {
  const { pens, context } = drawing;
  const { segments = [] } = line;
  const isColorless = context.profile.color === "none" || context.profile.color === "mono";
  const needsMarks = isColorless && wordDiff !== "plain";
  const arrow = { text: context.profile.unicode ? "→" : "->", pen: pens("diff.note") };
  const cursor = new RunCursor(highlights);
  context.budget.claim(4 * segments.length);
  let end = 0;
  const runs = segments.flatMap((segment, index) => {
    const start = end;
    end += visible(segment.text, context).length;
    const own = segmentRuns(segment, cursor.copy(start, end, []), needsMarks, drawing);
    const isReplacement = isMarked(segment) && isMarked(segments[index - 1]);
    const isApart = wordDiff === "plain" || (segment.color ? !isColorless : needsMarks);
    return isReplacement && !isApart ? [arrow, ...own] : own;
  });
  return lineOfRuns(runs, drawing);
}
