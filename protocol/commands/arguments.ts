import { quoted } from "../errors.js";
import type { Profile } from "../schemas/context.js";
import type { Flag } from "./flags.js";
import type { Command, CommandName } from "./table.js";

/** A mistake in the command line, as opposed to a failure in carrying it out. */
export class UsageError extends Error {}

export interface GivenFlag {
  flag: Flag;
  /** As the user wrote it, such as -w. */
  typed: string;
  value: string | boolean;
}

const MS_PER_UNIT: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, "": 1000 };

export function toNumber(text: string, name: string): number {
  const number = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(number)) throw new UsageError(`${name} needs a number, got ${quoted(text)}`);
  return number;
}

/** A command line that has been parsed. */
export class Arguments {
  constructor(
    readonly name: CommandName,
    readonly command: Command,
    readonly flags: ReadonlyMap<string, GivenFlag>,
    readonly operands: string[],
  ) {}

  typed(name: string): string {
    return this.flags.get(name)?.typed ?? `--${name}`;
  }

  /** The method that is called checks the value, and names the choices if it is wrong. */
  string<T extends string = string>(name: string): T | undefined {
    const value = this.flags.get(name)?.value;
    return typeof value === "string" ? (value as T) : undefined;
  }

  /** For a value that no method will see. `variable` is what stands in when the flag is not given. */
  choice<T extends string>(name: string, variable?: [name: string, value: string | undefined]): T | undefined {
    const value = this.string<T>(name) ?? ((variable?.[1] || undefined) as T | undefined);
    const choices = this.command.flags[name]?.choices;
    if (value === undefined || !choices || choices.includes(value)) return value;
    const source = this.flags.get(name)?.typed ?? variable?.[0];
    throw new UsageError(`${source} needs one of ${choices.join(", ")}, got ${quoted(value)}`);
  }

  switch(name: string): boolean | undefined {
    const value = this.flags.get(name)?.value;
    if (typeof value !== "string") return value;
    throw new UsageError(`${this.typed(name)} takes no value but true or false, got ${quoted(value)}`);
  }

  number(name: string): number | undefined {
    const text = this.string(name);
    return text === undefined ? undefined : toNumber(text, this.typed(name));
  }

  /** In ms; 0 is none. */
  duration(name: string): number {
    const given = this.string(name) ?? "0";
    const parts = [...given.matchAll(/(\d+(?:\.\d+)?)(ms|s|m|h|)/g)];
    if (parts.map(([part]) => part).join("") !== given)
      throw new UsageError(`${this.typed(name)} needs a time such as 30s or 1m30s, got ${quoted(given)}`);
    const ms = parts.reduce(
      (total, [, amount, unit = ""]) => total + Number(amount) * (MS_PER_UNIT[unit] as number),
      0,
    );
    return Math.min(Math.ceil(ms), 2 ** 31 - 1);
  }

  /** A number if it looks like one, else a word such as `fill`, `50%` or `center`. */
  numberOr<T extends string>(name: string): number | T | undefined {
    const text = this.string<T>(name);
    return text !== undefined && /^[\d.]+$/.test(text) ? Number(text) : text;
  }

  /** Split at commas, except inside a colour such as rgb(1, 2, 3). */
  list(name: string): string[] | undefined {
    return this.string(name)
      ?.split(/,(?![^(]{0,200}\))/)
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

  /** The profile fields that --profile and --columns set. */
  get explicitProfile(): Profile {
    const given = this.string("profile");
    const columns = this.number("columns") ?? (this.switch("no-wrap") ? 0 : undefined);
    let profile: Profile = {};
    try {
      if (given !== undefined) profile = given.startsWith("{") ? JSON.parse(given) : { color: given };
    } catch {
      throw new UsageError("--profile is neither a name nor valid JSON");
    }
    return columns === undefined ? profile : { ...profile, columns };
  }
}
