import type { Node } from "../../protocol/schemas/nodes.js";
import { QuietTasks, type RowOptions } from "./quiet-tasks.js";
import type { Session } from "./session.js";

export interface Spinner {
  update(label: Node): void;
  log(content: Node): Promise<void>;
  /** Leaves `last` in its place, or erases it. */
  stop(last?: Node): Promise<void>;
}

export function spinner(
  session: Session,
  first: Node,
  { frames, ...options }: RowOptions & { frames?: string[] } = {},
): Spinner {
  const tasks = new QuietTasks(session, options);
  const task = tasks.add({ label: first, spinner: { frames: frames?.length === 0 ? [""] : frames } });
  return {
    update: (label) => task.change({ label }),
    log: (content) => tasks.log(content),
    async stop(last) {
      task.change({ content: last });
      const isDrawn = await tasks.stop(() => last !== undefined);
      // A daemon that is too old to have tasks can still print.
      if (!isDrawn && last !== undefined) await tasks.log(last).catch(() => undefined);
    },
  };
}
