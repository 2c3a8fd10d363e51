// Rules for markdown-it that find TeX. Gesso does not typeset it, but keeps Markdown's rules out of it.
import type { StateBlock, StateInline } from "markdown-it";
import { firstCharacterAt, indentAt, lineAt } from "./markdown-lines.js";

const SIGN = /[\\^_=+{<>]/;
/** Each search stops at the next mark of its kind, so a text full of openers takes linear time. */
const DOLLARS = /\$`[^`]+`\$|\$\$[^$`]+\$\$|\$[^$`]+\$(?!\w)/y;
const BRACKETS = /\\\((?:(?!\\\()[^`])+?\\\)|\\\[(?:(?!\\\[)[^`])+?\\\]/y;
const OPENER = /^(?:\$\$(?!\$)|\\\[|\\begin\{([a-zA-Z]+\*?)\})/;
const FENCE = /^(?:```|~~~)/;

/** `$5 and $6` are prices, and `\[1\]` is an escaped link. */
function isMaths(written: string): boolean {
  if (written.startsWith("$$") || written.startsWith("\\(")) return true;
  if (written.startsWith("\\[")) return written[2] === " " || SIGN.test(written.slice(2, -2));
  const inside = written.slice(1, -1);
  if (inside.endsWith("\\")) return false;
  return inside === inside.trim() || (/^ .* $/s.test(inside) && /[\\^]/.test(inside));
}

export function inlineMaths(state: StateInline, isSilent: boolean): boolean {
  const first = state.src[state.pos];
  if (first !== "$" && first !== "\\") return false;
  const pattern = first === "$" ? DOLLARS : BRACKETS;
  pattern.lastIndex = state.pos;
  const written = pattern.exec(state.src)?.[0];
  if (!written || pattern.lastIndex > state.posMax || !isMaths(written)) return false;
  if (!isSilent) state.push("literal", "#maths", 0).content = written;
  state.pos += written.length;
  return true;
}

/** Maths on lines of its own. With no closer, it ends at a blank line or a fence. */
export function displayMaths(state: StateBlock, start: number, end: number, isSilent: boolean): boolean {
  const first = firstCharacterAt(state, start);
  if ((first !== "$" && first !== "\\") || indentAt(state, start) >= 4) return false;
  const line = lineAt(state, start).trimEnd();
  const [opener, environment] = OPENER.exec(line) ?? [];
  if (!opener) return false;
  const closer = environment ? `\\end{${environment}}` : opener.replace("[", "]");
  const rest = line.slice(opener.length);
  const closerAt = rest.indexOf(closer);
  let isClosed = closerAt >= 0;
  if (isClosed && (closerAt + closer.length < rest.length || !(environment || isMaths(line)))) return false;
  if (!isClosed && !environment && rest !== "" && !SIGN.test(rest)) return false;
  if (isSilent) return true;
  let next = start + 1;
  while (!isClosed && next < end && !state.isEmpty(next) && indentAt(state, next) >= 0) {
    const text = lineAt(state, next);
    if (FENCE.test(text)) break;
    isClosed = text.includes(closer);
    next++;
  }
  const token = state.push("maths_block", "#display", 0);
  token.content = state.getLines(start, next, state.sCount[start] as number, false);
  token.map = [start, next];
  state.line = next;
  return true;
}
