// Runs one prompt: sends keys to the daemon and writes what it draws, until there is an answer.
import type { Params, Result } from "../../protocol/methods/index.js";
import type { FormValue } from "../../protocol/schemas/prompts/form.js";
import { ErrorCode, GessoError } from "../connection/errors.js";
import type { FilterFeed, FilterUpdate } from "./filter-feed.js";
import { retried } from "./frame-writer.js";
import { warnOfIgnored } from "./ignored.js";
import { type Checks, checkSendable, defaultAnswer, isOwnTerminal, isUnattended, refusalIn } from "./prompt-answer.js";
import { PromptTerminal, type Streams } from "./prompt-terminal.js";
import type { Session } from "./session.js";

type Fields = Params<"prompt.open">;
type Step = Result<"prompt.input">;
/** With an `update`, it goes to prompt.update, which stands for an empty text. */
type Input = Omit<Params<"prompt.input">, "prompt"> & { update?: FilterUpdate | undefined };

/** Past this many reads, a prompt does not outlive its daemon. */
const MOST_REMEMBERED = 10_000;

const isRedraw = (input: Input | undefined): boolean =>
  input?.text === "" && input.error === undefined && !input.update;

const refusesTerminal = (error: unknown): boolean =>
  error instanceof GessoError && error.code === ErrorCode.InvalidParams && error.message.includes("terminal");

/** A prompt in the daemon. If that is lost, a new one is given the same keys, and so comes to the same screen. */
class DaemonPrompt {
  /** What the daemon said of its fields. */
  diagnostics: Step["diagnostics"];
  private id = "";
  private readonly inputs: Input[] = [];
  private reads = 0;

  constructor(
    private readonly session: Session,
    private readonly fields: Fields,
  ) {}

  async open(): Promise<Step> {
    const open = (fields: Fields): Promise<Result<"prompt.open">> =>
      retried(() => this.session.call("prompt.open", fields));
    const { prompt, ...step } = await open(this.fields).catch((error) => {
      // An older daemon has no live areas.
      if (!refusesTerminal(error)) throw error;
      const { terminal: _terminal, ...fields } = this.fields;
      return open(fields);
    });
    this.id = prompt;
    this.diagnostics = step.diagnostics;
    return step;
  }

  async send(input: Input): Promise<Step> {
    const step = await this.lasting(() => this.call(input));
    if (this.reads < MOST_REMEMBERED) this.remember(input);
    return step;
  }

  /** Closes it on an answer that has been checked, which a lost daemon must not take with it. */
  async accept(): Promise<string> {
    const output = await this.lasting(() => this.close());
    if (output !== "" || this.reads >= MOST_REMEMBERED) return output;
    // A daemon gives nothing for a prompt that it never had, which would leave the question on the screen.
    await this.reopen();
    return this.close();
  }

  private call({ update, ...params }: Input): Promise<Step> {
    return update
      ? this.session.call("prompt.update", { prompt: this.id, ...update, profile: params.profile })
      : this.session.call("prompt.input", { prompt: this.id, ...params });
  }

  private async reopen(): Promise<void> {
    await this.open();
    for (const earlier of this.inputs) await this.call(earlier);
  }

  private lasting<T>(work: () => Promise<T>): Promise<T> {
    return work().catch((error) =>
      retried(async () => {
        const isLost =
          error instanceof GessoError && [ErrorCode.Disconnected, ErrorCode.NotFound].includes(error.code as never);
        if (!isLost || this.session.isClosed || this.reads >= MOST_REMEMBERED) throw error;
        await this.reopen();
        return work();
      }),
    );
  }

  /** Of redraws in a row one is enough. That one is needed, since it may be what made a lone ESC a key. */
  private remember(input: Input): void {
    if (!isRedraw(input)) this.reads++;
    else if (isRedraw(this.inputs.at(-1))) this.inputs.pop();
    this.inputs.push(input);
  }

  async close(): Promise<string> {
    return (await this.session.call("prompt.close", { prompt: this.id })).output;
  }
}

/** Resolves to the answer, or to undefined if the prompt is cancelled or its input ends. */
export async function ask<T>(
  session: Session,
  fields: Fields,
  { signal, ...streams }: Streams,
  read: (value: unknown) => T,
  checks: Checks<T>,
  feed?: Pick<FilterFeed, "start" | "follow" | "takeUpdate" | "close" | "defaults">,
): Promise<T | undefined> {
  checkSendable(fields);
  const isOwn = isOwnTerminal(session, streams);
  if (fields.defaults ?? (isOwn && isUnattended())) {
    if (signal?.aborted) return undefined;
    return defaultAnswer(session, { ...fields, ...(await feed?.defaults()) }, streams, read, checks);
  }
  const advice = isOwn ? "; set GESSO_DEFAULTS=1 to accept the default answer" : "";
  const terminal = new PromptTerminal(session, streams, fields.profile, advice);
  const { area, keyboard, output } = terminal;
  const daemonPrompt = new DaemonPrompt(session, {
    ...fields,
    terminal: area.terminal,
    check: checks.answer !== undefined,
    profile: terminal.profile,
  });
  const finish = async (closing: Promise<string>): Promise<void> =>
    void (await keyboard.after({ output: await terminal.answerTo(closing), done: true }));
  const refusalOf = async ({ field, value }: Step): Promise<string | undefined> =>
    refusalIn(await (field === undefined ? checks.answer?.(read(value)) : checks.field?.(field, value as FormValue)));
  signal?.addEventListener("abort", keyboard.end);
  if (signal?.aborted) keyboard.end();
  let step: Step | undefined;
  try {
    step = await terminal.answerTo(daemonPrompt.open());
    feed?.start(keyboard.redraw);
    for (
      let early = ((fields.kind === "confirm" || fields.more) && keyboard.hasTypedAhead()) || undefined;
      !step.done;
      early = (early && !step.done && !step.pending && keyboard.hasTypedAhead()) || undefined
    ) {
      keyboard.putBack(step.rest);
      if (step.pending) output.write(step.output);
      else feed?.follow(step.current);
      const error: string | undefined = step.pending ? await refusalOf(step) : undefined;
      if (step.pending && step.field === undefined && error === undefined) {
        await finish(daemonPrompt.accept());
        return read(step.value);
      }
      const text: string | undefined = step.pending ? "" : await keyboard.after(step);
      if (text === undefined) {
        await finish(daemonPrompt.close());
        return undefined;
      }
      step = await terminal.answerTo(
        daemonPrompt.send({
          text,
          early,
          update: text === "" && !step.pending ? feed?.takeUpdate() : undefined,
          error: error?.slice(0, 1000),
          profile: text === "" ? terminal.profile : undefined,
        }),
      );
    }
    keyboard.putBack(step.rest);
    await keyboard.after(step);
    return step.cancelled ? undefined : read(step.value);
  } catch (error) {
    if (step && !signal?.aborted)
      await terminal.answerTo(daemonPrompt.close()).then(
        (erasure) => erasure && keyboard.after({ output: erasure, done: true }),
        () => undefined,
      );
    if (session.isClosed || signal?.aborted || terminal.hasGivenUp) return undefined;
    throw error;
  } finally {
    feed?.close();
    signal?.removeEventListener("abort", keyboard.end);
    // Any sooner, a warning would land on the prompt.
    warnOfIgnored(daemonPrompt);
    await terminal.release(step?.interrupted);
  }
}
