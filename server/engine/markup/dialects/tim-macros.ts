import { fromHex, fromIndex, type Ink } from "../../color/ink.js";
import type { Context } from "../../context.js";
import { hashOf, seededRandom } from "../../random.js";
import { cellsBefore, positionOf } from "../../style/rules.js";
import { addRun, plainText, type Run, RunCursor, withCase } from "../../text/runs.js";

export type Macro = (runs: Run[]) => Run[];

export const MACRO_NAMES = ["!upper", "!lower", "!title", "!shuffle", "!align", "!rainbow", "!gradient", "!link"];

const RAINBOW = ["#ff0000", "#ffa500", "#ffff00", "#008000", "#0000ff", "#4b0082", "#ee82ee"].map(fromHex) as Ink[];

function clustersOf(runs: Run[], { ruler, budget }: Context): Run[] {
  const clusters: Run[] = [];
  for (const { text, pen } of runs) {
    budget.claim(text.length);
    for (let index = 0, end = 0; index < text.length; index = end) {
      end = ruler.next(text, index);
      clusters.push({ text: text.slice(index, end), pen });
    }
  }
  return clusters;
}

function roundHalfToEven(value: number): number {
  return value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

function banded(colors: Ink[], context: Context): Macro {
  return (runs) => {
    const clusters = clustersOf(runs, context);
    const band = Math.max(1, roundHalfToEven(clusters.length / colors.length));
    const colorOf = (index: number): Ink => colors[Math.min(Math.floor(index / band), colors.length - 1)] as Ink;
    return clusters.map(({ text, pen }, index) => ({ text, pen: pen.withFg(colorOf(index)) }));
  };
}

/** The order follows from the text, so that measure and render agree. */
function shuffled(runs: Run[], context: Context): Run[] {
  const random = seededRandom(hashOf(plainText(runs)));
  return clustersOf(runs, context)
    .map((cluster) => ({ cluster, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ cluster }) => cluster);
}

function aligned(argument: string, { ruler, budget }: Context): Macro | undefined {
  const [, digits, side] = /^(\d+):(left|center|right)$/.exec(argument) ?? [];
  if (!side) return undefined;
  const width = budget.checkSize(Number(digits));
  return (runs) => {
    const pen = new RunCursor(runs).penAt(0);
    if (!pen) return runs;
    const gap = Math.max(0, width - ruler.width(plainText(runs)));
    budget.claimText(gap);
    const before = cellsBefore(gap, positionOf(side as "left" | "center" | "right"));
    const result: Run[] = [];
    for (const run of [{ text: " ".repeat(before), pen }, ...runs, { text: " ".repeat(gap - before), pen }]) {
      addRun(result, run.text, run.pen);
    }
    return result;
  };
}

/** Undefined if the name is unknown, or the argument is wrong for it. */
export function macroOf(name: string, argument: string, context: Context): Macro | undefined {
  if (name === "upper" || name === "lower" || name === "title") return (runs) => withCase(runs, name);
  if (name === "shuffle") return (runs) => shuffled(runs, context);
  if (name === "rainbow") return banded(RAINBOW, context);
  if (name === "align") return aligned(argument, context);
  const index = name === "gradient" ? (fromIndex(argument) ?? 0) : 0;
  if (index < 16 || index > 231) return undefined;
  // The six colours of the cube that differ from this one only in red.
  return banded(
    [0, 1, 2, 3, 4, 5].map((step) => 16 + ((index - 16) % 36) + step * 36),
    context,
  );
}
