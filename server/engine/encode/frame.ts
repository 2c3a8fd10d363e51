import { at, invalidAt } from "../../../protocol/errors.js";
import { HIDE_CURSOR, SHOW_CURSOR } from "../../../protocol/names.js";
import type { Context } from "../context.js";
import { clamp, sum } from "../math.js";
import { eachCluster, type Line, textOf } from "../text/line.js";
import { encodeLine } from "./ansi.js";
import { lineUpdate, move, readLine } from "./line-update.js";

export interface Position {
  x: number;
  y: number;
}

/** What a frame is to show. */
export interface Shown {
  /** As they are written: far smaller than their spans. */
  readonly lines: readonly string[];
  readonly cursor?: Position | undefined;
  /** On the alternate screen. */
  readonly isFull?: boolean | undefined;
}

/** What a frame left on the terminal. With no `cursor`, the cursor is on the last line. */
export interface Screen extends Shown {
  /** The first line that is on the screen. Those of a taller frame are held back until it is closed. */
  readonly top: number;
  /** Rows that a shrinking terminal has pushed out of reach, and how many of the frame's first lines those hold. */
  readonly pushed: number;
  readonly settled: number;
  readonly columns: number;
  readonly rows: number;
  readonly hasHiddenCursor: boolean;
}

export const [ENTER_SCREEN, LEAVE_SCREEN] = ["\x1b[?1049h", "\x1b[?1049l"];
export const [BEGIN_UPDATE, END_UPDATE] = ["\x1b[?2026h", "\x1b[?2026l"];
/** It steps aside first, because tmux keeps in its history a screen that is erased from the top left corner. */
const ERASE_FROM_LINE = "\x1b[K\x1b[C\x1b[J\r";

export function frameLines(lines: readonly Line[], format: string | undefined, { look, budget }: Context): string[] {
  if (format !== undefined && format !== "ansi" && format !== "plain")
    throw invalidAt(at(undefined, "frame"), "a frame needs the ansi or plain format");
  let size = 0;
  return lines.map((line) => {
    const text = format === "plain" ? textOf(line) : encodeLine(line.spans, look.terminalPainter, budget);
    size += text.length;
    budget.checkOutput(size);
    return text;
  });
}

/** How many rows a line has become, now that the terminal has wrapped it at fewer columns. */
function rowsTaken(written: string, columns: number, context: Context): number {
  let [rows, used] = [1, 0];
  eachCluster(readLine(written, context), context.ruler, ({ width }) => {
    [rows, used] = used + width > columns ? [rows + 1, width] : [rows, used + width];
  });
  return rows;
}

/** A terminal that narrows wraps the spaces at a line's end too, and those rows push others out of reach. */
export function unpadded(shown: Shown): Shown {
  return shown.isFull ? shown : { ...shown, lines: shown.lines.map((line) => line.replace(/(?<! ) +$/, "")) };
}

export const cursorRow = ({ lines, cursor }: Shown): number => cursor?.y ?? lines.length - 1;

/**
 * Erases what can be reached of a frame, at the terminal's present size, and leaves the cursor where that began. Most
 * terminals wrap old lines anew, push rows out at the top as they shrink, and take them back as they grow.
 */
function erased(screen: Screen, context: Context): { output: string; pushed: number; settled: number } {
  const { columns, rows } = context.profile;
  const isRewrapped = columns > 0 && (screen.columns === 0 || columns < screen.columns);
  const heights = screen.lines.slice(screen.top).map((line) => (isRewrapped ? rowsTaken(line, columns, context) : 1));
  const row = cursorRow(screen) - screen.top;
  const above =
    sum(heights.slice(0, row), (height) => height) + (isRewrapped ? Math.floor((screen.cursor?.x ?? 0) / columns) : 0);
  const regained = rows === 0 ? screen.pushed : clamp(rows - screen.rows, 0, screen.pushed);
  const lost = rows === 0 ? 0 : Math.max(0, above + 1 - rows);
  let settled = Math.max(0, screen.settled - regained);
  if (screen.settled === screen.top)
    for (let [index, left] = [0, lost]; left >= (heights[index] as number); left -= heights[index++] as number)
      settled++;
  return {
    output: `\r${move(above + regained, "A")}${ERASE_FROM_LINE}`,
    pushed: screen.pushed - regained + lost,
    settled,
  };
}

/** From the cursor's `row` among the old lines, to the last of the new. */
function linesUpdate(old: readonly string[], start: number, lines: readonly string[], context: Context): string {
  let [output, row] = ["", start];
  const goTo = (target: number): void => {
    output += `\r${move(row - target, "A")}${move(target - row, "B")}`;
    row = target;
  };
  if (lines.length < old.length) {
    goTo(lines.length);
    output += "\x1b[J";
  }
  for (const [index, line] of lines.slice(0, old.length).entries()) {
    if (line === old[index]) continue;
    goTo(index);
    output += lineUpdate(old[index] as string, line, context);
  }
  if (output === "" && lines.length === old.length && row === old.length - 1) return "";
  goTo(Math.min(lines.length, old.length) - 1);
  // New lines take newlines, which scroll at the bottom of the screen, as moving the cursor does not.
  for (const line of lines.slice(old.length)) output += `\r\n${line}`;
  return lines.length > old.length ? `${output}\r` : output;
}

