import type { Budget } from "../budget.js";
import { type Pen, safeLink } from "../style/pen.js";
import { bodyStart, CSI, introducerAt, nextControl, OSC, sequenceEnd } from "./escapes.js";
import type { Line } from "./line.js";
import { LineWriter, type Tabs } from "./measure.js";
import type { Ruler } from "./ruler.js";
import type { Run } from "./runs.js";
import { applySgr } from "./sgr.js";

const LETTER_M = 0x6d;

function applySequence(pen: Pen, source: string, start: number, end: number, base: Pen): Pen {
  const introducer = introducerAt(source, start);
  const body = bodyStart(source, start);
  if (introducer === CSI && source.charCodeAt(end - 1) === LETTER_M) return applySgr(pen, source, body, end - 1, base);
  if (introducer !== OSC || end > source.length || !source.startsWith("8;", body)) return pen;
  const url = /^8;[^;]*;([^\x07\x1b\x9c]*)/.exec(source.slice(body, end))?.[1];
  return url === undefined ? pen : pen.withLink(safeLink(url) || base.link);
}

/** Reads SGR and OSC 8 as styles over `base`, drops every other control, and returns the pen left in force. */
export function readAnsi(raw: string, base: Pen, runs: Run[], budget: Budget): Pen {
  const source = raw.toWellFormed();
  let pen = base;
  for (let index = 0; index < source.length; ) {
    const control = source.charCodeAt(index) === 0x1b ? index : nextControl(source, index);
    if (control > index) runs.push({ text: source.slice(index, control), pen });
    if (control === source.length) break;
    budget.claim(1);
    index = sequenceEnd(source, control);
    pen = applySequence(pen, source, control, index, base);
  }
  return pen;
}

/** Where an escape sequence that the text ends inside begins, or the text's length. */
export function unfinishedFrom(source: string): number {
  for (let control = nextControl(source, 0); control < source.length; ) {
    const end = sequenceEnd(source, control);
    if (end > source.length) return control;
    control = nextControl(source, end);
  }
  return source.length;
}

/** The same lines as `readAnsi` and then `toLines` give, in one pass over the text. */
export function ansiLines(raw: string, base: Pen, tabs: Tabs, ruler: Ruler, budget: Budget): Line[] {
  const source = raw.toWellFormed();
  const writer = new LineWriter(tabs, ruler, budget);
  let pen = base;
  for (let index = writer.write(source, 0, pen); index < source.length; ) {
    budget.claim(2);
    const end = sequenceEnd(source, index);
    pen = applySequence(pen, source, index, end, base);
    index = writer.write(source, end, pen);
  }
  return writer.lines;
}

/**
 * The width of one line of ANSI text, without making its spans. Undefined for what needs them: a newline, a tab, or
 * a cluster with a sequence inside it.
 */
export function ansiWidth(raw: string, ruler: Ruler): number | undefined {
  const source = raw.toWellFormed();
  let width = 0;
  let inkEnd = 0;
  for (let index = 0; index < source.length; ) {
    if (inkEnd > 0 && ruler.mayJoin(source, inkEnd, source, index)) return undefined;
    const control = ruler.scan(source, index);
    width += ruler.scannedWidth;
    if (control === source.length) break;
    if (control > index) inkEnd = control;
    const code = source.charCodeAt(control);
    if (code === 0x0a || code === 0x09) return undefined;
    index = sequenceEnd(source, control);
  }
  return width;
}
