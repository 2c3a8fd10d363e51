import type { Budget } from "../budget.js";
import { channels, DEFAULT, type Ink, isTrue } from "../color/ink.js";
import { partsOf } from "../style/link.js";
import type { Painter } from "../style/painter.js";
import { ATTRIBUTES, type Pen, PLAIN } from "../style/pen.js";
import type { Run } from "../text/runs.js";

const FG = 30;
const BG = 40;
const UNDERLINE_COLOR = 50;

/** The work of reducing a colour or raising its contrast, in the budget's pieces. */
export const SEARCH_EFFORT = 200;
const LINES_IN_A_CHUNK = 256;

function colorCode(ink: Ink, base: number): string {
  if (ink === DEFAULT) return `${base + 9}`;
  if (isTrue(ink)) return `${base + 8};2;${channels(ink).join(";")}`;
  if (ink >= 16 || base === UNDERLINE_COLOR) return `${base + 8};5;${ink}`;
  return `${ink < 8 ? base + ink : base + 52 + ink}`;
}

function changeCodes(from: Pen, to: Pen): string[] {
  const codes: string[] = [];
  let kept = from.attributes;
  for (const { bit, group, off } of ATTRIBUTES) {
    // One code can end two attributes, as 22 does bold and dim; the one that stays is set again below.
    if (!(kept & bit) || to.attributes & group) continue;
    codes.push(`${off}`);
    for (const other of ATTRIBUTES) if (other.off === off) kept &= ~other.bit;
  }
  for (const { bit, on } of ATTRIBUTES) if (to.attributes & bit && !(kept & bit)) codes.push(on);
  if (to.fg !== from.fg) codes.push(colorCode(to.fg, FG));
  if (to.bg !== from.bg) codes.push(colorCode(to.bg, BG));
  if (to.underlineColor !== from.underlineColor) codes.push(colorCode(to.underlineColor, UNDERLINE_COLOR));
  return codes;
}

function shortestSgr(from: Pen, to: Pen): string {
  if (from.looksLike(to)) return "";
  const byChange = changeCodes(from, to).join(";");
  const byReset = ["0", ...changeCodes(PLAIN, to)].join(";");
  return `\x1b[${byReset.length <= byChange.length ? byReset : byChange}m`;
}

/** One slot a pair of pens, as in the table of pens. */
const transitions: ({ from: Pen; to: Pen; codes: string } | undefined)[] = new Array(4096).fill(undefined);

/** The fewest bytes that take a terminal from one shown pen to another. */
export function transition(from: Pen, to: Pen): string {
  if (from.link !== "" || to.link !== "") {
    const sgr = transition(from.withLink(""), to.withLink(""));
    if (from.link === to.link) return sgr;
    const [url, parameters] = partsOf(to.link);
    return url === "" ? `\x1b]8;;\x1b\\${sgr}` : `${sgr}\x1b]8;${parameters};${url}\x1b\\`;
  }
  const slot = (from.hash * 31 + to.hash) & (transitions.length - 1);
  const known = transitions[slot];
  if (known?.from === from && known.to === to) return known.codes;
  const codes = shortestSgr(from, to);
  transitions[slot] = { from, to, codes };
  return codes;
}

/** Shows a pen, charging the budget if that takes a search. */
export function shownPen(given: Pen, painter: Painter, budget: Budget): Pen {
  // Each tagged pen is a new object, which would have to be painted anew.
  const pen = given.tag ? given.withTag(undefined) : given;
  if (pen.shownBy !== painter) budget.work(painter.isCostly ? SEARCH_EFFORT : 10);
  return painter.show(pen);
}

/** One line, which leaves no style or link open. With no painter, the pens are written as they are. */
export function encodeLine(runs: readonly Run[], painter: Painter | undefined, budget: Budget): string {
  let output = "";
  let current = PLAIN;
  for (const { text, pen } of runs) {
    const shown = painter ? shownPen(pen, painter, budget) : pen;
    if (shown !== current) {
      output += transition(current, shown);
      current = shown;
      if (shown.link !== "") budget.checkOutput(output.length);
    }
    output += text;
  }
  return current === PLAIN ? output : output + transition(current, PLAIN);
}

export function encodeLines(
  lines: readonly { spans: readonly Run[] }[],
  painter: Painter,
  newline: string,
  budget: Budget,
): string {
  // A concatenated string is a tree of its pieces. Joining a few lines at a time lets those die young.
  const chunks: string[] = [];
  let size = 0;
  for (let first = 0; first < lines.length; first += LINES_IN_A_CHUNK) {
    const chunk = lines.slice(first, first + LINES_IN_A_CHUNK).map(({ spans }) => {
      const line = encodeLine(spans, painter, budget);
      size += line.length;
      budget.checkOutput(size);
      return line;
    });
    chunks.push(chunk.join(newline));
  }
  return chunks.join(newline);
}
