/** Groups a hunk's lines into changes, and gives each line its numbers and colours. */
import { visible } from "../../code/highlight.js";
import { hasSurfaces, themedRules } from "../../part-styles.js";
import { meaningOf } from "../../read/patch/colors.js";
import { type Hunk, isIn, type PatchLine, type Sign } from "../../read/patch/types.js";
import type { Pen } from "../../style/pen.js";
import { underlaid } from "../../style/rules.js";
import type { Line } from "../../text/line.js";
import { type Interval, plainText, type Run, restyled } from "../../text/runs.js";
import { changedWords, partnersOf } from "./compare.js";
import { type Drawing, lineOfRuns, penAfter } from "./drawing.js";

export interface Side {
  /** Its index among the lines of the input. */
  at: number;
  signs: string;
  /** In each parent, and then in the result. */
  numbers: (number | undefined)[];
  text: Line;
  /** Of what is beside the text. */
  pen: Pen;
}

/** The lines that one change removes and adds; or one line that is in both files. */
export interface Change {
  old: Side[];
  fresh: Side[];
  /** The indexes of each old line and the new line that it became. */
  partners: [number, number][];
}

const NO_NEWLINE = " (no newline at the end)";
const PARTS = {
  "+": { line: "diff.added", word: "diff.addedWord", sign: "diff.addedSign", moved: "diff.movedTo" },
  "-": { line: "diff.removed", word: "diff.removedWord", sign: "diff.removedSign", moved: "diff.movedFrom" },
} as const;

/** With too few colours for a tint, changed text takes its sign's colour instead of the language's. */
export function tintOf(sign: "+" | "-", { node, pens, context }: Drawing) {
  const parts = PARTS[sign];
  const lineRules = themedRules(parts.line, node.themed, context);
  const wordRules = themedRules(parts.word, node.themed, context);
  const line = (pen: Pen): Pen => underlaid(hasSurfaces(context) ? pen : pens(parts.sign), lineRules);
  return { line, word: (pen: Pen): Pen => underlaid(pen, wordRules), sign: line(pens(parts.sign)) };
}

function painted(line: PatchLine, runs: Run[], words: Interval[], drawing: Drawing): { runs: Run[]; pen: Pen } {
  const { pens, context } = drawing;
  if (line.sign === " ") return { runs, pen: pens("code.text") };
  const repainted = (paint: (pen: Pen) => Pen): Run[] => runs.map(({ text, pen }) => ({ text, pen: paint(pen) }));
  const meaning = meaningOf(line.color, line.sign);
  if (meaning === "moved") {
    const moved = pens(PARTS[line.sign].moved);
    return { runs: repainted((pen) => (hasSurfaces(context) ? pen.withBg(moved.bg) : moved)), pen: moved };
  }
  const tint = tintOf(line.sign, drawing);
  if (meaning === "usual")
    return { runs: restyled(repainted(tint.line), words, tint.word, context.budget), pen: tint.sign };
  const custom = penAfter(line.color as string, pens("code.text"), drawing);
  return {
    runs: restyled(
      repainted(() => custom),
      words,
      tint.word,
      context.budget,
    ),
    pen: custom,
  };
}

/** A CR is shown on changed lines, unless the hunk shows that both files end all their lines so. */
function showsCr({ lines }: Hunk): boolean {
  const hasBothFiles = lines.some(({ sign }) => sign !== "+") && lines.some(({ sign }) => sign !== "-");
  return !hasBothFiles || !lines.every(({ text, lacksNewline }) => lacksNewline || text.endsWith("\r"));
}

/** Git points this out, since nobody could see it. */
function trailingSpace(text: string): Interval[] {
  const start = text.trimEnd().length;
  return start < text.length ? [{ start, end: text.length }] : [];
}

export function changesOf(hunk: Hunk, highlights: Map<PatchLine, Run[]>, drawing: Drawing): Change[] {
  const { node, pens, context } = drawing;
  const { lines } = hunk;
  const next = hunk.ranges.map(({ start }) => start);
  const cr = showsCr(hunk) ? [{ text: visible("\r", context), pen: pens("diff.note") }] : [];
  const runsOf = (line: PatchLine): Run[] => {
    const runs = highlights.get(line) ?? [];
    return line.sign !== " " && line.text.endsWith("\r") ? [...runs, ...cr] : runs;
  };
  const sideOf = (line: PatchLine, words: Interval[] = []): Side => {
    const numbers = next.map((number, index) => (isIn(line, index) ? number : undefined));
    for (const [index, number] of numbers.entries()) if (number !== undefined) next[index] = number + 1;
    const { runs, pen } = painted(line, runsOf(line), words, drawing);
    const note =
      line.lacksNewline && !node.colorOnly ? [{ text: NO_NEWLINE, pen: pens("diff.note").withBg(pen.bg) }] : [];
    return { at: line.at, signs: line.signs, numbers, pen, text: lineOfRuns([...runs, ...note], drawing) };
  };
  const changeOf = (old: PatchLine[], fresh: PatchLine[]): Change => {
    const oldTexts = old.map((line) => plainText(runsOf(line)));
    const freshTexts = fresh.map((line) => plainText(runsOf(line)));
    const partners = partnersOf(oldTexts, freshTexts, context.budget);
    const oldWords: Interval[][] = [];
    const freshWords = freshTexts.map(trailingSpace);
    for (const [from, to] of partners) {
      const words = changedWords(oldTexts[from] as string, freshTexts[to] as string, context.budget);
      if (words) [oldWords[from], freshWords[to]] = words;
    }
    return {
      old: old.map((line, index) => sideOf(line, oldWords[index])),
      fresh: fresh.map((line, index) => sideOf(line, freshWords[index])),
      partners,
    };
  };
  const endOfRun = (start: number, sign: Sign): number => {
    let end = start;
    while (lines[end]?.sign === sign) end++;
    return end;
  };
  const changes: Change[] = [];
  for (let start = 0; start < lines.length; ) {
    const added = endOfRun(start, "-");
    const end = endOfRun(added, "+");
    if (end > start) changes.push(changeOf(lines.slice(start, added), lines.slice(added, end)));
    else {
      const kept = [sideOf(lines[start] as PatchLine)];
      changes.push({ old: kept, fresh: kept, partners: [] });
    }
    start = Math.max(end, start + 1);
  }
  return changes;
}
