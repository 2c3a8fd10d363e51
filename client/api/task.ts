import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { type Changes, DaemonTask, type Placement, type TaskFields } from "./daemon-task.js";
import type { Session } from "./session.js";

export type TaskOptions = Omit<TaskFields, "label"> & Placement;
export type TaskChanges = Changes;
export type TaskState = NonNullable<Params<"task.end">["state"]>;

export interface Task {
  advance(amount?: number): void;
  update(changes: TaskChanges): void;
  /** Starts a task that is indented under this one. */
  task(label: Node, options?: Omit<TaskOptions, "output">): Task;
  /** Takes its row away. `keep` leaves a line such as "✓ Build 1.2s", or with "row" the row as it is. */
  end(state?: TaskState, options?: Pick<Params<"task.end">, "keep">): Promise<void>;
}

function start(session: Session, label: Node, options: TaskOptions, parent?: DaemonTask): Task {
  const { output, redirect, ...fields } = options;
  const own = new DaemonTask(session, { ...fields, label }, { output, redirect }, parent);
  const { theme, profile, quiet } = fields;
  return {
    advance: (amount = 1) => own.advance(amount),
    update: (changes) => own.change(changes),
    task: (childLabel, childOptions) =>
      start(session, childLabel, { theme, profile, quiet, redirect, ...childOptions, output }, own),
    async end(state, { keep } = {}) {
      await DaemonTask.end([own], () => ({ state, keep }));
    },
  };
}

/** A row in the terminal's live area: a bar, or with no `total` a spinner. Changing it never waits. */
export function task(session: Session, label: Node, options: TaskOptions = {}): Task {
  return start(session, label, options);
}
