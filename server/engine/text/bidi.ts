import type { Budget } from "../budget.js";
import { bidi } from "../libraries.js";
import { addSpan, eachCluster, type Line, newLine, type Span, textOf } from "./line.js";
import type { Ruler } from "./ruler.js";

export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** A border that is drawn into the text stays put, and what lies between two of them is ordered by itself. */
const BORDER = /[\t\u2500-\u259f]/;
/** For each cluster, in the budget's pieces. */
const EFFORT = 10;

export type Direction = "ltr" | "rtl" | "auto";

/** The library reads UTF-16 units, so each cluster is given to it as one of the same direction. */
function standIn({ text }: Span): string {
  if ((text.codePointAt(0) as number) <= 0xffff) return text.charAt(0);
  return RIGHT_TO_LEFT.test(text) ? "א" : /^\p{L}/u.test(text) ? "a" : "!";
}

export function mirrored(cluster: string): string {
  return bidi().getMirroredCharacter(cluster) ?? cluster;
}

/** The spaces at either end are indentation or padding, and stay where they are. */
function reordered(clusters: Span[], direction: Direction): Span[] {
  const start = clusters.findIndex(({ text }) => text !== " ");
  const inked = clusters.slice(start, clusters.findLastIndex(({ text }) => text !== " ") + 1);
  if (start < 0) return clusters;
  const probe = inked.map(standIn).join("");
  const embedding = bidi().getEmbeddingLevels(probe, direction);
  const order = bidi().getReorderedIndices(probe, embedding);
  return clusters.map((unmoved, place) => {
    const index = order[place - start];
    if (index === undefined) return unmoved;
    const cluster = inked[index] as Span;
    return (embedding.levels[index] as number) % 2 === 1 ? { ...cluster, text: mirrored(cluster.text) } : cluster;
  });
}

/** That of a paragraph's first letter; undefined if nothing in it runs right to left. */
export function directionIn(paragraph: Line): Direction | undefined {
  const text = textOf(paragraph);
  if (!RIGHT_TO_LEFT.test(text)) return undefined;
  if (BORDER.test(text)) return "auto";
  const first = /[\p{L}\u200e\u200f]/u.exec(text)?.[0] ?? "";
  return first === "\u200f" || RIGHT_TO_LEFT.test(first) ? "rtl" : "ltr";
}

/**
 * A line's clusters in the order in which they are seen, from the left. With capitals for Hebrew:
 *
 *   ABC (DE) 12   in a right-to-left paragraph is   12 (ED) CBA
 */
export function visualLine(line: Line, direction: Direction | undefined, ruler: Ruler, budget: Budget): Line {
  if (direction === undefined) return line;
  budget.claim(line.width);
  budget.work(line.width * EFFORT);
  const result = newLine();
  let between: Span[] = [];
  const flush = (): void => {
    for (const cluster of reordered(between, direction)) addSpan(result, cluster);
    between = [];
  };
  eachCluster(line, ruler, (cluster) => {
    if (!BORDER.test(cluster.text)) return void between.push(cluster);
    flush();
    addSpan(result, cluster);
  });
  flush();
  return result;
}

/** Each line as a paragraph of its own. */
export function visualLines(lines: readonly Line[], ruler: Ruler, budget: Budget, base?: Direction): Line[] {
  return lines.map((line) => {
    const own = directionIn(line);
    return visualLine(line, own && (base ?? own), ruler, budget);
  });
}
