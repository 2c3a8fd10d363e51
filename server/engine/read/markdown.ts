import type { Env, MarkdownIt, StateInline, Token } from "markdown-it";
import { overLimit } from "../../../protocol/limits.js";
import type { Budget } from "../budget.js";
import { markdownFootnotes, markdownIt } from "../libraries.js";
import { type Tag, TreeBuilder } from "./html-tree.js";

/** Plain prose takes far less, but dense punctuation does not. */
const EFFORT_PER_CHARACTER = 8;
/** The parser drops what is nested deeper, without a word. */
const DEEPEST = 100;
const FRONT_MATTER = /^---[ \t]*\n(?=(?:#.*\n)*["']?[\w$-][\w .$-]*["']?:\s)/;
const FRONT_MATTER_END = /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const FOOTNOTE = /\[\^([^\s\]]{1,100})\]/y;
/** These are over once their last line is; a paragraph, quote or table is over at a blank line. */
const [SELF_ENDING, ENDED_BY_BLANK] = [/^(heading_open|hr)$/, /^(paragraph|blockquote|table)_open$/];

export interface Page {
  root: Tag;
  frontMatter: string | undefined;
  /** Each footnote's text, by its label. */
  notes: Map<string, Tag>;
  /** The labels that are referred to, in the order of their numbers. */
  cited: string[];
}

interface Notes extends Env {
  numbers: Map<string, number>;
  /** The plugin's record of the labels that have a text. */
  footnotes?: { refs?: Record<string, number> };
  expectsMore: boolean;
}

/** In place of the plugin's rule, which cannot number a footnote whose text is still to come. */
function footnoteReference(state: StateInline, isSilent: boolean): boolean {
  FOOTNOTE.lastIndex = state.pos;
  const label = state.src[state.pos + 1] === "^" ? FOOTNOTE.exec(state.src)?.[1] : undefined;
  const { numbers, footnotes, expectsMore } = state.env as Notes;
  if (label === undefined || FOOTNOTE.lastIndex > state.posMax) return false;
  if (!expectsMore && footnotes?.refs?.[`:${label}`] === undefined && !numbers.has(label)) return false;
  state.pos = FOOTNOTE.lastIndex;
  if (isSilent) return true;
  if (!numbers.has(label)) numbers.set(label, numbers.size + 1);
  state.push("citation", "citation", 0).content = `[${numbers.get(label)}]`;
  return true;
}

let parser: MarkdownIt | undefined;

const LIST_ITEM = /^ *([-*+]|\d{1,9}[.)]) /gm;

function tokensOf(source: string, notes: Notes, budget: Budget): Token[] {
  budget.work(source.length * EFFORT_PER_CHARACTER);
  budget.claim(source.length);
  budget.expectEach(LIST_ITEM, source, 10);
  if (!parser) {
    parser = new (markdownIt())({ html: true, linkify: true, maxNesting: DEEPEST }).use(markdownFootnotes());
    parser.disable(["footnote_inline", "footnote_tail"]).inline.ruler.at("footnote_ref", footnoteReference);
    // Addresses are encoded where they become links.
    parser.normalizeLink = (url) => url;
    // The inline rule of that name finds http://; this one is slow, and takes README.md for an address.
    parser.core.ruler.disable("linkify");
  }
  const tokens = parser.parse(source, notes);
  if (tokens.some(({ level }) => level >= DEEPEST - 1)) throw overLimit("depth", budget.limits);
  return tokens;
}

const altOf = ({ children, content, type }: Token): string =>
  type.endsWith("break") ? " " : (children?.map(altOf).join("") ?? content);

