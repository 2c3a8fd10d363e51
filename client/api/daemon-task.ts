// A task in the daemon, and the local state from which a new daemon can be given it again.
import { messageOf } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import type { Profile } from "../../protocol/schemas/context.js";
import { ErrorCode, GessoError } from "../connection/errors.js";
import type { Output } from "../terminal/output.js";
import { type Area, areaOf } from "./area.js";
import { retried } from "./frame-writer.js";
import { warnOfIgnored } from "./ignored.js";
import type { Session } from "./session.js";

export type TaskFields = Omit<Params<"task.start">, "parent" | "terminal" | "session">;
export type Changes = Omit<Params<"task.update">, "task" | "advance">;
type Ending = Omit<Params<"task.end">, "task">;

export interface Placement {
  /** Default: the session's output. */
  output?: Output | undefined;
  /** false leaves process.stdout and process.stderr alone, so that the program's own writes may land on the rows. */
  redirect?: boolean | undefined;
}

const ignore = (): void => undefined;

/** The daemon has gone, or is too old to have tasks. Neither is the program's fault. */
function isUnavailable(error: unknown): boolean {
  const codes: number[] = [ErrorCode.Disconnected, ErrorCode.MethodNotFound];
  return error instanceof GessoError && codes.includes(error.code);
}

/** Such as a missing Content-Length, which arrives as NaN, null or -1. Its bar only counts. */
function knownTotal(total: number | undefined): number | undefined {
  if (total === undefined) return undefined;
  const number = Number(total);
  return Number.isFinite(number) && number > 0 ? number : 0;
}

export function warnUndrawn(error: unknown): void {
  process.emitWarning(`a bar could not be drawn: ${messageOf(error)}`, "GessoWarning");
}

export class DaemonTask {
  readonly output: Output;
  readonly area: Area;
  readonly redirects: boolean;
  /** Apart from the other fields, so that changing it costs next to nothing. */
  value: number;
  /** Whether it has a row, and not lines in a log. Known once it has started. */
  isLive = false;
  private id: string | undefined;
  private hasStarted = false;
  private isEnding = false;
  private isGone = false;
  private isDrawWaiting = false;
  private sentValue = 0;
  private unsent: Changes | undefined;

  constructor(
    readonly session: Session,
    private fields: TaskFields,
    { output = session.output, redirect = true }: Placement,
    private readonly parent?: DaemonTask,
  ) {
    this.output = output;
    this.area = areaOf(output);
    this.redirects = redirect;
    this.fields = { ...fields, total: knownTotal(fields.total) };
    this.value = Number(fields.value ?? 0);
    this.isGone = session.isClosed;
    if (this.isGone) return;
    session.closeListeners.add(this.abandon);
    session.connection.watchers.add(this);
    this.onConnected();
  }

  /** Takes a BigInt too, and passes over what is no number. */
  advance(amount: number): void {
    this.set(this.value + Number(amount));
  }

  set(value: number): void {
    if (Number.isFinite(Number(value))) this.value = Number(value);
  }

  change({ value, total, ...others }: Changes): void {
    if (value !== undefined) this.set(value);
    const given = { ...others, total: knownTotal(total) };
    const changes: Changes = Object.fromEntries(Object.entries(given).filter(([, field]) => field !== undefined));
    if (changes.bar) changes.bar = { ...this.fields.bar, ...changes.bar };
    this.fields = { ...this.fields, ...changes };
    this.unsent = { ...this.unsent, ...changes };
  }

  async flush(): Promise<void> {
    const { id, value, unsent } = this;
    if (id === undefined || (unsent === undefined && value === this.sentValue)) return;
    this.unsent = undefined;
    try {
      warnOfIgnored(await this.call("task.update", { task: id, ...unsent, value }));
      this.sentValue = value;
    } catch (error) {
      this.unsent = { ...unsent, ...(this.unsent as Changes | undefined) };
      throw error;
    }
  }

  /** Draws it as it is now, without waiting for a tick. */
  show(): Promise<void> {
    const attempt = async (): Promise<void> => {
      await this.start();
      await Promise.all([this.flush(), this.draw(true)]);
    };
    return this.area.enqueue(() => retried(attempt));
  }

  /** A failure to start only costs the row. If it lasts, `end` reports it. */
  onConnected(): void {
    this.area.enqueue(async () => this.isEnding || retried(() => this.start())).catch(ignore);
  }

  onLost(): void {
    if (this.id === undefined) return;
    this.forgetId();
    this.area.erase();
    this.area.remove(this);
    this.onConnected();
  }

