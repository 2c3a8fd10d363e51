import type { PrismToken } from "../libraries.js";
import type { PartName } from "../theme/parts.js";
import { prismFor } from "./grammars.js";

type CodePart = Extract<PartName, `code.${string}`>;

/** The kinds of token that Prism's grammars name, by the part that colours them. */
const KINDS: Partial<Record<CodePart, string>> = {
  "code.comment": "comment prolog doctype cdata shebang hashbang doc-comment blockquote",
  "code.keyword": "keyword important atrule rule directive instruction",
  "code.string": "string char attr-value triple-quoted-string template-punctuation scalar url heredoc code-snippet",
  "code.regex": "regex regex-source escape entity",
  "code.number": "number datetime date hexcode",
  "code.constant": "boolean constant symbol null nil atom environment",
  "code.function": "function function-definition function-variable macro macro-name target",
  "code.type": "class-name builtin type type-definition namespace",
  "code.property": "property key literal-property string-property",
  "code.variable": "variable shell-symbol",
  "code.tag": "tag selector section section-name table",
  "code.attribute": "attr-name attribute annotation decorator",
  "code.operator": "operator",
  "code.punctuation": "punctuation",
  "code.heading": "title heading coord bold",
  "code.inserted": "inserted",
  "code.deleted": "deleted",
  "code.text": "interpolation script style plain-text expression language-css language-javascript",
};
const PARTS_BY_KIND = new Map(
  Object.entries(KINDS).flatMap(([part, kinds]) => kinds.split(" ").map((kind) => [kind, part as CodePart] as const)),
);

const OWNERS = new Set<CodePart>(["code.string", "code.comment", "code.heading", "code.attribute"]);

export interface Piece {
  text: string;
  part: CodePart;
}

function partOf({ type, alias }: PrismToken, outer: CodePart): CodePart {
  const own =
    PARTS_BY_KIND.get(type) ??
    PARTS_BY_KIND.get((Array.isArray(alias) ? alias.find((name) => PARTS_BY_KIND.has(name)) : alias) ?? "");
  // A string's quotes and a heading's marks belong to it.
  const isOwned = own === "code.punctuation" && OWNERS.has(outer);
  return own === undefined || isOwned ? outer : own;
}

function addPieces(stream: PrismToken["content"], part: CodePart, pieces: Piece[]): void {
  if (Array.isArray(stream)) for (const item of stream) addPieces(item, part, pieces);
  else if (typeof stream !== "string") addPieces(stream.content, partOf(stream, part), pieces);
  else if (stream !== "") pieces.push({ text: stream, part });
}

/** The grammar has been loaded. Its hooks are what make templates and JSX work. */
export function tokenize(code: string, language: string): Piece[] {
  const library = prismFor(language);
  const job = { code, language, grammar: library.languages[language], tokens: [] as PrismToken[] };
  library.hooks.run("before-tokenize", job);
  job.tokens = library.tokenize(job.code, job.grammar);
  library.hooks.run("after-tokenize", job);
  const pieces: Piece[] = [];
  addPieces(job.tokens, "code.text", pieces);
  return pieces;
}