function addToken(token: Token, tree: TreeBuilder, notes: Page["notes"]): void {
  const { type, tag, nesting, content } = token;
  if (type === "text") tree.add(content);
  else if (type === "inline") for (const child of token.children ?? []) addToken(child, tree, notes);
  else if (type === "softbreak") tree.add("\n");
  else if (type === "html_block" || type === "html_inline") tree.addHtml(content);
  else if (type === "code_inline" || type === "citation") tree.addElement(tag, content);
  else if (type === "fence" || type === "code_block") tree.addElement("pre", content, { lang: token.info });
  else if (type === "image") tree.open("img", { alt: altOf(token) });
  else if (type === "footnote_reference_open") notes.set(String(token.meta?.label), tree.open("footnote"));
  else if (type === "footnote_reference_close") tree.close("footnote");
  else if (token.hidden || tag === "") return;
  else if (nesting < 0) tree.close(tag);
  else tree.open(tag, token.attrs ? Object.fromEntries(token.attrs.map(([key, value]) => [key, String(value)])) : {});
}

/** `atTop` is told of each block that nothing holds. */
function treeOf(tokens: Token[], notes: Page["notes"], atTop?: (token: Token) => void): TreeBuilder {
  const tree = new TreeBuilder();
  for (const token of tokens) {
    if (token.level === 0 && token.nesting >= 0 && tree.isAtTop) {
      atTop?.(token);
      // Bare text in one piece of HTML does not run on into that of the next.
      if (token.type === "html_block") tree.addElement("div", "");
    }
    addToken(token, tree, notes);
  }
  return tree;
}

/** Its length with its fences; 0 if there is none, and -1 if it has not ended. */
function frontMatterLength(source: string): number {
  if (!FRONT_MATTER.test(source.slice(0, 4096))) return 0;
  const end = FRONT_MATTER_END.exec(source);
  return end ? end.index + end[0].length : -1;
}

/** `earlier` is undefined at the top of a document. */
export function readMarkdown(source: string, earlier: string | undefined, hasMore: boolean, budget: Budget): Page {
  const env: Notes = { numbers: new Map(), expectsMore: true };
  const notes = new Map<string, Tag>();
  if (earlier) treeOf(tokensOf(earlier, env, budget), notes);
  env.expectsMore = hasMore;
  const length = earlier === undefined ? Math.max(0, frontMatterLength(source)) : 0;
  const { root } = treeOf(tokensOf(source.slice(length), env, budget), notes);
  const frontMatter = length > 0 ? source.slice(0, length).replace(/^.*\n|\n.+\n?$/g, "") : undefined;
  return { root, frontMatter, notes, cited: [...env.numbers.keys()] };
}

/**
 * How much of a text that is still arriving is whole blocks, which nothing that follows can change:
 *
 *   # Title⏎one⏎⏎|- a⏎⏎     the list may go on, so it is all before the bar
 */
export function completeLength(text: string, isAtTop: boolean, budget: Budget): number {
  const whole = text.slice(0, text.lastIndexOf("\n") + 1);
  const start = isAtTop ? frontMatterLength(whole) : 0;
  if (start < 0 || (isAtTop && /^---[ \t]*\n(#.*\n)*$/.test(whole))) return 0;
  const lines = whole.slice(start).split("\n");
  const isBlank = (line: number): boolean => /^[ \t]*$/.test(lines[line] ?? "-");
  const isOver = ({ type, map, markup }: Token): boolean => {
    const [first = 0, end = 0] = map ?? [];
    if (type !== "fence")
      return SELF_ENDING.test(type) || (ENDED_BY_BLANK.test(type) && end < lines.length - 1 && isBlank(end));
    return end - first > 1 && new RegExp(`^ {0,3}${markup[0]}{${markup.length},}[ \\t]*$`).test(lines[end - 1] ?? "");
  };
  let [complete, last] = [0, undefined as Token | undefined];
  const tokens = tokensOf(whole.slice(start), { numbers: new Map(), expectsMore: true }, budget);
  const tree = treeOf(tokens, new Map(), (token) => {
    const [first] = token.map ?? [];
    if (last && isOver(last)) complete = last.map?.[1] ?? complete;
    if (first !== undefined && isBlank(first - 1)) complete = first;
    last = token;
  });
  if (last && tree.isAtTop && isOver(last)) complete = last.map?.[1] ?? complete;
  return lines.slice(0, complete).reduce((length, line) => length + line.length + 1, start);
}
