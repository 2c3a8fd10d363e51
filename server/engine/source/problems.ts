import type { Node as JsonNode } from "jsonc-parser";
import type { Issue, PathKey } from "../../../protocol/errors.js";
import type { Problem } from "../../../protocol/methods/source.js";
import type { Diagnostic } from "../../../protocol/schemas/markup.js";
import { jsonc } from "../libraries.js";
import { jsonMistake, repeatedKeys, repetitionOf } from "../read/json.js";
import { type Range, rangeOf, type Source } from "./source.js";

/** After the first few, a parser's complaints are echoes of them. */
const MOST_SYNTAX_ERRORS = 3;

export function syntaxProblems({ json, text }: Source): Problem[] {
  const errors = json.errors.filter(({ offset }, index, all) => offset !== all[index - 1]?.offset);
  return errors.slice(0, MOST_SYNTAX_ERRORS).map((error) => ({
    start: error.offset,
    end: Math.min(text.length, error.offset + Math.max(1, error.length)),
    message: jsonMistake(error),
    severity: "error",
  }));
}

export function repetitionProblems({ json }: Source): Problem[] {
  const keys = json.tree ? repeatedKeys(json.tree) : [];
  return keys.map((key) => ({ ...rangeOf(key), message: repetitionOf(key), severity: "error" }));
}

/** The word that a message quotes first, if it stands in the range. */
function quotedWord(text: string, { start, end }: Range, message: string): Range | undefined {
  const word = /^unknown [^"]*"([^"]+)"/.exec(message)?.[1] ?? "";
  const within = text.slice(start, end);
  for (let at = word ? within.indexOf(word) : -1; at >= 0; at = within.indexOf(word, at + 1))
    if (!/\p{L}/u.test(within.charAt(at - 1) + within.charAt(at + word.length)))
      return { start: start + at, end: start + at + word.length };
  return undefined;
}

/** The same word in the tag that closes the one it is in, as in `[bold rde]a[/bold rde]`. */
function inCloser(text: string, word: Range): Range[] {
  const [, opener, before = ""] =
    /([<[])([^<>[\]\n]*)$/.exec(text.slice(Math.max(0, word.start - 200), word.start)) ?? [];
  if (!opener) return [];
  // A closing tag of the dialect "tags" repeats only the name.
  const tagEnd = opener === "<" ? word.end : text.indexOf("]", word.end);
  if (tagEnd < 0) return [];
  const head = `${opener}/${before}`;
  const at = text.indexOf(head + text.slice(word.start, tagEnd) + (opener === "<" ? ">" : "]"), tagEnd);
  return at < 0 ? [] : [{ start: at + head.length, end: at + head.length + word.end - word.start }];
}

/** A tag's closer has to change with it. */
function fixOf(text: string, word: Range | undefined, message: string, limit: number): Pick<Problem, "fix"> {
  const suggestion = /did you mean "([^"]+)"/.exec(message)?.[1];
  if (!word || suggestion === undefined) return {};
  const others = inCloser(text, word).filter(({ start }) => start < limit);
  return { fix: { text: suggestion, ranges: [word, ...others] } };
}

/** The value at a path, or the nearest thing round it that the file has. */
function nearestNode(tree: JsonNode, path: PathKey[]): JsonNode {
  return jsonc().findNodeAtLocation(tree, path) ?? nearestNode(tree, path.slice(0, -1));
}

function inMarkup(text: string, range: Range, message: string, limit: number): Problem {
  return { ...range, message, severity: "warning", ...fixOf(text, quotedWord(text, range, message), message, limit) };
}

/** Puts what was said of a call's params at its place in the file. `prefix` is where the file stands in them. */
export function locate(source: Source, prefix: PathKey[], said: Issue | Diagnostic): Problem {
  const { text } = source;
  const { message } = said;
  const severity = "start" in said ? "warning" : "error";
  const isInFile = prefix.every((key, index) => said.path[index] === key);
  const tree = source.isJson && isInFile ? source.json.tree : undefined;
  if (!tree)
    return "start" in said && isDirect(source) && isInFile
      ? inMarkup(text, { start: said.start, end: said.end }, message, text.length)
      : { start: 0, end: 0, message, severity };

  const path = said.path.slice(prefix.length);
  const node = nearestNode(tree, path);
  const whole = rangeOf(node);
  if ("start" in said && node.type === "string") {
    const place = source.placesIn(node);
    return inMarkup(text, { start: place(said.start), end: place(said.end) }, message, whole.end);
  }
  const key = node.parent?.type === "property" ? node.parent.children?.[0] : undefined;
  const isOfKey = message.startsWith("unknown key") || message.startsWith("a name ");
  const marked = key && (isOfKey || node.children) ? key : node;
  const range = marked.children ? { start: whole.start, end: whole.start + 1 } : rangeOf(marked);
  const inner = marked.type === "string" ? { start: range.start + 1, end: range.end - 1 } : undefined;
  const word = inner && (quotedWord(text, inner, message) ?? inner);
  const isPart = word && inner && word.end - word.start < inner.end - inner.start;
  const named = message.startsWith("is required") ? `${JSON.stringify(path.at(-1) ?? "content")} ${message}` : message;
  return { ...(isPart ? word : range), message: named, severity, ...fixOf(text, word, message, 0) };
}

/** Whether the file's text is itself the string that is read. */
const isDirect = ({ isJson, kind }: Source): boolean => !isJson && kind !== "markdown";
