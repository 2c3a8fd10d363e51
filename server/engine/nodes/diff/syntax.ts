/**
 * Highlights a hunk. It may begin inside a string or comment, whose end a grammar would take for a beginning:
 *
 *       the end of a docstring.
 *       """
 *       return 1
 *
 * So where the first delimiter looks like an end, the grammar is given a beginning to go with it.
 */
import { highlight, type Snippet, visible } from "../../code/highlight.js";
import type { Context } from "../../context.js";
import type { Hunk, PatchLine } from "../../read/patch/types.js";
import { type Run, RunCursor } from "../../text/runs.js";
import type { Drawing } from "./drawing.js";

/** One file's lines of a hunk, as the grammar gets them. */
export interface Excerpt extends Snippet {
  lines: PatchLine[];
  lengths: number[];
  /** Where the first line starts in the source. */
  offset: number;
}

const HAS_TEMPLATES = /^(javascript|typescript|jsx|tsx|go)$/;

/** Undefined where it cannot be told. */
function closesString(before: string, after: string): boolean | undefined {
  const lineStart = before.lastIndexOf("\n") + 1;
  const onLine = before.slice(lineStart).trim();
  if (/^\s*[),;]/.test(after)) return true;
  if (after.trim() !== "") return false;
  if (onLine !== "") return !/([=(,[{:+]|\breturn)\s?[a-zA-Z]{0,8}$|^[rbfu]{1,2}$/.test(onLine.slice(-40));
  const above = before.slice(0, lineStart).trimEnd();
  if (above === "") return undefined;
  return !/[:=(\\]$/.test(above.slice(-1)) && !above.startsWith("#", above.lastIndexOf("\n") + 1);
}

/** What was open where the text begins: a delimiter, "" for nothing, or undefined where it cannot be told. */
function openerOf(text: string, language: string): string | undefined {
  const delimiters = HAS_TEMPLATES.test(language) ? /\/\*|(?<!\S)\*\/|`/ : /\/\*|(?<!\S)\*\/|"""|'''/;
  const found = delimiters.exec(text);
  if (!found || found[0] === "/*") return "";
  if (found[0] === "*/") return "/*";
  const before = text.slice(0, found.index);
  const [after = ""] = text.slice(found.index + found[0].length).split("\n", 1);
  // A backtick may be in a comment that began above.
  if (found[0] === "`" && /^\s*\*/.test(before.slice(before.lastIndexOf("\n") + 1))) return "/*";
  if (after.includes(found[0])) return "";
  const closes = closesString(before, after);
  if (closes === undefined) return undefined;
  return closes ? found[0] : "";
}

function excerptOf(lines: PatchLine[], isAtTop: boolean, language: string | undefined, context: Context): Excerpt {
  const texts = lines.map(({ text }) => visible(text.replace(/\r$/, ""), context));
  const text = texts.join("\n");
  const lengths = texts.map(({ length }) => length);
  const opener = isAtTop || language === undefined ? "" : openerOf(text, language);
  if (opener === undefined) return { lines, lengths, source: text, offset: 0, language: undefined };
  const lead = opener && `${opener}\n`;
  // A grammar knows a string only by both its ends.
  const isLeftOpen = (lead + text).split('"""').length % 2 === 0;
  return { lines, lengths, source: lead + text + (isLeftOpen ? '\n"""' : ""), offset: lead.length, language };
}

/** The old lines and the new, each coloured together so that a comment or string can span them. */
export function excerptsOf({ lines, ranges }: Hunk, language: string | undefined, context: Context): Excerpt[] {
  const isAtTop = ranges.every(({ start }) => start <= 1);
  const others = lines.some(({ sign }) => sign === "-") ? ["+", "-"] : ["-"];
  return others.map((other) =>
    excerptOf(
      lines.filter(({ sign }) => sign !== other),
      isAtTop,
      language,
      context,
    ),
  );
}

/** Each line's runs, without a last CR. An unchanged line is coloured as it is in the new file. */
export function highlighted(excerpts: Excerpt[], { pens, path, context }: Drawing): Map<PatchLine, Run[]> {
  const runs = new Map<PatchLine, Run[]>();
  for (const { lines, lengths, offset, source, language } of excerpts) {
    const cursor = new RunCursor(highlight(source, language, pens, path, context));
    let start = offset;
    for (const [index, line] of lines.entries()) {
      const end = start + (lengths[index] as number);
      runs.set(line, cursor.copy(start, end, []));
      start = end + 1;
    }
  }
  return runs;
}
