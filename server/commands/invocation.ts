import { isatty } from "node:tty";
import { UsageError } from "../../client/cli/command.js";
import { warn, write, writeJson, writeLine } from "../../client/cli/output.js";
import { openRpc, type Rpc } from "../../client/cli/rpc.js";
import type { DialOptions } from "../../client/dial.js";
import { terminalProfile } from "../../client/terminal.js";
import { quoted } from "../../protocol/errors.js";
import type { MethodName, Params, Result } from "../../protocol/methods/index.js";
import type { ContextParams, Profile } from "../../protocol/schemas/context.js";
import type { Diagnostic, Markup } from "../../protocol/schemas/markup.js";

export type Values = Record<string, string | boolean | undefined>;

/** Asking the terminal for its background takes a round trip and may swallow typed keys, so it is done only for these. */
const NEEDS_BACKGROUND = /"light"|auto|minContrast/;

/** One run of a command: its flags and operands, and the calls that it makes. */
export class Invocation {
  private rpc: Promise<Rpc> | undefined;
  private background: Promise<string | undefined> | undefined;

  constructor(
    private readonly values: Values,
    readonly operands: string[],
  ) {}

  /** The daemon checks the value, and names the choices if it is wrong. */
  string<T extends string = string>(name: string): T | undefined {
    const value = this.values[name];
    return typeof value === "string" ? (value as T) : undefined;
  }

  switch(name: string): boolean | undefined {
    const value = this.values[name];
    return typeof value === "boolean" ? value : undefined;
  }

  number(name: string): number | undefined {
    const text = this.string(name);
    return text === undefined ? undefined : toNumber(text, `--${name}`);
  }

  /** A number if it looks like one, else a word such as `fill`, `50%` or `center`. */
  numberOr<T extends string>(name: string): number | T | undefined {
    const text = this.string<T>(name);
    return text !== undefined && /^[\d.]+$/.test(text) ? Number(text) : text;
  }

  /** Split at commas, except inside a colour such as rgb(1, 2, 3). */
  list(name: string): string[] | undefined {
    return this.string(name)
      ?.split(/,(?![^(]*\))/)
      .map((item) => item.trim());
  }

  operand(index: number, name: string): string {
    const operand = this.operands[index];
    if (operand === undefined) throw new UsageError(`${name} is missing`);
    return operand;
  }

  /** For a command that takes one file, or stdin. */
  file(index = 0): string | undefined {
    const extra = this.operands[index + 1];
    if (extra !== undefined) throw new UsageError(`unexpected argument ${quoted(extra)}`);
    return this.operands[index];
  }

  async read(file: string | undefined): Promise<string> {
    return (await import("../../client/cli/input.js")).readText(file, this.string("encoding"));
  }

  /** A file as content: the newline that ends it is not a line of its own. */
  async readContent(file: string | undefined): Promise<string> {
    return (await this.read(file)).replace(/\n$/, "");
  }

  /** The operands, one a line; or else stdin. */
  async text(): Promise<string> {
    return this.operands.length > 0 ? this.operands.join("\n") : this.readContent(undefined);
  }

  get dialOptions(): DialOptions {
    return { socket: this.string("socket"), tcp: this.string("tcp") };
  }

  get theme(): string | undefined {
    return this.string("theme") || process.env.GESSO_THEME || undefined;
  }

  /** The profile fields that the command line sets. */
  get explicitProfile(): Profile {
    const given = this.string("profile");
    const columns = this.number("columns");
    let profile: Profile = {};
    try {
      if (given !== undefined) profile = given.startsWith("{") ? JSON.parse(given) : { color: given };
    } catch {
      throw new UsageError("--profile is neither a name nor valid JSON");
    }
    return columns === undefined ? profile : { ...profile, columns };
  }

  /** The session, theme and profile for output that goes to stdout. A picture or page goes to no terminal. */
  async context(params: object = {}, isPicture = false): Promise<ContextParams> {
    const session = this.string("session") || process.env.GESSO_SESSION || undefined;
    const isTerminal = !isPicture && isatty(1);
    const profile = { ...(!isPicture && terminalProfile(isTerminal ? process.stdout : {})), ...this.explicitProfile };
    if (isTerminal && !profile.background && NEEDS_BACKGROUND.test(JSON.stringify([params, this.values]))) {
      this.background ??= import("../../client/background.js").then(({ queryBackground }) => queryBackground());
      profile.background = await this.background;
    }
    if (session) await this.call("session.open", { name: session });
    return { session, theme: this.theme, profile };
  }

  get markup(): { markup: Markup | undefined; strict: boolean | undefined } {
    return { markup: this.string<Markup & string>("markup"), strict: this.switch("strict") };
  }

  connection(options?: DialOptions): Promise<Rpc> {
    this.rpc ??= openRpc({ ...this.dialOptions, ...options });
    return this.rpc;
  }

  async call<M extends MethodName>(method: M, params: Params<M>): Promise<Result<M>> {
    const result = (await (await this.connection()).call(method, params)) as Result<M> & { diagnostics?: Diagnostic[] };
    for (const { message, start } of method === "markup.check" ? [] : (result.diagnostics ?? []))
      warn(`at ${start}: ${message}`);
    return result;
  }

  /** The params of a render, with this command's flags laid over them. */
  async renderParams(given: Params<"render">): Promise<Params<"render">> {
    const { markup = given.markup, strict = given.strict } = this.markup;
    const format = this.string<"ansi">("format") ?? given.format;
    const context = await this.context(given, format !== undefined && format !== "ansi" && format !== "plain");
    const profile = { ...context.profile, ...given.profile, ...this.explicitProfile };
    const theme = this.string("theme") ?? given.theme ?? context.theme;
    return { ...given, markup, strict, format, session: given.session ?? context.session, profile, theme };
  }

  async show(given: Params<"render">, end = "\n"): Promise<void> {
    const { output, diagnostics: _reported, ...rest } = await this.call("render", await this.renderParams(given));
    if (output === undefined) writeJson(rest);
    else write(output + end);
  }

  /** Prints a result as JSON if that was asked for, and otherwise as `lines`. */
  report(result: unknown, lines: string[]): void {
    if (this.switch("json")) writeJson(result);
    else if (lines.length > 0) writeLine(lines.join("\n"));
  }

  async disconnect(): Promise<void> {
    const rpc = await this.rpc?.catch(() => undefined);
    this.rpc = undefined;
    rpc?.close();
  }
}

export function toNumber(text: string, name: string): number {
  const number = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(number)) throw new UsageError(`${name} needs a number, got ${quoted(text)}`);
  return number;
}
