// Draws tasks for whichever client is about to write them.

import type { Setting } from "../engine/context.js";
import { USUAL_COLUMNS, USUAL_ROWS } from "../engine/prompts/draw.js";
import type { TaskRow } from "../engine/tasks/row.js";
import { type Area, depthOf, type Task } from "../state/tasks.js";
import type { Runner } from "./stateful.js";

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

/** The first `most` tasks, each under its parent, and otherwise in the order in which they started. */
function inOrder({ tasks }: Area, most: number): Task[] {
  const children = new Map<Task | undefined, Task[]>();
  for (const task of tasks) {
    if (!children.has(task.parent)) children.set(task.parent, []);
    children.get(task.parent)?.push(task);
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
  // Erasing to the end of a full line would take its last cell.
  const columns = Math.max(1, (given.profile.columns || USUAL_COLUMNS) - 1);
  const setting = { ...given, profile: { ...given.profile, columns } };
  const rows = inOrder(area, count > room ? room - 1 : room).map((task) => rowOf(task));
  const ellipsis = given.profile.unicode ? "…" : "...";
  const more = (what: string): TaskRow => {
    const content = { type: "text", content: `${ellipsis} ${what}`, style: ["muted", { wrap: "none" }] } as const;
    return { content: { ...content, style: [...content.style] }, elapsed: 0, depth: 0 };
  };
  const last = count > rows.length ? [more(`${count - rows.length} more`)] : [];
  // Each task could be drawn by its own client. This one may lack a style that only that session defines.
  const bare = (): TaskRow[] => rows.map(({ elapsed, depth, value, total }) => ({ elapsed, depth, value, total }));
  const lines = await linesOf([...rows, ...last], setting, runner).catch(() => linesOf(bare(), setting, runner));
  if (lines.length <= room) return lines;
  const cut = await linesOf([more(`${lines.length - room + 1} more lines`)], setting, runner);
  return [...lines.slice(0, room - 1), ...cut.slice(0, 1)];
}
