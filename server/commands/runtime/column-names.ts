import { UsageError } from "../../../protocol/commands/arguments.js";
import { quoted } from "../../../protocol/errors.js";
import { didYouMean } from "../../../protocol/validate/suggest.js";
import type { Invocation } from "./invocation.js";

/** Each chosen column's place in the file: by name, by name in any case, or by number. */
export function columnsNamed(
  cli: Invocation<{ select: string; x?: string }>,
  flag: "select" | "x",
  headers: string[],
  columns: number,
): number[] | undefined {
  return cli.list(flag)?.map((name) => {
    const exact = headers.indexOf(name);
    const named = exact >= 0 ? exact : headers.findIndex((header) => header.toLowerCase() === name.toLowerCase());
    if (named >= 0) return named;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= columns) return Number(name) - 1;
    const hint = didYouMean(name, headers) || `; give a header, or a number from 1 to ${columns}`;
    throw new UsageError(`${cli.typed(flag)}: there is no column ${quoted(name)}${hint}`);
  });
}
