/** What the parts of a diff are drawn with. */
import type { Path } from "../../../../protocol/errors.js";
import type { DiffNode } from "../../../../protocol/schemas/nodes/diff.js";
import { codeLines, visible } from "../../code/highlight.js";
import type { Context } from "../../context.js";
import type { PartPens } from "../../part-styles.js";
import type { Pen } from "../../style/pen.js";
import { applySequence } from "../../text/ansi.js";
import { EMPTY_LINE, type Line } from "../../text/line.js";
import type { Run } from "../../text/runs.js";
import type { PartName } from "../../theme/parts.js";

export interface Drawing {
  node: DiffNode;
  pens: PartPens;
  path: Path;
  context: Context;
}

/** A line, with its numbers and sign. */
export const LINE_PIECES = 16;

export type Words = [text: string, part: PartName][];

export function lineOfRuns(runs: Run[], { node, context }: Drawing): Line {
  return codeLines(runs, node.tabWidth, context)[0] ?? EMPTY_LINE;
}

export function lineOfWords(words: Words, drawing: Drawing): Line {
  const { pens, context } = drawing;
  context.budget.claim(LINE_PIECES);
  const runs = words.map(([text, part]) => ({ text: visible(text, context).replaceAll("\n", " "), pen: pens(part) }));
  return lineOfRuns(runs, drawing);
}

export function penAfter(sequence: string, pen: Pen, { pens }: Drawing): Pen {
  return applySequence(pen, sequence, 0, sequence.length, pens("code.text"));
}

/** Gives what git would have coloured its colours. */
function uncoloredWords(text: string): Words {
  if (/^(commit|From) [\da-f]{7}/.test(text)) return [[text, "code.heading"]];
  const [, stat, added = "", removed = ""] = /^( \S.{0,999} \| +\d+ )(\+*)(-*)$/.exec(text) ?? [];
  if (stat)
    return [
      [stat, "code.text"],
      [added, "diff.addedSign"],
      [removed, "diff.removedSign"],
    ];
  if (text.startsWith("+")) return [[text, "diff.addedSign"]];
  return [[text, /^-(?!-)/.test(text) ? "diff.removedSign" : "code.text"]];
}

/** A line that is not redrawn keeps its colours. Any other control in it is shown. */
export function passedThrough(line: string, drawing: Drawing): Line {
  const { pens, context } = drawing;
  const text = line.replace(/\r$/, "");
  if (!text.includes("\x1b")) return lineOfWords(uncoloredWords(text), drawing);
  const pieces = text.split(/(\x1b\[[\d;:]*[mK])/);
  context.budget.claim(LINE_PIECES + pieces.length);
  const runs: Run[] = [];
  let pen = pens("code.text");
  for (const [index, piece] of pieces.entries()) {
    if (index % 2 === 1) pen = penAfter(piece, pen, drawing);
    else if (piece !== "") runs.push({ text: visible(piece, context), pen });
  }
  return lineOfRuns(runs, drawing);
}
