import { across, type Insets, shed } from "../../layout/surround.js";
import type { Columns } from "./columns.js";
import { Geometry, overheadOf, type Switches } from "./geometry.js";

/** What a table draws round its cells, when it has room. */
export interface TableChrome {
  readonly switches: Switches;
  readonly padding: Insets;
  /** Of a vertical line. */
  readonly lineWidth: number;
  /** Of a horizontal line's glyph. */
  readonly step: number;
}

/** The cells between two columns' contents. */
export function dividerOf({ switches, padding, lineWidth }: TableChrome): number {
  return across(padding) + (switches.column ? lineWidth : 0);
}

/** With no line between them, values still need a space, or they would run together. */
export function leastPadding({ switches, padding }: TableChrome, columns: number): Insets {
  return shed(padding, switches.column || columns < 2 ? 0 : 1);
}

const opened = (switches: Switches): Switches => ({ ...switches, left: false, right: false });

/**
 * How many columns are shown. All are, if they can be squeezed in with their numbers and short words whole. Otherwise
 * it is as many as fit at their ease, beside a column of `markWidth` that stands for the rest.
 */
export function columnsThatFit(columns: Columns, chrome: TableChrome, width: number, markWidth: number): number {
  const { switches, padding, lineWidth } = chrome;
  const { count } = columns;
  if (count === 1 || columns.natural + overheadOf(count, switches, padding, lineWidth) <= width) return count;
  if (columns.least + overheadOf(count, opened(switches), leastPadding(chrome, count), lineWidth) <= width)
    return count;
  let [fitting, used] = [1, markWidth + columns.atEase(0)];
  for (; fitting < count - 1; fitting++) {
    used += columns.atEase(fitting);
    if (used + overheadOf(fitting + 2, switches, padding, lineWidth) > width) break;
  }
  return fitting;
}

/** In too little room the padding goes first, and then the outer lines. */
export function geometryAt(columns: Columns, chrome: TableChrome, width: number): Geometry {
  const { count } = columns;
  const overhead = (switches: Switches, padding: Insets): number =>
    overheadOf(count, switches, padding, chrome.lineWidth);
  let { switches, padding } = chrome;
  if (columns.natural + overhead(switches, padding) > width) {
    const [spare, least] = [width - columns.least, leastPadding(chrome, count)];
    if (overhead(switches, least) > spare) switches = opened(switches);
    padding = shed(padding, across(least) + Math.max(0, Math.floor((spare - overhead(switches, least)) / count)));
  }
  const widths = columns.fit(Math.max(0, width - overhead(switches, padding)), chrome.step, across(padding));
  return new Geometry(widths, switches, padding, chrome.lineWidth);
}
