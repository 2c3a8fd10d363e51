// A view in the daemon, and what it takes to make it again in another: its last saved state, and the calls since.
import type { Params, Result } from "../../protocol/methods/index.js";
import type { Profile } from "../../protocol/schemas/context.js";
import { ErrorCode, GessoError } from "../connection/errors.js";
import { retried } from "./frame-writer.js";
import type { Session } from "./session.js";

type Fields = Params<"prompt.open">;
type Step = Result<"prompt.input">;
export type Update = Pick<Params<"prompt.update">, "content" | "replace" | "append" | "focus">;
type Call = { method: "prompt.input"; params: { text: string } } | { method: "prompt.update"; params: Update };

/** In characters of JSON. A shorter log is not worth a save. */
const SHORTEST_LOG = 8 * 1024;
/** Keys that are held back put a save off, but only while the log grows by this much. */
const MOST_OVERDUE = 1024 * 1024;

/** A refused update may be NotFound too, as for a style. */
function isLost(error: unknown): boolean {
  if (!(error instanceof GessoError)) return false;
  if (error.code === ErrorCode.Disconnected) return true;
  return error.code === ErrorCode.NotFound && error.message.includes("No open prompt");
}

/** Its calls must not overlap, and what they are given must not change afterwards. */
export class DaemonView {
  private id = "";
  private log: Call[] = [];
  private logLength = 0;
  private savedLength: number;
  /** The terminal's size when the first key in the log was typed. */
  private typedAt: string | undefined;
  /** The daemon has keys that it has not acted on, which a save would leave out. */
  private holdsKeys = false;
  /** Making it again was begun, and not finished. */
  private isPartial = false;

  constructor(
    private readonly session: Session,
    private fields: Fields,
    private readonly terminal: { readonly profile: Profile | undefined },
    private readonly onReopened: () => void,
  ) {
    this.savedLength = JSON.stringify(fields).length;
  }

  async open(): Promise<Step> {
    const { prompt, ...step } = await retried(() =>
      this.session.call("prompt.open", { ...this.fields, profile: this.terminal.profile }),
    );
    this.id = prompt;
    return step;
  }

  async input(text: string, redraw: boolean): Promise<Step> {
    const profile = text === "" ? this.terminal.profile : undefined;
    const step = await this.lasting(() =>
      this.session.call("prompt.input", { prompt: this.id, text, profile, redraw: redraw || undefined }),
    );
    // After keys, a wait may be for the rest of a sequence. After none, it is only for the next look at the tasks.
    this.holdsKeys = step.wait === 0 || (step.wait !== undefined && text !== "");
    if (text !== "") this.typedAt ??= this.size;
    this.remember({ method: "prompt.input", params: { text } });
    return step;
  }

  async update(params: Update): Promise<string> {
    const { output } = await this.lasting(() => this.session.call("prompt.update", { ...params, prompt: this.id }));
    this.remember({ method: "prompt.update", params });
    return output;
  }

  /** A save costs about as much as the last one, so waiting for a log of that length keeps each call's share constant. */
  async saveIfDue(): Promise<void> {
    const excess = this.logLength - Math.max(this.savedLength, SHORTEST_LOG);
    // At another size, the same clicks and paging keys would do something else.
    const isResized = this.typedAt !== undefined && this.typedAt !== this.size;
    const isDue = this.holdsKeys ? excess > MOST_OVERDUE : excess > 0 || isResized;
    if (!isDue) return;
    // Without it the log still serves, and a lost daemon shows in the next call.
    const saved = await this.session.call("prompt.save", { prompt: this.id }).catch(() => undefined);
    if (!saved) return;
    this.fields = { ...this.fields, focus: undefined, ...saved };
    this.savedLength = JSON.stringify(saved).length;
    this.log = [];
    this.logLength = 0;
    this.typedAt = undefined;
  }

  /** Resolves to what erases it, or to "" if the daemon no longer has it. */
  async close(): Promise<string> {
    const closed = await this.session.call("prompt.close", { prompt: this.id }).catch(() => undefined);
    return closed?.output ?? "";
  }

  private get size(): string {
    const { columns, rows } = { ...this.session.profile, ...this.terminal.profile };
    return `${columns}x${rows}`;
  }

  private remember(call: Call): void {
    this.log.push(call);
    this.logLength += JSON.stringify(call).length;
  }

  private async lasting<T>(call: () => Promise<T>): Promise<T> {
    for (let tries = 3; ; tries--) {
      try {
        if (this.isPartial) await this.reopen();
        return await call();
      } catch (error) {
        if (!isLost(error) || this.session.isClosed) throw error;
        this.isPartial = true;
        if (tries === 0) throw error;
      }
    }
  }

  /** The terminal and the application have had these calls' outputs and events already. */
  private async reopen(): Promise<void> {
    // It may be that only a connection was lost.
    await this.close();
    await this.open();
    for (const { method, params } of this.log) await this.session.call(method, { ...params, prompt: this.id });
    this.isPartial = false;
    this.onReopened();
  }
}
