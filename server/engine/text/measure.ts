import type { Budget } from "../budget.js";
import type { Pen } from "../style/pen.js";
import { addSpaces, addSpan, type Line, newLine, type Span } from "./line.js";
import type { Ruler } from "./ruler.js";
import type { Run } from "./runs.js";

export interface Tabs {
  /** 0 removes tabs, and -1 keeps them. */
  width: number;
  stops: boolean;
}

export const DEFAULT_TABS: Tabs = { width: 4, stops: false };
export const KEEP_TABS: Tabs = { width: -1, stops: false };

const ONLY_ASCII = /^[ -~\n]*$/;

/** No real cluster is longer, and mending one again and again would be quadratic. */
const LONGEST_MENDED = 64;

/** A cluster is one glyph, so one that a change of style falls inside goes whole to the style it started in. */
function mendCluster(line: Line, last: Span, text: string, ruler: Ruler): string {
  let start = 0;
  for (let end = ruler.next(last.text, 0); end < last.text.length; end = ruler.next(last.text, end)) start = end;
  const tail = last.text.slice(start);
  const tailWidth = ruler.clusterWidth;
  const taken = tail.length > LONGEST_MENDED ? 0 : ruler.next(tail + text, 0) - tail.length;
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

/** Splits text at newlines, expands tabs, and measures. This is the only time that the text is measured whole. */
export class LineWriter {
  readonly lines: Line[] = [newLine()];
  /** If so, no cluster can run on into the ASCII that comes next. */
  private endsInAscii = true;

  constructor(
    private readonly tabs: Tabs,
    private readonly ruler: Ruler,
    private readonly budget: Budget,
  ) {}

  /** Writes from `start` up to the first control other than a newline or tab, and returns where that is. */
  write(text: string, start: number, pen: Pen): number {
    const { ruler, lines } = this;
    const { length } = text;
    this.endsInAscii = false;
    for (let index = start; index < length; ) {
      const line = lines[lines.length - 1] as Line;
      const end = ruler.scan(text, index);
      if (end > index) this.addText(line, { text: text.slice(index, end), pen, width: ruler.scannedWidth });
      if (end === length) break;
      const code = text.charCodeAt(end);
      if (code === 0x09) this.addTab(line, pen);
      else if (code === 0x0a) {
        this.budget.claim(4);
        lines.push(newLine());
      } else return end;
      index = end + 1;
    }
    return length;
  }

  /** For text that is `ONLY_ASCII`, whose width is its length. */
  writeAscii(text: string, pen: Pen): void {
    const { ruler, lines } = this;
    const { length } = text;
    for (let index = 0; index < length; ) {
      const newline = text.indexOf("\n", index);
      const end = newline < 0 ? length : newline;
      if (end > index) {
        const span = { text: end - index === length ? text : text.slice(index, end), pen, width: end - index };
        const line = lines[lines.length - 1] as Line;
        ruler.widest ||= 1;
        if (this.endsInAscii) addSpan(line, span);
        else this.addText(line, span);
      }
      this.endsInAscii = true;
      if (newline < 0) break;
      this.budget.claim(4);
      lines.push(newLine());
      index = end + 1;
    }
  }

  private addText(line: Line, span: Span): void {
    const { ruler } = this;
    const last = line.spans.length > 0 ? line.spans[line.spans.length - 1] : undefined;
    if (!last || !ruler.mayJoin(last.text, last.text.length, span.text, 0)) {
      addSpan(line, span);
      return;
    }
    this.budget.work(last.text.length);
    const text = mendCluster(line, last, span.text, ruler);
    addSpan(line, { text, pen: span.pen, width: ruler.width(text) });
  }

  private addTab(line: Line, pen: Pen): void {
    const { width, stops } = this.tabs;
    this.budget.claimText(width + 4);
    if (width < 0) addSpan(line, { text: "\t", pen, width: 0 });
    else if (width > 0) addSpaces(line, stops ? width - (line.width % width) : width, pen);
  }
}

export function toLines(runs: readonly Run[], tabs: Tabs, ruler: Ruler, budget: Budget): Line[] {
  budget.claim(runs.length);
  const writer = new LineWriter(tabs, ruler, budget);
  for (const { text, pen } of runs) {
    if (ONLY_ASCII.test(text)) writer.writeAscii(text, pen);
    else writer.write(text, 0, pen);
  }
  return writer.lines;
}
