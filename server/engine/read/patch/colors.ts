/**
 * Tells git's colours from escapes that are in the files. Git puts its own only at known places. With C for a colour,
 * W for that of a white space error and R for a reset, its lines are:
 *
 *   C-textR      C+R W␠R⇥ CtextR W␠␠R
 */
const SGR = /\x1b\[[\d;:]*[mK]/g;
const FIRST_COLOR = /^\x1b\[[\d;:]*m/;
const FIRST_RESET = /^\x1b\[0?m/;
const LAST_RESET = /\x1b\[[0;]{0,3}m(\r?)$/;
const INDENT = /^(?:(?:\x1b\[[\d;:]+m)?[ \t\r]+\x1b\[m|[ \t]+)*/;
const TRAILING_SPACE = /\x1b\[m(?:\x1b\[[\d;:]+m)?([ \t\r]+)$/;

export const uncolored = (text: string): string => (text.includes("\x1b") ? text.replace(SGR, "") : text);

const withoutReset = (text: string): string => text.replace(LAST_RESET, "$1");

/** The text of a line whose white space git has checked. Undefined if it is not of that form. */
function checkedText(afterSigns: string, color: string): string | undefined {
  if (!FIRST_RESET.test(afterSigns)) return undefined;
  const pieces = afterSigns.replace(FIRST_RESET, "");
  const indent = INDENT.exec(pieces)?.[0] ?? "";
  const rest = pieces.slice(indent.length);
  if (rest === "" || rest === "\r") return uncolored(indent) + rest;
  if (!rest.startsWith(color)) return undefined;
  return uncolored(indent) + withoutReset(rest.slice(color.length)).replace(TRAILING_SPACE, "$1");
}

/** A line of a coloured hunk as it would be in a plain one, and its colour. */
export function splitColor(line: string, columns: number): { color: string; plain: string } {
  if (uncolored(line) === "") return { color: "", plain: "" };
  const color = FIRST_COLOR.exec(line)?.[0] ?? "";
  const signs = line.slice(color.length, color.length + columns);
  const rest = line.slice(color.length + columns);
  return { color, plain: signs + (checkedText(rest, color) ?? withoutReset(rest)) };
}

const USUAL = { "-": /^\x1b\[([01];)?[39]1m$/, "+": /^\x1b\[(([01];)?[39]2|41)m$/ };
const MOVED = { "-": /^\x1b\[(1;3[45]|2|2;3)m$/, "+": /^\x1b\[(1;3[36]|2|2;3)m$/ };

/** What a colour says of a changed line, by git's defaults. Only the user knows what a custom one says. */
export function meaningOf(color: string | undefined, sign: "+" | "-"): "usual" | "moved" | "custom" {
  if (!color || USUAL[sign].test(color)) return "usual";
  return MOVED[sign].test(color) ? "moved" : "custom";
}
