import type { Path } from "../../../../protocol/errors.js";
import type { DiffNode } from "../../../../protocol/schemas/nodes.js";
import { codeLines, highlight, visible } from "../../code/highlight.js";
import type { Context } from "../../context.js";
import { hasSurfaces, type PartPens, themedRules } from "../../part-styles.js";
import type { Hunk, Sign } from "../../read/patch.js";
import type { Pen } from "../../style/pen.js";
import { underlaid } from "../../style/rules.js";
import type { Line } from "../../text/line.js";
import { type Interval, plainText, type Run, RunCursor, restyled } from "../../text/runs.js";
import { changedWords } from "./compare.js";

export interface Side {
  sign: Sign;
  number: number;
  text: Line;
  /** Of what is beside the text. */
  pen: Pen;
}

/** The lines that one change removes and adds; or one line that is in both files. */
export interface Change {
  old: Side[];
  fresh: Side[];
}

export interface Drawing {
  node: DiffNode;
  pens: PartPens;
  path: Path;
  context: Context;
}

const NO_NEWLINE = " (no newline at the end)";

/** One file's lines of a hunk: all but those of the `other` sign. */
export function textsOf({ lines }: Hunk, other: Sign, context: Context): string[] {
  return lines.filter(({ sign }) => sign !== other).map(({ text }) => visible(text.replace(/\r$/, ""), context));
}

/** They are coloured together, so that a comment or string can span them. */
function runsOf(hunk: Hunk, other: Sign, language: string | undefined, { pens, path, context }: Drawing): Run[][] {
  const texts = textsOf(hunk, other, context);
  const cursor = new RunCursor(highlight(texts.join("\n"), language, pens, path, context));
  let end = -1;
  return texts.map(({ length }) => {
    end += length + 1;
    return cursor.copy(end - length, end, []);
  });
}

/** With too few colours for a tint, the whole line takes its sign's colour instead of the language's. */
function tinted(runs: Run[], sign: "+" | "-", words: Interval[], { node, pens, context }: Drawing): [Run[], Pen] {
  const name = sign === "+" ? "diff.added" : "diff.removed";
  const [lineRules, wordRules] = [
    themedRules(name, node.themed, context),
    themedRules(`${name}Word`, node.themed, context),
  ];
  const tint = (pen: Pen): Pen => underlaid(hasSurfaces(context) ? pen : pens(`${name}Sign`), lineRules);
  const line = runs.map(({ text, pen }) => ({ text, pen: tint(pen) }));
  return [restyled(line, words, (pen) => underlaid(pen, wordRules), context.budget), tint(pens(`${name}Sign`))];
}

export function changesOf(hunk: Hunk, language: string | undefined, drawing: Drawing): Change[] {
  const { node, pens, context } = drawing;
  const { lines } = hunk;
  const [old, fresh] = [runsOf(hunk, "+", language, drawing), runsOf(hunk, "-", language, drawing)];
  const changes: Change[] = [];
  const next = { old: 0, fresh: 0 };
  const sideOf = (index: number, own: "old" | "fresh", words: Interval[] = []): Side => {
    const { sign, lacksNewline } = lines[index] as Hunk["lines"][number];
    const [number, source] = [(own === "old" ? hunk.oldStart : hunk.newStart) + next[own], own === "old" ? old : fresh];
    const plain = source[next[own]++] ?? [];
    const [runs, pen] = sign === " " ? [plain, pens("code.text")] : tinted(plain, sign, words, drawing);
    if (lacksNewline) runs.push({ text: NO_NEWLINE, pen: pens("diff.hunk").withBg(pen.bg) });
    return { sign, number, pen, text: codeLines(runs, node.tabWidth, context)[0] as Line };
  };
  const endOfRun = (start: number, sign: Sign): number => {
    let end = start;
    while (lines[end]?.sign === sign) end++;
    return end;
  };
  for (let start = 0; start < lines.length; ) {
    const added = endOfRun(start, "-");
    const end = endOfRun(added, "+");
    const change: Change = { old: [], fresh: [] };
    if (end === start) changes.push({ old: [sideOf(start, "old")], fresh: [sideOf(start, "fresh")] });
    else changes.push(change);
    for (let row = 0; row < Math.max(added - start, end - added); row++) {
      const [hasOld, hasFresh] = [start + row < added, added + row < end];
      const [a, b] = [old[next.old] ?? [], fresh[next.fresh] ?? []].map(plainText) as [string, string];
      const words = hasOld && hasFresh ? changedWords(a, b, context.budget) : undefined;
      if (hasOld) change.old.push(sideOf(start + row, "old", words?.[0]));
      if (hasFresh) change.fresh.push(sideOf(added + row, "fresh", words?.[1]));
    }
    start = Math.max(end, start + 1);
  }
  return changes;
}
