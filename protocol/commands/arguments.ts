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

/** Splits at commas, except inside a colour such as rgb(1, 2, 3). */
export function toList(text: string): string[] {
  return text.split(/,(?![^(]{0,200}\))/).map((item) => item.trim());
}

/** For code that serves every command, or whose flags are declared as it runs, as gum's are. */
type AnyFlags = Record<string, string | boolean>;

/** The names of the flags that give a `Kind` of value. */
type NameOf<Values, Kind> = {
  [Name in keyof Values]-?: Extract<Values[Name], Kind> extends never ? never : Name;
}[keyof Values] &
  keyof Values &
  string;

/**
 * A command line that has been parsed. `Values` says what each flag gives, as in `{ width: string; trim: boolean }`.
 *
 * The methods take their types from `this` and not from `Values`, so that a command with many flags can be passed to
 * a function that asks for a few.
 */
export class Arguments<Values = AnyFlags> {
  /** Only a type: it has no value. */
  declare readonly flagTypes: Values;

  constructor(
    readonly name: CommandName,
    readonly command: Command,
    readonly flags: ReadonlyMap<string, GivenFlag>,
    readonly operands: string[],
    /** Undefined if there was no `--`. */
    readonly operandsBeforeDashes?: number,
  ) {}

  /** For flags that only some commands have. The compiler does not check their names. */
  protected get unchecked(): Arguments {
    return this as Arguments<unknown> as Arguments;
  }

  has<V>(this: Arguments<V>, name: keyof V & string): boolean {
    return this.flags.has(name);
  }

  /** The flag as the user wrote it, for a message. */
  typed<V>(this: Arguments<V>, name: keyof V & string): string {
    return this.flags.get(name)?.typed ?? `--${name}`;
  }

  /** The method that is called checks the value, and names the choices if it is wrong. */
  string<V, Name extends NameOf<V, string>>(this: Arguments<V>, name: Name): Extract<V[Name], string> | undefined {
    const value = this.flags.get(name)?.value;
    return typeof value === "string" ? (value as Extract<V[Name], string>) : undefined;
  }

  /** For a value that no method will see. `variable` is what stands in when the flag is not given. */
  choice<V, Name extends NameOf<V, string>>(
    this: Arguments<V>,
    name: Name,
    variable?: [name: string, value: string | undefined],
  ): Extract<V[Name], string> | undefined {
    const value = this.unchecked.string(name) ?? (variable?.[1] || undefined);
    const choices = this.command.flags[name]?.choices;
    if (value === undefined || !choices || choices.includes(value))
      return value as Extract<V[Name], string> | undefined;
    const source = this.flags.get(name)?.typed ?? variable?.[0];
    throw new UsageError(`${source} needs one of ${choices.join(", ")}, got ${quoted(value)}`);
  }

  switch<V>(this: Arguments<V>, name: NameOf<V, boolean>): boolean | undefined {
    const value = this.flags.get(name)?.value;
    if (typeof value !== "string") return value;
    throw new UsageError(`${this.typed(name)} takes only true or false, got ${quoted(value)}`);
  }

  number<V>(this: Arguments<V>, name: NameOf<V, string>): number | undefined {
    const text = this.string(name);
    return text === undefined ? undefined : toNumber(text, this.typed(name));
  }

  /** In ms; 0 is none. */
  duration<V>(this: Arguments<V>, name: NameOf<V, string>): number {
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
  numberOr<V, Name extends NameOf<V, string>>(
    this: Arguments<V>,
    name: Name,
  ): number | Extract<V[Name], string> | undefined {
    const text = this.string(name);
    return text !== undefined && /^[\d.]+$/.test(text) ? Number(text) : text;
  }

  list<V>(this: Arguments<V>, name: NameOf<V, string>): string[] | undefined {
    const text = this.string(name);
    return text === undefined ? undefined : toList(text);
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
    const given = this.unchecked.string("profile");
    const columns = this.unchecked.number("columns") ?? (this.unchecked.switch("no-wrap") ? 0 : undefined);
    let profile: Profile = {};
    try {
      if (given !== undefined) profile = given.startsWith("{") ? JSON.parse(given) : { color: given };
    } catch {
      throw new UsageError("--profile needs a colour depth such as ansi256, or valid JSON");
    }
    return columns === undefined ? profile : { ...profile, columns };
  }
}
