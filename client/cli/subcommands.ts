import { quoted } from "../../protocol/errors.js";
import { didYouMean } from "../../protocol/suggest.js";
import type { Invocation } from "../../server/commands/invocation.js";
import { type Command, type Flags, UsageError } from "./command.js";

export type Subcommands = Record<
  string,
  [usage: string, run: (cli: Invocation) => Promise<number | undefined> | Promise<void>]
>;

/** A command whose first operand says what to do. */
export function withSubcommands(subcommands: Subcommands, flags: Flags): Command {
  const names = Object.keys(subcommands);
  return {
    usage: `ACTION [options]\n\n${names.map((name) => `  ${name} ${subcommands[name]?.[0]}`.trimEnd()).join("\n")}`,
    flags,
    run(cli) {
      const name = cli.operands.shift() ?? "";
      const run = Object.hasOwn(subcommands, name) ? subcommands[name]?.[1] : undefined;
      if (run) return run(cli);
      throw new UsageError(
        `expected one of ${names.join(", ")}${name && `, got ${quoted(name)}${didYouMean(name, names)}`}`,
      );
    },
  };
}

export function seedOf(cli: Invocation): string | number | undefined {
  const seed = cli.string("seed");
  return seed !== undefined && /^-?\d{1,15}$/.test(seed) ? Number(seed) : seed;
}
