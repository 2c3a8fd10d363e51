// Draws tasks for whichever client is about to write them.

import { USUAL_COLUMNS, USUAL_ROWS } from "../../protocol/names.js";
import type { Setting } from "../engine/context.js";
import { sum } from "../engine/math.js";
import type { TaskFields, TaskRow } from "../engine/tasks/row.js";
import { type Area, depthOf, lengthOf, type Still, type Task } from "../state/tasks.js";
import type { Runner } from "./stateful.js";

/** Characters of a plain label that a live row looks at. */
const LONGEST_LABEL = 1000;
/** A task whose fields are longer than this is not laid out again for every frame. */
const LONGEST_LIVE = 8000;
const LONGEST_STILL = 64 * 1024;

export function rowOf(task: Task, news?: TaskRow["news"]): TaskRow {
  const until = (news ? undefined : task.finished) ?? performance.now();
  return {
    ...task.fields,
    elapsed: (until - task.started) / 1000,
    startValue: task.startValue,
    depth: depthOf(task),
    news,
  };
}

export async function linesOf(rows: TaskRow[], setting: Setting, runner: Runner): Promise<string[]> {
  return ((await runner.runPure("task.lines", { rows }, setting)) as { lines: string[] }).lines;
}

function clipped<Fields extends TaskFields>(fields: Fields): Fields {
  const { label, markup } = fields;
  if (typeof label !== "string" || markup !== undefined || label.length <= LONGEST_LABEL) return fields;
  return { ...fields, label: label.slice(0, LONGEST_LABEL).toWellFormed() };
}

/** Erasing to the end of a full line would take its last cell, so the area leaves that free. */
function inArea(setting: Setting): Setting {
  const columns = Math.max(1, (setting.profile.columns || USUAL_COLUMNS) - 1);
  return { ...setting, profile: { ...setting.profile, columns } };
}

export const sizeOf = ({ profile }: Setting): string => `${profile.columns}x${profile.rows}`;

/**
 * Draws a task alone, so that a mistake is an error for the client that made it. If that was costly, gives the lines,
 * for frames to show as they are: the cost is then its owner's, and nobody else's.
 */
export async function tryLook(fields: TaskFields, setting: Setting, runner: Runner): Promise<Still | undefined> {
  const shown = clipped(fields);
  const drawing = runner.runPure("task.lines", { rows: [{ ...shown, elapsed: 0, depth: 0 }] }, inArea(setting));
  const { lines } = (await drawing) as { lines: string[] };
  const height = setting.profile.rows || USUAL_ROWS;
  const neededWorker = drawing instanceof Promise;
  const isLarge = sum(Object.values(shown), lengthOf) > LONGEST_LIVE || sum(lines, lengthOf) > LONGEST_LIVE;
  if (!neededWorker && !isLarge && lines.length <= 2 * height) return undefined;
  const text = lines.slice(0, height).join("\n").slice(0, LONGEST_STILL);
  return { text, fields, size: sizeOf(setting) };
}

function liveRowOf(task: Task): TaskRow {
  if (!task.still) return clipped(rowOf(task));
  const style = { wrap: "none" } as const;
  return {
    content: { type: "text", content: task.still.text, markup: "ansi", style },
    elapsed: 0,
    depth: depthOf(task),
  };
}

/** Its own client could draw the row, but this one may lack a style that only that session defines. */
async function drawable(row: TaskRow, setting: Setting, runner: Runner): Promise<TaskRow> {
  const { elapsed, depth, value, total, label, detail } = row;
  const bare = { elapsed, depth, value, total, detail, label: typeof label === "string" ? label : undefined };
  return linesOf([row], setting, runner).then(
    () => row,
    () => bare,
  );
}

/** The first `most` tasks, each under its parent, and otherwise in the order in which they started, or asked for. */
function inOrder({ tasks }: Area, most: number): Task[] {
  const children = new Map<Task | undefined, Task[]>();
  for (const task of tasks) {
    if (!children.has(task.parent)) children.set(task.parent, []);
    if (task.fields.first) children.get(task.parent)?.unshift(task);
    else children.get(task.parent)?.push(task);
  }
  const ordered: Task[] = [];
  const visit = (parent: Task | undefined): void => {
    for (const task of children.get(parent) ?? []) {
      if (ordered.length >= most) return;
      ordered.push(task);
      visit(task);
    }
  };
  visit(undefined);
  return ordered;
}

/** The area's rows, in the height that `otherLines` leave. What does not fit is counted in a last row. */
export async function areaLines(area: Area, otherLines: number, given: Setting, runner: Runner): Promise<string[]> {
  const room = (given.profile.rows || USUAL_ROWS) - otherLines;
  const count = area.tasks.size;
  if (room < 1 || count === 0) return [];
  const setting = inArea(given);
  const rows = inOrder(area, count > room ? room - 1 : room).map(liveRowOf);
  const ellipsis = given.profile.unicode ? "…" : "...";
  const more = (what: string): TaskRow => {
    const content = { type: "text", content: `${ellipsis} ${what}`, style: ["muted", { wrap: "none" }] } as const;
    return { content: { ...content, style: [...content.style] }, elapsed: 0, depth: 0 };
  };
  const last = count > rows.length ? [more(`${count - rows.length} more`)] : [];
  const lines = await linesOf([...rows, ...last], setting, runner).catch(async () => {
    const safe = await Promise.all(rows.map((row) => drawable(row, setting, runner)));
    return linesOf([...safe, ...last], setting, runner);
  });
  if (lines.length <= room) return lines;
  const cut = await linesOf([more("more")], setting, runner);
  return [...lines.slice(0, room - 1), ...cut.slice(0, 1)];
}
