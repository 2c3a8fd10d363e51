import type { Node } from "../../protocol/schemas/nodes.js";
import { areaOf } from "./area.js";
import { DaemonTask, type TaskFields } from "./daemon-task.js";
import { retried } from "./frame-writer.js";
import { type LiveOptions, Region } from "./live.js";
import type { Session } from "./session.js";

export type RowOptions = LiveOptions;

/** What spinners and bars are made of: tasks whose labels are nodes, and that print only their last state in a pipe. */
export class QuietTasks {
  private readonly tasks = new Set<DaemonTask>();
  /** Holds the alternate screen, for the rows to show on. */
  private readonly screen: Region | undefined;

  constructor(
    private readonly session: Session,
    private readonly options: RowOptions,
  ) {
    const { output = session.output, profile, screen } = options;
    if (!screen) return;
    const region = new Region(session, { output, profile, screen }, true);
    areaOf(output)
      .enqueue(() => region.update(""))
      .catch(() => undefined);
    this.screen = region;
  }

  add(fields: TaskFields, parent?: DaemonTask): DaemonTask {
    const { style, markup = "ansi", theme, profile } = this.options;
    const all = { ...fields, style, markup, theme, profile, quiet: true };
    const task = new DaemonTask(this.session, all, this.options, parent);
    this.tasks.add(task);
    return task;
  }

  remove(task: DaemonTask): void {
    // A fault in a row that is no longer wanted does not matter.
    if (this.tasks.delete(task)) DaemonTask.end([task], () => ({})).catch(() => undefined);
  }

  log(content: Node): Promise<void> {
    const { session } = this;
    const { output = session.output, markup, theme, profile } = this.options;
    return areaOf(output).enqueue(async () => {
      try {
        if (!session.isClosed) await retried(() => session.println(content, { markup, theme, profile, to: output }));
      } catch (error) {
        if (!session.isClosed) throw error;
      }
    });
  }

  /** Resolves to false if there was no daemon to draw the rows. */
  async stop(keeps: () => boolean): Promise<boolean> {
    try {
      return await DaemonTask.end([...this.tasks], () => ({ keep: keeps() && "row" }));
    } finally {
      await this.screen?.stop({ clear: true });
    }
  }
}
