import type { Context } from "../context.js";
import { PLAIN } from "../style/pen.js";
import { ansiLines } from "../text/ansi.js";
import { eachCluster, type Line, type Span } from "../text/line.js";
import { KEEP_TABS } from "../text/measure.js";
import { encodeLine } from "./ansi.js";

/** What a frame left on the screen. The cursor is on the last of its lines. */
export interface Screen {
  /** The lines that the cursor can still reach, as they were written: far smaller than their spans. */
  readonly lines: readonly string[];
  /** How many lines before these have scrolled off the top. */
  readonly scrolled: number;
  readonly columns: number;
}

/** Unchanged cells up to this many are cheaper to write again than to step over. */
const SHORTEST_JUMP = 5;

function move(count: number, letter: string): string {
  return count <= 0 ? "" : `\x1b[${count === 1 ? "" : count}${letter}`;
}

function readLine(written: string, { ruler, budget }: Context): Line {
  return ansiLines(written, PLAIN, KEEP_TABS, ruler, budget)[0] as Line;
}

/** A line's clusters by the column where each starts. One with no width joins the one before it. */
function cellsOf(written: string, context: Context): { cells: (Span | undefined)[]; width: number } {
  const line = readLine(written, context);
  context.budget.work(line.width * 2);
  const cells: (Span | undefined)[] = [];
  let last = 0;
  eachCluster(line, context.ruler, (cluster, column) => {
    if (cluster.width > 0) last = column;
    const before = cells[last];
    cells[last] = before
      ? { ...before, text: before.text + cluster.text, width: before.width + cluster.width }
      : cluster;
  });
  return { cells, width: line.width };
}

/** The bytes that turn one line into another, starting from its first column. */
function lineUpdate(before: string, after: string, context: Context): string {
  const [old, fresh] = [cellsOf(before, context), cellsOf(after, context)];
  // Erasing after the last column would take its character too, so only a line that shrinks is erased.
  const erase = fresh.width < old.width ? "\x1b[K" : "";
  if (before.includes("\t") || after.includes("\t")) return `\x1b[K${after}`;
  let output = "";
  let cursor = 0;
  let pending: Span[] = [];
  const flush = (): void => {
    output += encodeLine(pending, undefined, context.budget);
    pending = [];
  };
  const advanceTo = (column: number): void => {
    if (column - cursor < SHORTEST_JUMP)
      pending.push(...fresh.cells.slice(cursor, column).filter((cell) => cell !== undefined));
    else {
      flush();
      output += move(column - cursor, "C");
    }
  };
  for (const [column, cell] of fresh.cells.entries()) {
    const previous = old.cells[column];
    if (!cell || (previous?.text === cell.text && previous.pen.equals(cell.pen))) continue;
    advanceTo(column);
    pending.push(cell);
    cursor = column + cell.width;
  }
  if (erase) advanceTo(fresh.width);
  flush();
  return output.length < after.length ? output + erase : after + erase;
}

/** How many rows a line has become, now that the terminal has wrapped it at fewer columns. */
function rowsTaken(written: string, columns: number, context: Context): number {
  let [rows, used] = [1, 0];
  eachCluster(readLine(written, context), context.ruler, ({ width }) => {
    [rows, used] = used + width > columns ? [rows + 1, width] : [rows, used + width];
  });
  return rows;
}

/** Erases the frame, and leaves the cursor where it began. */
export function eraseFrame({ lines, columns: drawnAt }: Screen, context: Context): string {
  const { columns } = context.profile;
  const rewrapped = columns > 0 && (drawnAt === 0 || columns < drawnAt);
  let up = 0;
  for (const line of lines.slice(0, -1)) up += rewrapped ? rowsTaken(line, columns, context) : 1;
  return `\r${move(up, "A")}\x1b[J`;
}

function screenUpdate(old: readonly string[], lines: readonly string[], context: Context): string {
  let output = "";
  let row = old.length - 1;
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
  if (output === "" && lines.length === old.length) return "";
  goTo(Math.min(lines.length, old.length) - 1);
  // New lines take newlines, which scroll at the bottom of the screen, as moving the cursor does not.
  for (const line of lines.slice(old.length)) output += `\r\n${line}`;
  return lines.length > old.length ? `${output}\r` : output;
}

/** The bytes that turn the previous screen into these encoded lines, and the screen that they leave. */
export function updateFrame(
  previous: Screen | undefined,
  lines: readonly string[],
  context: Context,
): { output: string; screen: Screen } {
  const { columns, rows, color } = context.profile;
  const { newline } = context;
  if (color === "none") {
    const output = lines.join(newline);
    const screen = { lines, scrolled: 0, columns };
    return { output: !previous ? output : previous.lines.join(newline) === output ? "" : newline + output, screen };
  }
  const overflow = rows > 0 ? Math.max(0, lines.length - rows) : 0;
  if (!previous)
    return { output: lines.join(newline), screen: { lines: lines.slice(overflow), scrolled: overflow, columns } };

  // If the terminal has lost rows, more of the frame is out of reach than was.
  const old = rows > 0 ? previous.lines.slice(-rows) : previous.lines;
  const scrolled = Math.min(previous.scrolled + previous.lines.length - old.length, overflow);
  const reachable = lines.slice(scrolled);
  const output =
    previous.columns === columns
      ? screenUpdate(old, reachable, context)
      : `${eraseFrame({ ...previous, lines: old }, context)}${reachable.join("\r\n")}\r`;
  return { output, screen: { lines: lines.slice(overflow), scrolled: overflow, columns } };
}
