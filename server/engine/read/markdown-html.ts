// Decides which of the things in angle brackets are HTML, and which are text:
//
//   <b>Vec<T></b> in <div>     <b> is paired, so it is HTML; HTML has no <T>; nothing closes <div>
import type { Env, StateBlock, Token } from "markdown-it";
import { BLOCKS, setOf, type TreeBuilder, VOID } from "./html-tree.js";
import { type BlockRule, firstCharacterAt, indentAt, lineAt } from "./markdown-lines.js";

export interface HtmlOptions extends Env {
  dropsUnknownTags: boolean;
  /** Whether a comment or script that is open at the end of the text may yet be closed. */
  awaitsClosers: boolean;
}

const PHRASES = setOf(
  "a abbr b bdi bdo big br cite code col colgroup del dfn em font i img ins kbd mark nobr picture q rp rt ruby s samp small source span strike strong sub sup svg time tt u var wbr",
);
/** These would hide what follows them, or stop it from being read as HTML. */
const SWALLOWING = setOf("script style head title template svg noembed noframes textarea xmp plaintext iframe");
/** These need no closer, inside an element that has one. */
const PARTS = setOf("li dt dd tr td th thead tbody");
const HOLDERS = setOf("ul ol dl table");
const BREAKS = setOf("br wbr");

