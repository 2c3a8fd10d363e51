import { Arguments, UsageError } from "../../../protocol/commands/arguments.js";
import { readText, type TextKind } from "../../../protocol/commands/encodings.js";
import { isStdin, jsonText, nameOf, warning } from "../../../protocol/commands/output.js";
import { isShellFunction } from "../../../protocol/commands/parse.js";
import type { CommandName, FlagsOf } from "../../../protocol/commands/table.js";
import type { MethodName, Params, Result } from "../../../protocol/methods/index.js";
import type { Diagnostic, Markup } from "../../../protocol/schemas/markup.js";
import { isObject } from "../../../protocol/validate/explain.js";
import { inTermsOfFlags } from "./errors.js";
import type { CommandHost, CommandStatus, Request, Stream } from "./host.js";

/** A run of the command of that name, with the flags that it declares. */
export type InvocationOf<Name extends CommandName> = Invocation<FlagsOf<Name>, Name>;

/** Resolves to the status, if it is not 0. */
export type Handler<Name extends CommandName> = (
  cli: InvocationOf<Name>,
) => Promise<CommandStatus | undefined> | Promise<void>;

const MOST_WARNINGS = 100;

/**
 * One run of a command: its flags and operands, its input and output, and the calls that it makes.
 * A function that commands share states the flags that it reads, as in `Invocation<{ width: string }>`.
 */
export class Invocation<Values = object, Name extends CommandName = CommandName> extends Arguments<Values> {
  declare readonly name: Name;
  /** Where the text that is being read starts in the whole input, for the positions in warnings. */
  offset = 0;
  private warnings = 0;
  private lastWarning = "";

  constructor(
    { name, command, flags, operands, operandsBeforeDashes }: Arguments,
    readonly request: Request,
    readonly host: CommandHost,
  ) {
    super(name, command, flags, operands, operandsBeforeDashes);
  }

  /** An empty variable is as one that is not set. */
  variable(name: string): string | undefined {
    return this.request.env?.[name] || undefined;
  }

  get theme(): string | undefined {
    return this.unchecked.string("theme") || this.variable("GESSO_THEME");
  }

  get markup(): { markup: Markup | undefined; strict: boolean | undefined } {
    return { markup: this.unchecked.string("markup") as Markup | undefined, strict: this.unchecked.switch("strict") };
  }

  /** Of text that is read in the command's markup. */
  get textKind(): TextKind {
    const dialect = this.unchecked.string("markup") ?? (/^(gesso_)?print$/.test(this.name) ? "tags" : "ansi");
    return dialect === "ansi" ? "output" : "document";
  }

  get seed(): string | number | undefined {
    const seed = this.unchecked.string("seed");
    return seed !== undefined && /^-?\d{1,15}$/.test(seed) ? Number(seed) : seed;
  }

  /** A command that waited on the keyboard without being told to would seem to hang. */
  refuseTypedInput(file: string | undefined): void {
    if (file === undefined && this.request.stdinTty && !isShellFunction(this.name))
      throw new UsageError("no input: give it as an argument, or pipe it in");
  }

  async read(file: string | undefined, kind?: TextKind): Promise<string> {
    this.refuseTypedInput(file);
    return readText(
      await this.host.readWhole(isStdin(file) ? "-" : file),
      nameOf(file),
      this.unchecked.string("encoding"),
      kind,
    );
  }

  /** A file as content: the newline that ends it is not a line of its own. */
  async readContent(file: string | undefined, kind = this.textKind): Promise<string> {
    return (await this.read(file, kind)).replace(/\n$/, "");
  }

  /** The operands, one a line; or else stdin. */
  async text(kind?: TextKind): Promise<string> {
    return this.operands.length > 0 ? this.operands.join("\n") : this.readContent(undefined, kind);
  }

  async write(text: string, stream: Stream = "stdout"): Promise<void> {
    if (text !== "") await this.host.write(stream, text);
  }

  writeJson(value: unknown): Promise<void> {
    return this.write(jsonText(value, isShellFunction(this.name) ? 0 : 2));
  }

  async warn(message: string | undefined): Promise<void> {
    // Each part of a long table would say the same.
    if (!message || message === this.lastWarning) return;
    this.lastWarning = message;
    if (++this.warnings <= MOST_WARNINGS) await this.write(warning(message), "stderr");
  }

  /** Prints a result as JSON if that was asked for, and otherwise as `lines`. */
  report(result: unknown, lines: string[]): Promise<void> {
    return this.unchecked.switch("json")
      ? this.writeJson(result)
      : this.write(lines.map((line) => `${line}\n`).join(""));
  }

  /** Leaves the result's diagnostics unreported. */
  async callQuietly<M extends MethodName>(method: M, params: Params<M>): Promise<Result<M>> {
    try {
      return (await this.host.call(method, withoutUndefined(params))) as Result<M>;
    } catch (error) {
      throw inTermsOfFlags(error, params, this.flags);
    }
  }

  async call<M extends MethodName>(method: M, params: Params<M>): Promise<Result<M>> {
    const result = await this.callQuietly(method, params);
    for (const { message, start, hiddenColumns, ignored } of (result as { diagnostics?: Diagnostic[] }).diagnostics ??
      []) {
      if (ignored) await this.warn(message);
      else if (hiddenColumns === undefined) await this.warn(`at ${Math.max(0, this.offset + start)}: ${message}`);
      else await this.warn(this.name === "table" ? `${message}; see --records, --select or --no-wrap` : message);
    }
    return result;
  }
}

/** The engine takes params as JSON gives them, with no key undefined. Commands leave such keys only near the top. */
function withoutUndefined(value: unknown, levels = 3): unknown {
  if (!isObject(value) || levels === 0) return value;
  const kept = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(kept.map(([key, item]) => [key, withoutUndefined(item, levels - 1)]));
}
