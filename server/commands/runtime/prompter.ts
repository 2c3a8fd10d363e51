import { toNumber, UsageError } from "../../../protocol/commands/arguments.js";
import type { PromptFlags } from "../../../protocol/commands/prompts.js";
import { messageOf } from "../../../protocol/errors.js";
import type { Params, Result } from "../../../protocol/methods/index.js";
import { FEEDS_MENUS, meansDefaults, type Question, TERMINAL_NAME } from "../../../protocol/names.js";
import type { Profile } from "../../../protocol/schemas/context.js";
import { profileOf, sessionOf } from "./drawing.js";
import type { Invocation } from "./invocation.js";
import type { MenuFeed } from "./menu-feed.js";

type Fields = Params<"prompt.open">;
type Step = Result<"prompt.input">;

const INTERRUPTED = 130;
const TIMED_OUT = 124;

/** Ends a command with a status, and with no message. */
export class Exit extends Error {
  constructor(readonly status: number | "local") {
    super();
  }
}

/** A client that cannot do it starts the gesso program, which can. That is found out before any input is taken. */
export function need(cli: Invocation, question: Question): void {
  if (!cli.request.answers?.includes(question)) throw new Exit("local");
}

export function stylesOf(cli: Invocation<{ styles: string }>): Fields["styles"] {
  try {
    return JSON.parse(cli.string("styles") ?? "{}");
  } catch {
    throw new UsageError("--styles is not valid JSON");
  }
}

/** A command's prompts, one after another, on its client's terminal. */
export class Prompter {
  readonly usesDefaults: boolean;
  private typedAhead = "";
  private readonly deadline: number;

  constructor(private readonly cli: Invocation<PromptFlags>) {
    this.usesDefaults = cli.switch("defaults") ?? meansDefaults(cli.variable("GESSO_DEFAULTS"));
    if (!this.usesDefaults) need(cli, "keys");
    this.deadline = performance.now() + (cli.duration("timeout") || Number.POSITIVE_INFINITY);
  }

  /** Whether the client can send items and previews while a prompt is open. */
  async canFeed(): Promise<boolean> {
    return !this.usesDefaults && (await this.cli.host.ask("terminal")) === FEEDS_MENUS;
  }

  /** The answer. A prompt that is cancelled ends the command. */
  async ask(own: Fields, feed?: MenuFeed): Promise<Step> {
    const { cli } = this;
    if (this.usesDefaults) return this.byDefault(own);
    if (!(await cli.host.ask("terminal")))
      throw new Error(
        `${cli.name} needs a terminal, and there is none; use --defaults or GESSO_DEFAULTS=1 to accept the default answer`,
      );
    const padding = cli
      .string("padding")
      ?.trim()
      .split(/[\s,]+/);
    // Its diagnostics name params that the user never typed.
    const { prompt, ...first } = await cli.callQuietly("prompt.open", {
      title: cli.string("title"),
      hints: cli.switch("hints"),
      style: padding && { padding: padding.map((side) => toNumber(side, "--padding")) },
      styles: stylesOf(cli),
      terminal: cli.variable(TERMINAL_NAME),
      session: await sessionOf(cli),
      theme: cli.theme,
      profile: await this.profile(),
      ...own,
    });
    let step: Step = first;
    try {
      if (own.kind === "confirm" || own.more) step = await this.withEarlyKeys(prompt, step);
      while (!step.done) step = await this.next(prompt, step, feed);
    } finally {
      // One in a named session would outlive the command.
      if (!step.done) cli.host.closePrompt(prompt);
    }
    await this.show({ output: step.output, done: true });
    this.typedAhead = step.rest ?? "";
    if (step.cancelled) throw new Exit(step.interrupted ? INTERRUPTED : 1);
    return step;
  }

  private async byDefault(own: Fields): Promise<Step> {
    const { cli } = this;
    const context = { session: await sessionOf(cli), theme: cli.theme, profile: await profileOf(cli) };
    const step = await cli.callQuietly("prompt.open", { ...own, ...context, defaults: true }).catch((error) => {
      const flag = own.kind === "choose" || own.kind === "filter" ? "selected" : "value";
      const canGiveOne = /has no default$/.test(messageOf(error)) && Object.hasOwn(cli.command.flags, flag);
      throw canGiveOne ? new Error(`${cli.name} has no default answer; set one with --${flag}`) : error;
    });
    await cli.write(step.output.replaceAll("\r\n", "\n"));
    return step;
  }

  private async profile(): Promise<Profile> {
    const { cli } = this;
    // A prompt cannot do without moving the cursor, so never is only no colour.
    const { color, ...profile } = await profileOf(cli, "stderr");
    const isBare = color === "none" && cli.explicitProfile.color === undefined && cli.variable("TERM") !== "dumb";
    return { ...profile, tty: true, ...(color && { color: isBare ? "mono" : color }) };
  }

  private show({ output, done, restore, suspend, wait, current }: Step, feed?: MenuFeed): Promise<string> {
    const step = { output, done, restore, suspend, wait };
    return feed ? feed.keysAfter(step, current) : this.cli.host.ask("keys", { step });
  }

  /** Reads what is waiting before the first step is shown. */
  private async withEarlyKeys(prompt: string, first: Step): Promise<Step> {
    const text = await this.show({ output: "", wait: 0 });
    if (text === "") return first;
    const step = await this.cli.call("prompt.input", { prompt, text, early: true });
    const both = { ...first, ...step, output: first.output + step.output };
    // A client gives them a line at a time.
    return step.done ? both : this.withEarlyKeys(prompt, both);
  }

  private async next(prompt: string, step: Step, feed: MenuFeed | undefined): Promise<Step> {
    const { cli, typedAhead } = this;
    const wait = typedAhead ? 0 : Math.min(step.wait ?? Number.POSITIVE_INFINITY, this.deadline - performance.now());
    this.typedAhead = "";
    const keys = await this.show(
      { ...step, wait: Number.isFinite(wait) ? Math.max(0, Math.ceil(wait)) : undefined },
      feed,
    );
    if (keys === "" && performance.now() >= this.deadline) {
      await this.show({ ...(await cli.call("prompt.close", { prompt })), done: true });
      throw new Exit(TIMED_OUT);
    }
    const text = typedAhead + keys;
    const profile = await this.profile();
    // Keys go first, since they were meant for what is on the screen.
    const update = text === "" ? feed?.takeUpdate() : undefined;
    if (update) return cli.call("prompt.update", { prompt, ...update, profile });
    return cli.call("prompt.input", { prompt, text, profile, error: text === "" ? feed?.takeNotice() : undefined });
  }
}
