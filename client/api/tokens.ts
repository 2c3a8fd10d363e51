// Fills a template's custom tokens from the program's callbacks.
import type { Token } from "../../protocol/schemas/markup.js";

/** By a custom token's name. Each gets the token's argument, or "", and may return undefined to decline it. */
export type TokenCallbacks = Record<string, (argument: string) => string | number | undefined>;

/** Every string in a node, since any of them may be markup. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

export function evaluateTokens(found: readonly Token[], callbacks: TokenCallbacks): Record<string, string | number> {
  const vars = new Map<string, string | number>();
  for (const { kind, name, argument } of found) {
    // fx's tokens have no case.
    const known = [name, ...(name.length > 1 ? [name.toLowerCase()] : [])].find((key) => Object.hasOwn(callbacks, key));
    const key = argument === undefined ? name : `${name}:${argument}`;
    const text =
      kind === "custom" && known !== undefined && !vars.has(key) ? callbacks[known]?.(argument ?? "") : undefined;
    if (text !== undefined) vars.set(key, text);
  }
  return Object.fromEntries(vars);
}
