// What a task looks like at one moment, and the nodes that show it.

import type { Params } from "../../../protocol/methods/index.js";
import type { ProgressNode } from "../../../protocol/schemas/nodes/progress.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { figuresOf } from "../nodes/progress/figures.js";
import { timeTaken } from "../text/duration.js";
import { singleLine } from "../text/escapes.js";

export type TaskFields = Omit<Params<"task.start">, "parent" | "terminal" | "session" | "profile">;

export interface TaskRow extends TaskFields {
  /** In seconds. */
  elapsed: number;
  depth: number;
  /** The value that it started with, which took none of that time. */
  startValue?: number;
  /** Its work is done, so a bar that only counts is full. */
  isDone?: boolean;
  /** Makes it a line of the log, in place of a live row. */
  news?: "started" | "running" | "done" | "failed" | "skipped" | undefined;
}

const ONE_LINE = { wrap: "none", overflow: "ellipsis" } as const;
const FRAME_SECONDS = 0.08;
/** A rate that is measured over less time than this is mostly noise. */
const SECONDS_FOR_RATE = 1;
const INDENT = 2;

const MARKS = {
  started: { unicode: "•", ascii: "*", style: "muted" },
  running: { unicode: "•", ascii: "*", style: "muted" },
  done: { unicode: "✓", ascii: "+", style: "success" },
  failed: { unicode: "✗", ascii: "x", style: "error" },
  skipped: { unicode: "-", ascii: "-", style: "muted" },
};

const plain = (content: string, style?: string): Node => ({ type: "text", content, markup: "plain", style });

export const isBar = (row: TaskRow): boolean => row.total !== undefined && row.content === undefined && !row.news;

export const indentOf = ({ depth }: TaskRow): number => depth * INDENT;

/** In the task's own markup and theme, since the rows of other clients are drawn in the same call. */
export function asItsOwn({ markup = "plain", theme }: TaskRow, content: Node, indent = 0): Node {
  return {
    type: "box",
    content,
    markup,
    theme: theme ?? undefined,
    style: indent > 0 ? { paddingLeft: indent } : undefined,
  };
}

export function labelOf({ label = "", markup }: TaskRow): Node {
  return typeof label === "string" && markup === undefined ? singleLine(label) : label;
}

/** Ten steps of 0.1 add up to a little less than 1. */
function withoutRoundingError(value: number, total: number): number {
  return !Number.isInteger(value) && Math.abs(total - value) < total * 1e-9 ? total : value;
}

export function barOf(row: TaskRow): ProgressNode {
  const { total = 0, unit, bytes, bar, elapsed, startValue = 0 } = row;
  const value = withoutRoundingError(row.value ?? 0, total);
  const gained = value - startValue;
  const hasRate = value > 0 && gained > 0 && elapsed >= SECONDS_FOR_RATE;
  const figures = { value, total, unit, bytes, percent: total > 0, count: total === 0 || undefined };
  // The node divides its whole value by the time, so it is given the time that all of it would have taken.
  return { type: "progress", ...figures, ...bar, elapsed: hasRate ? elapsed * (value / gained) : undefined };
}

function glyphOf({ spinner = {}, elapsed }: TaskRow): Node {
  const { frames, name, style } = spinner;
  if (!frames) return { type: "spinner", name, elapsed, glyphStyle: style };
  const content = frames[Math.floor(elapsed / FRAME_SECONDS) % frames.length] as string;
  return { type: "text", content, markup: "plain", style: style ?? "accent" };
}

/** The label and what follows it. Text stays on one line; a node that the caller built is laid out as it likes. */
function withRemark(row: TaskRow, remark: string, wraps: boolean): Node {
  const label = labelOf(row);
  const after = plain(remark && ` ${remark}`, "muted");
  if (typeof label === "object" && label.type !== "text") return { type: "row", children: [label, after] };
  const isText = typeof label !== "string" || row.markup === undefined;
  const style = wraps || !isText ? undefined : ONE_LINE;
  return { type: "text", content: [label, after as typeof label], style };
}

function spinnerRow(row: TaskRow): Node {
  const parts = [glyphOf(row), withRemark(row, singleLine(row.detail ?? ""), false)];
  return { type: "row", gap: 1, children: row.spinner?.align === "right" ? parts.reverse() : parts };
}

function newsRow(row: TaskRow, news: NonNullable<TaskRow["news"]>, hasUnicode: boolean): Node {
  const { unicode, ascii, style } = MARKS[news];
  const isCounted = row.total !== undefined && (news === "running" || news === "failed");
  const figures = isCounted ? figuresOf({ ...barOf(row), elapsed: undefined }).map((text) => text.trim()) : [];
  let remarks = [...figures, timeTaken(row.elapsed)];
  if (news === "started") remarks = [];
  if (news === "skipped") remarks = ["skipped"];
  const mark = plain(hasUnicode ? unicode : ascii, style);
  return { type: "row", gap: 1, children: [mark, withRemark(row, remarks.join(" "), true)] };
}

/** Any row but a bar, which is lined up with the other bars. */
export function nodeOf(row: TaskRow, hasUnicode: boolean): Node {
  const content = row.news ? newsRow(row, row.news, hasUnicode) : (row.content ?? spinnerRow(row));
  return asItsOwn(row, content, indentOf(row));
}
