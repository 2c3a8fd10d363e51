import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { overLimit } from "../../../protocol/limits.js";
import type { Budget } from "../budget.js";
import { markdownFootnotes, markdownIt } from "../libraries.js";
import { frontMatterLength } from "./front-matter.js";
import { type Tag, TreeBuilder } from "./html-tree.js";
import { addHtmlBlock, type HtmlOptions, inlineHtmlAdder, onlyDrawn, tagLines } from "./markdown-html.js";
import type { BlockRule } from "./markdown-lines.js";
import { literal, withStarRules } from "./markdown-literals.js";
import { displayMaths, inlineMaths } from "./markdown-maths.js";
import { speedUp } from "./markdown-speed.js";
import { keepingCells } from "./markdown-tables.js";

/** Plain prose takes far less, but dense punctuation does not. */
const EFFORT_PER_CHARACTER = 8;
/** At each, the parser looks ahead for the end of a link's text, through any others that have opened. */
const EFFORT_PER_BRACKET = 100;
/** The parser drops what is nested deeper, without a word. */
const DEEPEST = 100;
const FOOTNOTE = /\[\^([^\s\]]{1,100})\]/y;
/** These are over once their last line is; a paragraph, quote or table is over at a blank line. */
const [SELF_ENDING, ENDED_BY_BLANK] = [/^(heading_open|hr)$/, /^((paragraph|blockquote|table)_open|maths_block)$/];

export interface Page {
  root: Tag;
  frontMatter: string | undefined;
  /** Each footnote's text, by its label. */
  notes: Map<string, Tag[]>;
  /** The labels that are referred to, in the order of their numbers. */
  cited: string[];
  /** The definitions of links that nothing uses, as written. */
  unusedLinks: string[];
}

export interface ReadOptions {
  /** Undefined at the top of a document. */
  earlier: string | undefined;
  hasMore: boolean;
  dropsUnknownTags: boolean;
}

interface Notes extends HtmlOptions {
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
  state.push("literal", "#citation", 0).content = `[${numbers.get(label)}]`;
  return true;
}

/** Keeps a link's definition as it was written, in case nothing uses it. */
function keepingSource(reference: BlockRule): BlockRule {
  return (state, start, end, isSilent) => {
    if (!reference(state, start, end, isSilent)) return false;
    if (!isSilent)
      (state.tokens.at(-1) as Token).content = state.getLines(start, state.line, state.blkIndent, false).trim();
    return true;
  };
}

function createParser(): MarkdownIt {
  const parser = new (markdownIt())({ html: true, linkify: true, maxNesting: DEEPEST }).use(markdownFootnotes());
  speedUp(parser);
  const { block, inline } = parser;
  // The rule "linkify" among the inline ones finds http://; this one is slow, and takes README.md for an address.
  parser.core.ruler.disable(["linkify", "strip_references"]);
  parser.disable(["footnote_inline", "footnote_tail"]);
  // Addresses are encoded where they become links.
  parser.normalizeLink = (url) => url;
  inline.ruler.at("footnote_ref", footnoteReference);
  inline.ruler.before("escape", "maths", inlineMaths);
  inline.ruler.before("escape", "literal", literal);
  inline.State = withStarRules(inline.State);
  const wrappers = new Map(Object.entries({ table: keepingCells, html_block: onlyDrawn, reference: keepingSource }));
  for (const { name, fn, alt } of block.ruler.__rules__) {
    const wrapper = wrappers.get(name);
    if (wrapper) block.ruler.at(name, wrapper(fn), { alt });
  }
  const interrupts = { alt: ["paragraph", "reference", "blockquote"] };
  block.ruler.before("table", "maths", displayMaths, interrupts);
  block.ruler.after("html_block", "tag_lines", tagLines, interrupts);
  return parser;
}

let parser: MarkdownIt | undefined;

const LIST_ITEM = /^ *([-*+]|\d{1,9}[.)]) /gm;

/** Gives up at once on a text that is too long for this thread to parse. */
export function expectToRead(source: string, budget: Budget): void {
  budget.expectWork(source.length * EFFORT_PER_CHARACTER);
}

function tokensOf(source: string, notes: Notes, budget: Budget): Token[] {
  budget.work(source.length * EFFORT_PER_CHARACTER);
  for (let at = source.indexOf("["); at >= 0; at = source.indexOf("[", at + 1)) budget.work(EFFORT_PER_BRACKET);
  budget.claim(source.length);
  budget.expectEach(LIST_ITEM, source, 10);
  parser ??= createParser();
  const tokens = parser.parse(source, notes);
  if (tokens.some(({ level }) => level >= DEEPEST - 1)) throw overLimit("depth", budget.limits);
  return tokens;
}

const altOf = ({ children, content, type }: Token): string =>
  type.endsWith("break") ? " " : (children?.map(altOf).join("") ?? content);

function attributesOf({ attrs }: Token): Tag["attributes"] {
  const attributes: Tag["attributes"] = {};
  if (attrs) for (const [key, value] of attrs) attributes[key] = String(value);
  return attributes;
}

function addInline(tokens: Token[], tree: TreeBuilder, notes: Page["notes"], options: HtmlOptions): void {
  let addTag: ((index: number) => void) | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.type === "html_inline") {
      addTag ??= inlineHtmlAdder(tokens, tree, options);
      addTag(index);
    } else addToken(token, tree, notes, options);
  }
}

