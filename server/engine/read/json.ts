import type { Node, ParseError } from "jsonc-parser";
import { quoted } from "../../../protocol/errors.js";
import { jsonc } from "../libraries.js";

export function jsonMistake({ error }: ParseError): string {
  const words = jsonc()
    .printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&");
  return `not valid JSON: ${words.toLowerCase()}`;
}

/** By its name, or by how it opens after any comments. A log's [INFO] is not JSON. */
export function looksLikeJson(text: string, source: string): boolean {
  const opening = text.slice(0, 8192).replace(/^(\s*(\/\/.*\n|\/\*[\s\S]*?\*\/))*\s*/, "");
  return (
    /\.(json[cl]?|ndjson)$/i.test(source) ||
    /^(\{\s*("|\/[/*]|\}|$)|\[\s*(["{[]|\/[/*]|$)|\[(\s*(-?[\d.e+]+|null|true|false|NaN)\s*(,|\]\s*(\n|$))|\]\s*(\n|$)))/.test(
      opening,
    )
  );
}

/** Python writes these as bare words. Each becomes a number of the same length, so that the text's offsets still hold. */
function withoutNaN(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\b(?:NaN|Infinity)\b/g, (word) =>
    word.startsWith('"') ? word : "9".repeat(word.length),
  );
}

/**
 * Parses JSON as people write it, with comments and trailing commas, and names the line of a mistake. `allowsNaN` is
 * for a caller that shows numbers as they were written.
 */
export function jsonTree(text: string, source: string, firstLine = 1, allowsNaN = false): Node {
  const errors: ParseError[] = [];
  const tree = jsonc().parseTree(allowsNaN ? withoutNaN(text) : text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (tree && !error) return tree;
  const line = firstLine + text.slice(0, error?.offset).split("\n").length - 1;
  throw new Error(`${source}: line ${line}: ${error ? jsonMistake(error) : "not valid JSON: it is empty"}`);
}

/** With `numbersAsWritten`, each number is its own text: 1.50 keeps its zero, and a long id all its digits. */
export function jsonValue(node: Node, numbersAsWritten?: string): unknown {
  const children = node.children ?? [];
  if (node.type === "array") return children.map((child) => jsonValue(child, numbersAsWritten));
  if (node.type === "object")
    return Object.fromEntries(jsonEntries(node).map(([key, value]) => [key, jsonValue(value, numbersAsWritten)]));
  return node.type === "number" && numbersAsWritten
    ? numbersAsWritten.slice(node.offset, node.offset + node.length)
    : node.value;
}

/** In the order written, which a JavaScript object would not keep for keys such as years. */
export function jsonEntries({ children = [] }: Node): [string, Node][] {
  return children.map(({ children: [key, value] = [] }) => [key?.value, value as Node]);
}

/** Each key that its object already has. JSON keeps only the last value, and says nothing. */
export function repeatedKeys({ type, children = [] }: Node): Node[] {
  const seen = new Set<string>();
  return children.flatMap((child) => {
    const key = type === "object" ? child.children?.[0] : undefined;
    const isRepeated = key && seen.has(key.value);
    if (key) seen.add(key.value);
    return isRepeated ? [key, ...repeatedKeys(child)] : repeatedKeys(child);
  });
}

export const repetitionOf = ({ value }: Node): string => `the key ${quoted(value)} is given twice`;

export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return jsonValue(jsonTree(text, source));
  }
}
