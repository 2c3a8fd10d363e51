import type { Budget } from "../budget.js";
import { channels, DEFAULT, type Ink, isTrue } from "../color/ink.js";
import { partsOf, safeLink, withParameters } from "../style/link.js";
import { ATTRIBUTES, type Pen, PLAIN } from "../style/pen.js";
import { bodyStart, CSI, introducerAt, nextControl, OSC, sequenceEnd } from "./escapes.js";
import { type Line, lineOf } from "./line.js";
import { LineWriter, type Tabs, toLines } from "./measure.js";
import { isRedraw, RedrawnLine } from "./redraw.js";
import type { Ruler } from "./ruler.js";
import { addRun, type Run } from "./runs.js";
import { applySgr } from "./sgr.js";

const LETTER_M = 0x6d;
const SHORT_TEXT = 100;
const SGR = /\x1b\[[0-;]*m/g;

export function applySequence(pen: Pen, source: string, start: number, end: number, base: Pen): Pen {
  const introducer = introducerAt(source, start);
  const body = bodyStart(source, start);
  if (introducer === CSI && source.charCodeAt(end - 1) === LETTER_M) return applySgr(pen, source, body, end - 1, base);
  if (introducer !== OSC || end > source.length || !source.startsWith("8;", body)) return pen;
  const [, parameters = "", url] = /^8;([^;]*);([^\x07\x1b\x9c]*)/.exec(source.slice(body, end)) ?? [];
  return url === undefined ? pen : pen.withLink(withParameters(safeLink(url), parameters) || base.link);
}

/** Sequences from which `applySequence` makes this pen, whichever was in force. They are not for a terminal. */
export function sequencesOf(pen: Pen): string {
  const color = (code: number, ink: Ink): string[] => {
    if (ink === DEFAULT) return [];
    return [isTrue(ink) ? `${code};2;${channels(ink).join(";")}` : `${code};5;${ink}`];
  };
  const attributes = ATTRIBUTES.filter(({ bit }) => pen.attributes & bit).map(({ on }) => on);
  const codes = ["0", ...attributes, ...color(38, pen.fg), ...color(48, pen.bg), ...color(58, pen.underlineColor)];
  const [url, parameters] = partsOf(pen.link);
  return `\x1b[${codes.join(";")}m\x1b]8;${parameters};${url}\x07`;
}

/** Takes the last line off the runs, and starts a terminal's line with it. */
function takeLine(runs: Run[], base: Pen, ruler: Ruler, budget: Budget): RedrawnLine {
  const taken = runs.splice(runs.findLastIndex(({ text }) => text.includes("\n")) + 1);
  const last = runs.pop();
  if (last) {
    const cut = last.text.lastIndexOf("\n") + 1;
    runs.push({ text: last.text.slice(0, cut), pen: last.pen });
    taken.unshift({ text: last.text.slice(cut), pen: last.pen });
  }
  const line = new RedrawnLine(base, ruler, budget);
  for (const { text, pen } of taken) line.write(text, pen);
  return line;
}

/**
 * Reads SGR and OSC 8 as styles over `base`, obeys what moves or erases along a line, and drops every other control.
 * `first` is the pen in force at the start, and `pen` the one left in force.
 */
export function readAnsi(
  raw: string,
  base: Pen,
  ruler: Ruler,
  budget: Budget,
  first = base,
): { runs: Run[]; pen: Pen } {
  const source = raw.toWellFormed();
  const runs: Run[] = [];
  let pen = first;
  let redrawn: RedrawnLine | undefined;
  for (let index = 0; index < source.length; ) {
    const control = source.charCodeAt(index) === 0x1b ? index : nextControl(source, index);
    let text = source.slice(index, control);
    if (redrawn) {
      const lineEnd = text.indexOf("\n");
      redrawn.write(lineEnd < 0 ? text : text.slice(0, lineEnd), pen);
      if (lineEnd >= 0) redrawn.addTo(runs);
      [text, redrawn] = lineEnd < 0 ? ["", redrawn] : [text.slice(lineEnd), undefined];
    }
    addRun(runs, text, pen);
    if (control === source.length) break;
    budget.claim(1);
    index = sequenceEnd(source, control);
    pen = applySequence(pen, source, control, index, base);
    if (!redrawn && isRedraw(source, control, index)) redrawn = takeLine(runs, base, ruler, budget);
    redrawn?.obey(source, control, index);
  }
  redrawn?.addTo(runs);
  return { runs, pen };
}

/** The text of what `readAnsi` gives, with no pens made. Undefined if it has any control but SGR sequences. */
export function quickStrip(raw: string, budget: Budget): string | undefined {
  budget.work(raw.length / 16);
  const text = raw.toWellFormed().replace(SGR, "");
  return nextControl(text, 0) === text.length ? text : undefined;
}

/** Whether any of the text moves or erases along its line. */
export function redraws(source: string): boolean {
  for (let control = nextControl(source, 0); control < source.length; ) {
    const end = sequenceEnd(source, control);
    if (isRedraw(source, control, end)) return true;
    control = nextControl(source, end);
  }
  return false;
}

/** How a piece of a stream ends: with which pen, and where a sequence begins that it ends inside, or its length. */
export function endingOf(source: string): { pen: Pen; end: number } {
  let pen = PLAIN;
  for (let control = nextControl(source, 0); control < source.length; ) {
    const end = sequenceEnd(source, control);
    if (end > source.length) return { pen, end: control };
    pen = applySequence(pen, source, control, end, PLAIN);
    control = nextControl(source, end);
  }
  return { pen, end: source.length };
}

/** The same lines as `readAnsi` and then `toLines` give, in one pass over text that is never redrawn. */
export function ansiLines(raw: string, base: Pen, tabs: Tabs, ruler: Ruler, budget: Budget): Line[] {
  const source = raw.toWellFormed();
  // Most short texts, such as a table's cells, are one span.
  if (source.length < SHORT_TEXT && source !== "" && ruler.scan(source, 0) === source.length)
    return [lineOf({ text: source, pen: base, width: ruler.scannedWidth })];
  const writer = new LineWriter(tabs, ruler, budget);
  let pen = base;
  for (let index = writer.write(source, 0, pen); index < source.length; ) {
    budget.claim(2);
    const end = sequenceEnd(source, index);
    if (isRedraw(source, index, end)) return toLines(readAnsi(source, base, ruler, budget).runs, tabs, ruler, budget);
    pen = applySequence(pen, source, index, end, base);
    index = writer.write(source, end, pen);
  }
  return writer.lines;
}

/** The width of one line of ANSI text, without making its spans. Undefined for what needs them. */
export function ansiWidth(source: string, ruler: Ruler): number | undefined {
  const width = ruler.styledWidth(source);
  return width < 0 ? undefined : width;
}
