// What ends the tag that a name is being typed in.
import type { DialectName } from "../../../protocol/names.js";

/** For each: the bracket, and what follows the cursor in a tag that has it already. */
const BRACKETS: Partial<Record<DialectName, [bracket: string, closed: RegExp]>> = {
  tags: [">", /^[^\s<>]*>/],
  rich: ["]", /^[^[\]\n]*\]/],
  tim: ["]", /^[^[\]\n]*\]/],
  fx: ["}", /^[^\s{}]*\}/],
  fmtc: ["}", /^[^\s{}]*\}/],
  ataman: ["}", /^[^\s{}]*\}/],
  "ataman-basic": [">", /^[^\s<>]*>/],
  zsh: ["}", /^[^\s{}]*\}/],
};

/** What to put after the name, on each side of the cursor. */
export interface Closer {
  beforeCursor: string;
  afterCursor: string;
}

/** Chalk's braces go round the text too, so only their count tells whether one is missing. */
function lacksBrace(markup: string): boolean {
  let depth = 0;
  for (const [piece] of markup.matchAll(/\\+[{}]?|[{}]/g)) {
    if (piece === "{") depth++;
    if (piece === "}" && depth > 0) depth--;
  }
  return depth > 0;
}

/** Undefined if the tag is closed already. `offset` is the cursor's place in the markup. */
export function closerAt(markup: string, offset: number, dialect: DialectName): Closer | undefined {
  const after = markup.slice(offset);
  if (dialect === "chalk") {
    // An editor may have added the brace itself, and the text still needs its space.
    if (!lacksBrace(markup)) return after.startsWith("}") ? { beforeCursor: " ", afterCursor: "" } : undefined;
    // Where text follows, only the user knows how much of it the style is for.
    if (/^[ .]/.test(after)) return { beforeCursor: "", afterCursor: "" };
    return { beforeCursor: " ", afterCursor: /^[^\r\n}]/.test(after) ? "" : "}" };
  }
  const syntax = BRACKETS[dialect];
  if (!syntax) return undefined;
  const [bracket, closed] = syntax;
  return closed.test(after) ? undefined : { beforeCursor: bracket, afterCursor: "" };
}
