import { ERASE_AREA, USUAL_COLUMNS, USUAL_ROWS } from "../../protocol/names.js";
import type { Output } from "../terminal/output.js";
import { addRestoreSequence, onEarlyExit } from "../terminal/restore.js";
import { type Area, areaOf } from "./area.js";
import { DaemonTask } from "./daemon-task.js";
import type { Display, Drawing } from "./displays.js";
import { retried } from "./frame-writer.js";
import type { Session } from "./session.js";

/**
 * Shows a region's content as a task in the live area. Any process may draw the area's next frame, so the content is
 * rendered first, with its own session's theme, and the task holds the lines.
 */
export class TaskDisplay implements Display {
  private readonly area: Area;
  private task: DaemonTask | undefined;
  /** The whole of what was last drawn, with its newline. */
  private shown = "";
  private withdrawSequence: (() => void) | undefined;
  private withdrawListener: (() => void) | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly session: Session,
    private readonly output: Output,
    private readonly options: { redirect: boolean | undefined; isTemporary: boolean },
  ) {
    this.area = areaOf(output);
  }

  ready(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.wake = resolve;
      this.area.drained().then(resolve, reject);
    });
  }

  async draw(drawing: Drawing): Promise<void> {
    const { session, output, area } = this;
    // The size is read after this answer, and so after that of a resize which was on its way.
    const { count } = await retried(() => session.call("task.count", { terminal: area.terminal }));
    const size = { ...session.profile, ...drawing.profile };
    // The area leaves the last column free.
    const columns = Math.max(1, (size.columns || USUAL_COLUMNS) - 1);
    const text = await this.printed({ ...drawing, profile: { ...drawing.profile, columns } });
    if (session.isClosed) return;
    // Of tall content the end shows, with a row left for the cursor and for each other task.
    const others = Math.max(0, this.task ? count - 1 : count);
    const room = Math.max(1, (size.rows || USUAL_ROWS) - 1 - others);
    const lines = text.split(/\r?\n/).slice(0, -1).slice(-room);
    const content = { type: "text", content: lines.join("\n"), markup: "ansi", style: { wrap: "none" } } as const;
    const placement = { output, redirect: this.options.redirect };
    this.task?.change({ content });
    this.task ??= new DaemonTask(session, { content, quiet: true, profile: drawing.profile }, placement);
    this.remember(text);
    await this.task.show();
  }

  async close(last: Drawing | undefined): Promise<void> {
    try {
      // If this fails, what could be drawn before is left.
      this.shown = last ? await this.printed(last) : "";
    } finally {
      await this.endTask().finally(this.leave);
    }
  }

  release(): void {
    this.wake?.();
  }

  disown(): void {
    this.withdraw();
    this.shown = "";
    if (!this.session.isClosed) this.endTask().catch(() => undefined);
  }

  private async printed(drawing: Drawing): Promise<string> {
    const { session } = this;
    const { output } = await retried(() => session.render(drawing));
    return output + session.newline;
  }

  private async endTask(): Promise<void> {
    if (this.task) await DaemonTask.end([this.task], () => ({}));
  }

  /** The content stays on the screen if the process, the visit or the session ends before the region is stopped. */
  private remember(text: string): void {
    if (this.options.isTemporary) return;
    const { session, output, leave } = this;
    this.shown = text;
    this.withdrawSequence?.();
    this.withdrawSequence = addRestoreSequence(output, ERASE_AREA + text);
    this.withdrawListener ??= onEarlyExit(this.leaveBelow);
    session.closeListeners.add(leave);
  }

  private readonly leave = (): void => {
    const { shown, session, output } = this;
    this.withdraw();
    this.shown = "";
    if (shown !== "" && !session.isClosed) this.area.write(output, ERASE_AREA + shown);
  };

  /** The cursor's line may hold the ^C that the terminal echoed. */
  private readonly leaveBelow = (): void => {
    this.shown = `\r\n${this.shown}`;
    this.leave();
  };

  private withdraw(): void {
    this.withdrawSequence?.();
    this.withdrawListener?.();
    this.session.closeListeners.delete(this.leave);
  }
}
