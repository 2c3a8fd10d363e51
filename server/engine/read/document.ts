import type { PathKey } from "../../../protocol/errors.js";
import type { Params } from "../../../protocol/methods/index.js";
import { DIALECTS, type SourceKind } from "../../../protocol/names.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { isObject } from "../../../protocol/validate/explain.js";

import { formatOfLog } from "./log/format.js";

export interface Document {
  /** Not yet checked. */
  params: Params<"render">;
  /** Where the file's value stands in them. */
  prefix: PathKey[];
}

/** A document is a node, an array of nodes, or the params of `render`. */
export function asDocument(value: unknown): Document {
  if (Array.isArray(value))
    return { params: { content: { type: "column", children: value } }, prefix: ["content", "children"] };
  if (!isObject(value)) return { params: { content: value as Node }, prefix: ["content"] };
  const { $schema: _forEditors, ...fields } = value;
  return !("type" in fields) && "content" in fields
    ? { params: fields as Params<"render">, prefix: [] }
    : { params: { content: fields as unknown as Node }, prefix: ["content"] };
}

const THEME_FILE = /(^|[/\\.])gesso-theme\.json$|gesso[/\\]themes[/\\][^/\\]+$/i;
const FORM_FILE = /(^|[/\\.])gesso-form\.json$/i;

/** It has a field's `kind` and `name`, and none of the keys that a document needs. */
const looksLikeForm = (text: string): boolean =>
  /"kind"\s*:/.test(text) && /"name"\s*:/.test(text) && !/"(type|content|colors|styles)"\s*:/.test(text);

/** A CI log or a recording by its text, and others by the file's ending. Any other text is a terminal's if it has an escape or redraws a line, and otherwise tags. */
export function kindOfFile(text: string, filename = ""): SourceKind {
  const ending = /\.([\w-]+)$/.exec(filename)?.[1]?.toLowerCase() ?? "";
  const isMarkup = ending === "md" || ending === "markdown" || DIALECTS.some((name) => name === ending);
  if (!isMarkup && formatOfLog(text) !== "terminal") return "terminal";
  if (ending === "json" || ending === "jsonc") {
    if (FORM_FILE.test(filename) || (looksLikeForm(text) && !THEME_FILE.test(filename))) return "form";
    const looksLikeTheme = /"(colors|styles|extends)"\s*:/.test(text) && !/"(type|content)"\s*:/.test(text);
    return THEME_FILE.test(filename) || looksLikeTheme ? "theme" : "document";
  }
  if (ending === "md" || ending === "markdown") return "markdown";
  if (["ansi", "ans", "log", "cast"].includes(ending)) return "terminal";
  const isRedrawn = /[\x1b\x08]/.test(text) || (/\r[^\r\n]/.test(text) && text.includes("\n"));
  return DIALECTS.find((name) => name === ending) ?? (isRedrawn ? "terminal" : "tags");
}