  /**
   * Ends tasks of one session and output together. `ending` is asked for once they have started. Resolves to false if
   * there was no daemon to draw what should have been kept.
   */
  static end(given: readonly DaemonTask[], ending: () => Ending): Promise<boolean> {
    const tasks = given.filter((task) => !task.isEnding && !task.isGone);
    const [first] = tasks;
    if (!first) return Promise.resolve(given[0]?.area.enqueue(async () => true) ?? true);
    for (const task of tasks) task.isEnding = true;
    return first.area.enqueue(async () => {
      try {
        await retried(() => first.endWith(tasks, ending));
        return true;
      } catch (error) {
        await Promise.allSettled(tasks.map(({ id }) => id && first.call("task.end", { task: id })));
        if (first.isGone) return true;
        first.area.erase();
        if (!isUnavailable(error)) throw error;
        if (ending().keep) warnUndrawn(error);
        return false;
      } finally {
        for (const task of tasks) task.letGo();
      }
    });
  }

  private async endWith(tasks: DaemonTask[], ending: () => Ending): Promise<void> {
    for (const task of tasks) await task.start();
    await Promise.all(tasks.map((task) => task.flush()));
    if (this.isGone) return;
    const ids = tasks.map(({ id }) => id).filter((id) => id !== undefined);
    if (ids.length < tasks.length)
      throw new GessoError(ErrorCode.Disconnected, "The connection to the daemon was lost");
    const { output } = await this.call("task.end", { task: ids, ...ending() });
    if (!this.isGone) this.area.write(this.output, output);
  }

  /** Always on the main connection, since a task belongs to the one that started it. */
  private call<M extends "task.update" | "task.draw" | "task.end">(method: M, params: Params<M>): Promise<Result<M>> {
    return this.session.connection.request(method, () => params) as Promise<Result<M>>;
  }

  private get profile(): Profile {
    return { ...this.session.profileFor(this.output), ...this.fields.profile };
  }

  private async start(): Promise<void> {
    if (this.id !== undefined || this.isGone) return;
    const { session, area } = this;
    const params = (): Params<"task.start"> => {
      this.sentValue = this.value;
      this.unsent = undefined;
      const place = { session: session.id, terminal: area.terminal, parent: this.parent?.id };
      return { ...this.fields, ...place, value: this.value, profile: this.profile };
    };
    const started = (await session.connection.request("task.start", params)) as Result<"task.start">;
    const { task, output, isLive } = started;
    warnOfIgnored(started);
    if (this.isGone) return;
    if (!session.connection.isConnected)
      throw new GessoError(ErrorCode.Disconnected, "The connection to the daemon was lost");
    this.id = task;
    this.isLive = isLive;
    session.connection.tickListeners.set(task, this.onTick);
    if (isLive) area.add(this);
    // A log has said once that it started, whatever has become of the daemon since.
    if (isLive) area.writeFrame(this.output, output);
    else if (!this.hasStarted) area.write(this.output, output);
    this.hasStarted = true;
    // A tick may have come before its id was known, and the daemon sends no other until that is answered.
    if (isLive) this.onTick();
  }

  private readonly onTick = (): void => {
    if (this.isDrawWaiting) return;
    this.isDrawWaiting = true;
    this.area
      .drained()
      .then(() => this.area.enqueue(() => this.draw()))
      .catch(ignore);
  };

  /** A tick names one task, and stands for all that this connection has on the terminal. */
  private async draw(now?: true): Promise<void> {
    if (!now) this.isDrawWaiting = false;
    const { id, area, session } = this;
    if (id === undefined) return;
    for (const row of this.isLive ? area.rows : [this]) row.flush().catch(ignore);
    const profile = { columns: session.profile?.columns, rows: session.profile?.rows, ...this.profile };
    const { output } = await this.call("task.draw", { task: id, profile, now });
    if (this.id === id) area.writeFrame(this.output, output);
  }

  /** Its session is closing, which ends it in the daemon. */
  private readonly abandon = (): void => {
    if (this.area.rows.has(this)) this.area.erase();
    this.letGo();
  };

  private forgetId(): void {
    if (this.id !== undefined) this.session.connection.tickListeners.delete(this.id);
    this.id = undefined;
  }

  private letGo(): void {
    this.isGone = true;
    this.forgetId();
    this.area.remove(this);
    this.session.closeListeners.delete(this.abandon);
    this.session.connection.watchers.delete(this);
  }
}