const goToCell = (row: number, column = 0): string => `\x1b[${row + 1}${column > 0 ? `;${column + 1}` : ""}H`;

function fullUpdate(old: readonly string[] | undefined, lines: readonly string[], context: Context): string {
  let output = old ? "" : "\x1b[H\x1b[2J";
  for (const [row, line] of lines.entries()) {
    const before = old?.[row] ?? "";
    if (line === before) continue;
    // A line that has scrolled has little in common with the one that it replaces, and comparing them is slow.
    const hasScrolled = line === old?.[row + 1] || line === old?.[row - 1];
    if (before === "") output += goToCell(row) + line;
    else output += goToCell(row) + (hasScrolled ? `\x1b[K${line}` : lineUpdate(before, line, context));
  }
  return old && old.length > lines.length ? `${output}${goToCell(lines.length)}\x1b[J` : output;
}

/** The lines and the cursor that fit the terminal. */
function fitted({ lines: all, cursor, isFull }: Shown, settled: number, { profile: { columns, rows } }: Context) {
  const lines = isFull && rows > 0 ? all.slice(0, rows) : all;
  const top = clamp(rows > 0 ? lines.length - rows : 0, Math.min(settled, lines.length - 1), lines.length - 1);
  const lastRow = isFull && rows > 0 ? rows - 1 : lines.length - 1;
  const within = cursor && {
    x: Math.min(cursor.x, columns > 0 ? columns - 1 : cursor.x),
    y: clamp(cursor.y, top, lastRow),
  };
  return { lines, top, cursor: within, isFull, columns, rows };
}

function plainUpdate(previous: Screen | undefined, lines: readonly string[], { newline }: Context): string {
  const output = lines.join(newline);
  return !previous ? output : previous.lines.join(newline) === output ? "" : newline + output;
}

/** The bytes that turn the previous screen into this one, and the screen that they leave. */
export function updateFrame(
  last: Screen | undefined,
  shown: Shown,
  context: Context,
): { output: string; screen: Screen } {
  const { columns, rows, color } = context.profile;
  const unmoved = { pushed: 0, settled: 0, hasHiddenCursor: false };
  if (color === "none")
    return {
      output: plainUpdate(last, shown.lines, context),
      screen: { lines: shown.lines, top: 0, columns, rows, ...unmoved },
    };
  const isOfKind = !last || !last.isFull === !shown.isFull;
  const previous = isOfKind ? last : undefined;
  const isResized = previous && (previous.columns !== columns || previous.rows !== rows);
  const erasure = isResized && !shown.isFull ? erased(previous, context) : undefined;
  const { pushed, settled } = erasure ?? previous ?? unmoved;
  const frame = fitted(shown, settled, context);
  const { lines, top, cursor } = frame;
  const visible = lines.slice(top);
  let output: string;
  if (shown.isFull) output = fullUpdate(isResized ? undefined : previous?.lines, lines, context);
  else if (!previous) output = visible.join(context.newline);
  else if (erasure) output = `${erasure.output}${visible.join("\r\n")}\r`;
  else output = linesUpdate(previous.lines.slice(previous.top), cursorRow(previous) - previous.top, visible, context);

  const hasMoved = cursor?.x !== previous?.cursor?.x || cursor?.y !== previous?.cursor?.y;
  const hides = previous ? previous.cursor !== undefined : Boolean(shown.isFull);
  const screen = {
    ...frame,
    pushed,
    settled,
    hasHiddenCursor: !cursor && (hides || Boolean(previous?.hasHiddenCursor)),
  };
  if (previous && !hasMoved && /^\r?(\x1b\[\d*B)?$/.test(output)) return { output: "", screen };
  if (cursor)
    output += shown.isFull
      ? goToCell(cursor.y, cursor.x)
      : `\r${move(lines.length - 1 - cursor.y, "A")}${move(cursor.x, "C")}`;
  output = `${hides ? HIDE_CURSOR : ""}${output}${cursor ? SHOW_CURSOR : ""}`;
  if (shown.isFull) output = `${previous ? "" : ENTER_SCREEN}${BEGIN_UPDATE}${output}${END_UPDATE}`;
  return { output: last && !isOfKind ? closeFrame(last, true, context) + output : output, screen };
}

/** Erases the frame; or leaves the whole of it, and the cursor below. The alternate screen gives back what was there. */
export function closeFrame(screen: Screen, clear: boolean, context: Context): string {
  if (context.profile.color === "none") return context.newline;
  const shown = screen.hasHiddenCursor ? SHOW_CURSOR : "";
  if (screen.isFull) return LEAVE_SCREEN + shown;
  const { lines, top } = screen;
  if (!clear && top === screen.settled) return `${move(lines.length - 1 - cursorRow(screen), "B")}\r\n${shown}`;
  const { output, settled } = erased(screen, context);
  return output + (clear ? "" : `${lines.slice(settled).join("\r\n")}\r\n`) + shown;
}
