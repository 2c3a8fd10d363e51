import type { Budget } from "../budget.js";
import { addSpaces, addSpan, type Line, newLine, type Span } from "./line.js";
import type { Ruler } from "./ruler.js";
import type { Run } from "./runs.js";

export interface Tabs {
  /** 0 removes tabs, and -1 keeps them. */
  width: number;
  stops: boolean;
}

export const DEFAULT_TABS: Tabs = { width: 4, stops: false };

/** A cluster is one glyph, so one that a change of style falls inside goes whole to the style it started in. */
function mendCluster(line: Line, last: Span, text: string, ruler: Ruler): string {
  let start = 0;
  for (let end = ruler.next(last.text, 0); end < last.text.length; end = ruler.next(last.text, end)) start = end;
  const tail = last.text.slice(start);
  const tailWidth = ruler.clusterWidth;
  const taken = ruler.next(tail + text, 0) - tail.length;
  if (taken <= 0) return text;
  const { clusterWidth } = ruler;
  ruler.widest = Math.max(ruler.widest, clusterWidth);
  line.spans.pop();
  line.width -= last.width;
  addSpan(line, {
    text: last.text + text.slice(0, taken),
    pen: last.pen,
    width: last.width - tailWidth + clusterWidth,
  });
  return text.slice(taken);
}

function addText(line: Line, whole: string, { pen }: Run, ruler: Ruler, budget: Budget): void {
  if (whole === "") return;
  const last = line.spans[line.spans.length - 1];
  let text = whole;
  if (last && ruler.mayJoin(last.text, text)) {
    budget.work(last.text.length);
    text = mendCluster(line, last, text, ruler);
  }
  addSpan(line, { text, pen, width: ruler.width(text) });
}

function addTab(line: Line, { pen }: Run, tabs: Tabs, budget: Budget): void {
  budget.claimText(tabs.width + 4);
  if (tabs.width < 0) addSpan(line, { text: "\t", pen, width: 0 });
  else if (tabs.width > 0) addSpaces(line, tabs.stops ? tabs.width - (line.width % tabs.width) : tabs.width, pen);
}

/** Splits runs at newlines, expands tabs, and measures. This is the only time that the text is measured whole. */
export function toLines(runs: readonly Run[], tabs: Tabs, ruler: Ruler, budget: Budget): Line[] {
  budget.claim(runs.length);
  let line = newLine();
  const lines = [line];
  for (const run of runs) {
    const { text } = run;
    let newline = text.indexOf("\n");
    let tab = text.indexOf("\t");
    let start = 0;
    while (newline >= 0 || tab >= 0) {
      const isTab = tab >= 0 && (newline < 0 || tab < newline);
      const end = isTab ? tab : newline;
      addText(line, text.slice(start, end), run, ruler, budget);
      start = end + 1;
      if (isTab) {
        addTab(line, run, tabs, budget);
        tab = text.indexOf("\t", start);
      } else {
        budget.claim(4);
        line = newLine();
        lines.push(line);
        newline = text.indexOf("\n", start);
      }
    }
    addText(line, start === 0 ? text : text.slice(start), run, ruler, budget);
  }
  return lines;
}
