import type { ContextFlags } from "../../../protocol/commands/flags.js";
import type { Params } from "../../../protocol/methods/index.js";
import { ERASE_AREA, TERMINAL_NAME } from "../../../protocol/names.js";
import { profileOf, sessionOf } from "./drawing.js";
import type { Stream } from "./host.js";
import type { Invocation } from "./invocation.js";

export type TaskOptions = Omit<Params<"task.start">, "terminal" | "session" | "profile" | "theme">;
export type TaskChanges = Omit<Params<"task.update">, "task">;
export type TaskEnding = Omit<Params<"task.end">, "task">;

/** A command's row in its terminal's live area. Each method gives output that the command has to write. */
export class CommandTask {
  private constructor(
    private readonly cli: Invocation<ContextFlags>,
    private readonly stream: Stream,
    private readonly task: string,
    readonly isLive: boolean,
    readonly firstOutput: string,
  ) {}

  static async start(cli: Invocation<ContextFlags>, stream: Stream, options: TaskOptions): Promise<CommandTask> {
    const isTerminal = stream === "stdout" ? cli.request.tty : cli.request.stderrTty;
    // An older client does not name its terminal, and so has an area to itself.
    const terminal = isTerminal ? (cli.variable(TERMINAL_NAME) ?? crypto.randomUUID()) : undefined;
    const profile = await profileOf(cli, stream);
    // A request has the size of stdout, which may be a pipe.
    if (isTerminal && !profile.columns && cli.request.answers?.includes("columns"))
      profile.columns = Math.min(Number(await cli.host.ask("columns")) || 0, cli.host.limits.size);
    const context = { session: await sessionOf(cli), profile, theme: cli.theme };
    // Its diagnostics name params that the user never typed.
    const { task, isLive, output } = await cli.callQuietly("task.start", { ...options, terminal, ...context });
    return new CommandTask(cli, stream, task, isLive, output);
  }

  async update(changes: TaskChanges): Promise<void> {
    await this.cli.call("task.update", { task: this.task, ...changes });
  }

  /** `now` gives a frame however recent the last one is. */
  async draw(now?: true): Promise<string> {
    const { columns, rows } = await profileOf(this.cli, this.stream);
    return (await this.cli.call("task.draw", { task: this.task, profile: { columns, rows }, now })).output;
  }

  /** Text that goes above the area. The daemon sees to that itself, on a terminal that its client has named. */
  above(text: string): string {
    const isUnnamed = this.isLive && this.cli.variable(TERMINAL_NAME) === undefined;
    return isUnnamed && text !== "" ? ERASE_AREA + text : text;
  }

  async end(ending: TaskEnding): Promise<string> {
    return (await this.cli.call("task.end", { task: this.task, ...ending })).output;
  }
}
