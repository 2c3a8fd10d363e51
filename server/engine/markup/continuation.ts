// Carries open styles from one piece of streamed markup to the next.

import type { DialectName } from "../../../protocol/names.js";
import type { Findings } from "./builder.js";

/** So that a stream which opens styles for ever still takes constant memory. */
const MOST_CARRIED = 64;

/**
 * In a dialect whose tags set and reset, the last of each, in order, leaves the style that all of them did:
 * {red} {bold} {@} {red} ends as {bold} {@} {red} does.
 */
function lastOfEach(source: string, dialect: DialectName, { tokens }: Findings): string[] {
  const tags = new Set<string>();
  for (const { kind, name, start, end } of tokens) {
    if (kind !== "style") continue;
    const tag = dialect === "tim" ? `[${name}]` : source.slice(start, end);
    // tim refuses the end of a macro that is not in force, so such an end takes the macro away instead.
    const endsMacro = dialect === "tim" && /^\/!(?!link$)./.test(name);
    for (const earlier of endsMacro ? tags : [])
      if (earlier.replace(/[(\]].*/, "") === `[${name.slice(1)}`) tags.delete(earlier);
    tags.delete(tag);
    if (!endsMacro) tags.add(tag);
  }
  return [...tags].slice(-MOST_CARRIED);
}

/** The markup that ends one piece of a text and starts the next, so that each can be read alone. */
export function continuationOf(
  source: string,
  dialect: DialectName,
  findings: Findings,
): { close: string; reopen: string } {
  if (dialect !== "tags" && dialect !== "chalk" && dialect !== "rich")
    return { close: "", reopen: lastOfEach(source, dialect, findings).join("") };
  const blocks = findings.unclosed.slice(0, MOST_CARRIED);
  return {
    close: blocks.reduce((closers, { closer }) => closer + closers, ""),
    reopen: blocks.map(({ opener }) => opener).join(""),
  };
}
