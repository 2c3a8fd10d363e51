import { addSpan, eachCluster, type Line, newLine, type Span, sliceLine } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import { junction, LINE_GLYPHS } from "./border-sets.js";

function clustersByColumn(line: Line, ruler: Ruler): Map<number, Span> {
  const clusters = new Map<number, Span>();
  eachCluster(line, ruler, (cluster, column) => {
    if (cluster.width > 0) clusters.set(column, cluster);
  });
  return clusters;
}

const isLine = (span: Span): boolean => LINE_GLYPHS.has(span.text);

/** Two borders drawn in the same cells. Lines join; a title, with the spaces round it, shows over a line. */
export function overlap(first: Line, second: Line, ruler: Ruler): Line {
  const [firsts, seconds] = [clustersByColumn(first, ruler), clustersByColumn(second, ruler)];
  const width = Math.max(first.width, second.width);
  const isTitle = (clusters: Map<number, Span>, column: number): boolean =>
    [-2, -1, 0, 1].some((step) => {
      const near = clusters.get(column + step);
      const touches = step !== -2 || near?.width === 2;
      return touches && near !== undefined && near.text !== " " && !isLine(near);
    });
  const result = newLine();
  while (result.width < width) {
    const column = result.width;
    const [a, b] = [firsts.get(column), seconds.get(column)];
    const joint = a && b ? junction(a.text, b.text) : undefined;
    const showsSecond =
      b && (!a || (!isLine(b) && isTitle(seconds, column)) || (a.text === " " && !isTitle(firsts, column)));
    if (a && joint && a.width === b?.width) addSpan(result, { ...a, text: joint });
    else if (showsSecond || a) addSpan(result, (showsSecond ? b : a) as Span);
    else addSpan(result, sliceLine(first.width > column ? first : second, column, column + 1, ruler).spans[0] as Span);
  }
  return result;
}