function addToken(token: Token, tree: TreeBuilder, notes: Page["notes"], options: HtmlOptions): void {
  const { type, tag, nesting, content } = token;
  if (type === "text") tree.add(content);
  else if (type === "inline") addInline(token.children ?? [], tree, notes, options);
  else if (type === "softbreak") tree.add("\n");
  else if (type === "html_block") addHtmlBlock(content, tree, options);
  else if (type === "code_inline" || type === "literal" || type === "maths_block") tree.addElement(tag, content);
  else if (type === "fence" || type === "code_block") tree.addElement("pre", content, { lang: token.info });
  else if (type === "image") tree.open("img", { alt: altOf(token), src: String(token.attrGet("src")) });
  else if (type === "list_item_open") tree.open(tag, { value: token.info });
  else if (type === "footnote_reference_open") {
    const label = String(token.meta?.label);
    const texts = notes.get(label) ?? [];
    texts.push(tree.open("#footnote"));
    notes.set(label, texts);
  } else if (type === "footnote_reference_close") tree.close("#footnote");
  else if (token.hidden || tag === "") return;
  else if (nesting < 0) tree.close(tag);
  else tree.open(tag, attributesOf(token));
}

/** `atTop` is told of each block that nothing holds. */
function treeOf(
  tokens: Token[],
  notes: Page["notes"],
  options: HtmlOptions,
  atTop?: (token: Token) => void,
): TreeBuilder {
  const tree = new TreeBuilder();
  for (const token of tokens) {
    if (token.level === 0 && token.type !== "reference_definition" && token.nesting >= 0 && tree.isAtTop) {
      atTop?.(token);
      // Bare text in one piece of HTML does not run on into that of the next.
      if (token.type === "html_block") tree.addElement("div", "");
    }
    addToken(token, tree, notes, options);
  }
  return tree;
}

/** `[//]: # (note)` is a way to write a comment. */
const COMMENT = /\]:\s+(?:#|<>)(?:\s|$)/;

/** A link in an earlier part could not use a definition that came after it, so there the order counts. */
function unusedLinksIn(earlier: Token[], tokens: Token[]): string[] {
  const unused = new Set<Token>();
  const byLabel = new Map<unknown, Token>();
  const define = (token: Token): void => {
    if (token.type !== "reference_definition" || COMMENT.test(token.content)) return;
    unused.add(token);
    if (!byLabel.has(token.meta?.label)) byLabel.set(token.meta?.label, token);
  };
  const use = ({ children }: Token): void => {
    if (unused.size === 0) return;
    for (const { meta } of children ?? []) if (meta) unused.delete(byLabel.get(meta.label) as Token);
  };
  for (const token of earlier) {
    define(token);
    use(token);
  }
  tokens.forEach(define);
  tokens.forEach(use);
  return [...unused].map(({ content }) => content);
}

export function readMarkdown(
  source: string,
  { earlier, hasMore, dropsUnknownTags }: ReadOptions,
  budget: Budget,
): Page {
  const env: Notes = { numbers: new Map(), expectsMore: true, dropsUnknownTags, awaitsClosers: false };
  const notes: Page["notes"] = new Map();
  const earlierTokens = earlier ? tokensOf(earlier, env, budget) : [];
  treeOf(earlierTokens, notes, env);
  env.expectsMore = hasMore;
  const length = earlier === undefined ? Math.max(0, frontMatterLength(source)) : 0;
  const tokens = tokensOf(source.slice(length), env, budget);
  const { root } = treeOf(tokens, notes, env);
  const frontMatter = length > 0 ? source.slice(0, length).replace(/^.*\n|\n.+\n?$/g, "") : undefined;
  return {
    root,
    frontMatter,
    notes,
    cited: [...env.numbers.keys()],
    unusedLinks: unusedLinksIn(earlierTokens, tokens),
  };
}

/**
 * How much of a text that is still arriving is whole blocks, which nothing that follows can change:
 *
 *   # Title⏎one⏎⏎|- a⏎⏎     the list may go on, so it is all before the bar
 */
export function completeLength(text: string, isAtTop: boolean, dropsUnknownTags: boolean, budget: Budget): number {
  const whole = text.slice(0, text.lastIndexOf("\n") + 1);
  const start = isAtTop ? frontMatterLength(whole) : 0;
  if (start < 0) return 0;
  const lines = whole.slice(start).split("\n");
  const isBlank = (line: number): boolean => /^[ \t]*$/.test(lines[line] ?? "-");
  const isOver = ({ type, map, markup }: Token): boolean => {
    const [first = 0, end = 0] = map ?? [];
    if (type !== "fence")
      return SELF_ENDING.test(type) || (ENDED_BY_BLANK.test(type) && end < lines.length - 1 && isBlank(end));
    return end - first > 1 && new RegExp(`^ {0,3}${markup[0]}{${markup.length},}[ \\t]*$`).test(lines[end - 1] ?? "");
  };
  let [complete, last] = [0, undefined as Token | undefined];
  const env: Notes = { numbers: new Map(), expectsMore: true, dropsUnknownTags, awaitsClosers: true };
  const tree = treeOf(tokensOf(whole.slice(start), env, budget), new Map(), env, (token) => {
    const [first] = token.map ?? [];
    if (last && isOver(last)) complete = last.map?.[1] ?? complete;
    if (first !== undefined && isBlank(first - 1)) complete = first;
    last = token;
  });
  if (last && tree.isAtTop && isOver(last)) complete = last.map?.[1] ?? complete;
  return lines.slice(0, complete).reduce((length, line) => length + line.length + 1, start);
}
