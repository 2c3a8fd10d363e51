import type { Budget } from "../budget.js";
import { type Pen, safeLink } from "../style/pen.js";
import { bodyStart, CSI, introducerAt, nextControl, OSC, sequenceEnd } from "./escapes.js";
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

/**
 * The width of one line of ANSI text, without making its spans. Undefined for what needs them: a newline, a tab, or
 * a cluster with a sequence inside it.
 */
export function ansiWidth(source: string, ruler: Ruler): number | undefined {
  if (source.includes("\n") || source.includes("\t") || !source.isWellFormed()) return undefined;
  let width = 0;
  let previous = "";
  for (let index = 0; index < source.length; ) {
    const control = source.charCodeAt(index) === 0x1b ? index : nextControl(source, index);
    if (control > index) {
      const text = source.slice(index, control);
      if (previous !== "" && ruler.mayJoin(previous, text)) return undefined;
      width += ruler.width(text);
      previous = text;
    }
    index = control < source.length ? sequenceEnd(source, control) : control;
  }
  return width;
}