const NAME = /^<(\/?)([a-z][\w:.-]*)/i;
const PIECE = /(<!--(?:(?!<!--).)*?-->|<\/?[a-z][^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>|<)/is;
const TAG_LINE = /^<\/?[a-z][^<>]*>(?:.*<\/[\w:.-]+>)?$/i;
/** As in "<div> is a block". */
const TAG_AS_SUBJECT = /^<\w+> +\p{L}(?!.*<\/)/u;
const CONJUNCTION = /^,? (?:and|or|to|with|then) $/;
const LONG_OPENER = /^<(?:!--|(script|style|pre|textarea)(?=\s|>|$))/i;

const nameOf = (written: string): string => NAME.exec(written)?.[2]?.toLowerCase() ?? "";
const isDrawn = (name: string): boolean => PHRASES.has(name) || BLOCKS.has(name);

/** The index of each tag that has a partner among these, with that of its partner. */
function pairedIn(tags: string[]): Map<number, number> {
  const paired = new Map<number, number>();
  const open = new Map<string, number[]>();
  for (const [index, written] of tags.entries()) {
    const name = nameOf(written);
    if (name === "") continue;
    const openers = open.get(name) ?? [];
    open.set(name, openers);
    if (written[1] !== "/") openers.push(index);
    else if (openers.length > 0) {
      const opener = openers.pop() as number;
      paired.set(index, opener).set(opener, index);
    }
  }
  return paired;
}

/** A void element holds nothing, so <source>doc.pdf</source> is not HTML's. `texts` has the text at each index. */
function filledVoidsIn(tags: string[], texts: string[], paired: Map<number, number>): Set<number> {
  const found = new Set<number>();
  for (const [opener, closer] of paired) {
    const written = tags[opener] as string;
    if (closer < opener || !VOID.has(nameOf(written)) || /\ssrc(?:set)?=/.test(written)) continue;
    const isEmpty = closer - opener <= 2 && texts.slice(opener + 1, closer).every((text) => text.trim() === "");
    if (!isEmpty) found.add(opener).add(closer);
  }
  return found;
}

/** The tags that a sentence speaks of: a block in the middle of it, or a pair such as "<b> and </b>". */
function mentionsIn(tokens: Token[], paired: Map<number, number>, isInCell: boolean): Set<number> {
  const found = new Set<number>();
  const textAt = (index: number): string => (tokens[index]?.type === "text" ? tokens[index].content : "");
  let blockEnd = -1;
  for (const [opener, { content }] of tokens.entries()) {
    const closer = paired.get(opener) ?? -1;
    if (closer < opener) continue;
    const isBlock = BLOCKS.has(nameOf(content));
    const isInSentence = !isInCell && /\S/.test(textAt(opener - 1)) && /\S/.test(textAt(closer + 1));
    if (isBlock && isInSentence) blockEnd = Math.max(blockEnd, closer);
    const isListed = closer === opener + 2 && CONJUNCTION.test(textAt(opener + 1));
    if (isListed || (isBlock && opener < blockEnd)) found.add(opener).add(closer);
  }
  return found;
}

function isHtml(written: string, isPaired: boolean, isInBlock: boolean, tree: TreeBuilder, drops: boolean): boolean {
  if (written.startsWith("<!--")) return true;
  const name = nameOf(written);
  if (SWALLOWING.has(name)) return isPaired && (drops || name === "svg");
  if (drops) return written !== "<";
  if (!isDrawn(name) || (name === "pre" && !isPaired)) return false;
  if (isPaired || BREAKS.has(name) || (isInBlock && BLOCKS.has(name))) return true;
  if (written[1] === "/") return tree.isOpen(name) || (isInBlock && /^(a|img|source)$/.test(name));
  return (
    /=\s*["']|\s(?:src|href)=/.test(written) || (PARTS.has(name) && [...HOLDERS].some((each) => tree.isOpen(each)))
  );
}

export function addHtmlBlock(html: string, tree: TreeBuilder, { dropsUnknownTags }: HtmlOptions): void {
  const pieces = html.split(PIECE);
  const paired = pairedIn(pieces);
  const filled = filledVoidsIn(pieces, pieces, paired);
  const escaped = pieces.map((piece, index) => {
    if (!dropsUnknownTags && filled.has(index)) return `&lt;${piece.slice(1)}`;
    const isKept = index % 2 === 0 || isHtml(piece, paired.has(index), true, tree, dropsUnknownTags);
    return isKept ? piece : `&lt;${piece.slice(1)}`;
  });
  tree.addHtml(escaped.join(""));
}

/** Gives a function that adds the tag at an index of `tokens`, which are one paragraph's. */
export function inlineHtmlAdder(tokens: Token[], tree: TreeBuilder, options: HtmlOptions): (index: number) => void {
  const tags = tokens.map(({ type, content }) => (type === "html_inline" ? content : ""));
  const paired = pairedIn(tags);
  const texts = tokens.map(({ content, markup }) => content || markup);
  const filled = filledVoidsIn(tags, texts, paired);
  const mentions = mentionsIn(tokens, paired, tree.isOpen("td") || tree.isOpen("th"));
  return (index) => {
    const written = tags[index] as string;
    const isText = !options.dropsUnknownTags && (filled.has(index) || mentions.has(index));
    if (!isText && isHtml(written, paired.has(index), false, tree, options.dropsUnknownTags)) tree.addHtml(written);
    else if (paired.has(index)) tree.addElement("#tag", written);
    else tree.addElement("#literal", written);
  };
}

/** Comments, scripts and the like run on over blank lines. One that is never closed is no block. */
function longBlock(htmlBlock: BlockRule, state: StateBlock, start: number, end: number, name?: string): boolean {
  const { awaitsClosers, dropsUnknownTags } = state.env as HtmlOptions;
  const closer = name ? `</${name}>` : "-->";
  const marks = new RegExp(`(${closer})|<${name ?? "!--"}`, "gi");
  marks.lastIndex = (state.bMarks[start] as number) + (state.tShift[start] as number) + 1;
  const next = marks.exec(state.src);
  if (!(next ? next[1] : awaitsClosers) || !htmlBlock(state, start, end, false)) return false;
  const token = state.tokens.at(-1) as Token;
  if (next ? next.index >= (state.bMarks[state.line] as number) : state.line < state.lineMax) {
    state.tokens.pop();
    state.line = start;
    return false;
  }
  if (name && name !== "pre" && !dropsUnknownTags) {
    token.type = "code_block";
    token.info = "html";
  }
  return true;
}

/** Narrows markdown-it's rule to the blocks that Gesso draws. The rest are read as paragraphs. */
export function onlyDrawn(htmlBlock: BlockRule): BlockRule {
  return (state, start, end, isSilent) => {
    if (firstCharacterAt(state, start) !== "<") return false;
    const { dropsUnknownTags } = state.env as HtmlOptions;
    const line = lineAt(state, start);
    const name = nameOf(line);
    if (!PARTS.has(name) && (!dropsUnknownTags || SWALLOWING.has(name)) && TAG_AS_SUBJECT.test(line)) return false;
    const long = LONG_OPENER.exec(line);
    if (long && !isSilent) return longBlock(htmlBlock, state, start, end, long[1]?.toLowerCase());
    if (!long && !dropsUnknownTags && !isDrawn(name)) return false;
    return htmlBlock(state, start, end, isSilent);
  };
}

function isTagLine(state: StateBlock, line: number): boolean {
  if (firstCharacterAt(state, line) !== "<") return false;
  const text = lineAt(state, line).trimEnd();
  return TAG_LINE.test(text) && !isDrawn(nameOf(text)) && !/^<[^\s>]*(?:@|:\/\/)/.test(text);
}

/** Lines such as <think> and <name>Ada</name> stay lines, with their indentation, and end what is above them. */
export function tagLines(state: StateBlock, start: number, end: number, isSilent: boolean): boolean {
  if (!isTagLine(state, start) || indentAt(state, start) >= 4 || (state.env as HtmlOptions).dropsUnknownTags)
    return false;
  if (isSilent) return true;
  const paragraph = state.push("paragraph_open", "p", 1);
  let line = start;
  do {
    if (line > start) state.push("hardbreak", "br", 0);
    state.push("literal", "#literal", 0).content = " ".repeat(Math.max(0, indentAt(state, line)));
    const text = lineAt(state, line).trimEnd();
    if (text.lastIndexOf("<") === 0) state.push("literal", "#tag", 0).content = text;
    else Object.assign(state.push("inline", "", 0), { content: text, children: [] });
    line++;
  } while (line < end && indentAt(state, line) >= 0 && isTagLine(state, line));
  state.push("paragraph_close", "p", -1);
  paragraph.map = [start, line];
  state.line = line;
  return true;
}
