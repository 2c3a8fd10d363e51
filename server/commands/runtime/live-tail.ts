import type { ContextFlags } from "../../../protocol/commands/flags.js";
import { TERMINAL_NAME, USUAL_COLUMNS, USUAL_ROWS } from "../../../protocol/names.js";
import { CommandTask } from "./command-task.js";
import { profileOf } from "./drawing.js";
import type { Invocation } from "./invocation.js";

/** The unfinished end of a command's output, which is the first task in the live area. A pipe has none. */
export class LiveTail {
  private constructor(
    private readonly cli: Invocation<ContextFlags>,
    private task: CommandTask | undefined,
  ) {}

  static async open(cli: Invocation<ContextFlags>): Promise<LiveTail> {
    if (!cli.request.tty) return new LiveTail(cli, undefined);
    const task = await CommandTask.start(cli, "stdout", { content: "", first: true, quiet: true });
    if (!task.isLive) {
      await task.end({});
      return new LiveTail(cli, undefined);
    }
    cli.host.goLive("task");
    await cli.write(task.firstOutput);
    return new LiveTail(cli, task);
  }

  get isLive(): boolean {
    return this.task !== undefined;
  }

  /** How wide its lines may be now. The area leaves the last column free. */
  async columns(): Promise<number | undefined> {
    return this.task && Math.max(1, (await this.size()).columns - 1);
  }

  /** Prints whole lines above the area, and shows as much of the end of `open` as leaves a row for each other task. */
  async update(above: string, open: string): Promise<void> {
    const { cli, task } = this;
    if (!task) return cli.write(above);
    const { count } = await cli.call("task.count", { terminal: cli.variable(TERMINAL_NAME) });
    const room = Math.max(1, (await this.size()).rows - Math.max(1, count));
    const content = open.split("\n").slice(-room).join("\n");
    await task.update({ content: { type: "text", content, markup: "ansi", style: { wrap: "none" } } });
    await cli.write(task.above(above) + (await task.draw(true)));
  }

  async redraw(): Promise<void> {
    if (this.task) await this.cli.write(await this.task.draw());
  }

  /** Erases it. */
  async close(): Promise<void> {
    const { task } = this;
    this.task = undefined;
    if (task) await this.cli.write(await task.end({}));
  }

  private async size(): Promise<{ columns: number; rows: number }> {
    const { profile } = await this.cli.call("session.update", { profile: await profileOf(this.cli) });
    return { columns: profile.columns || USUAL_COLUMNS, rows: profile.rows || USUAL_ROWS };
  }
}
