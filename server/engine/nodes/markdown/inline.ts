import type { Inline, TextNode } from "../../../../protocol/schemas/nodes/text.js";
import type { Style } from "../../../../protocol/schemas/style.js";
import type { Context } from "../../context.js";
import { partStyle } from "../../part-styles.js";
import { UNSPACED } from "../../read/cjk.js";
import { type Content, type Tag, textIn } from "../../read/html-tree.js";
import { withGithubEmoji } from "../../text/emoji.js";
import type { PartName } from "../../theme/parts.js";
import { labelOf } from "./code.js";
import { scriptOf } from "./scripts.js";

const byTag = <T>(groups: [names: string, value: T][]): Map<string, T> =>
  new Map(groups.flatMap(([names, value]) => names.split(" ").map((name) => [name, value])));

const PARTS_BY_TAG = byTag<PartName>([
  ["strong b th dt summary h1 h2 h3 h4 h5 h6", "markdown.strong"],
  ["em i cite dfn var", "markdown.emphasis"],
  ["s del strike", "markdown.deleted"],
  ["code tt samp pre", "markdown.code"],
  ["kbd", "markdown.key"],
  ["#citation", "markdown.footnote"],
  ["#maths #display", "markdown.math"],
  ["#tag", "markdown.label"],
]);
const STYLES_BY_TAG = byTag<Style>([
  ["u ins", { underline: true }],
  ["mark", { reverse: true }],
]);
export const UNSHOWN = new Set("script style head title template svg noembed noframes #footnote".split(" "));
const VERBATIM = new Set(["code", "#maths", "#tag", "#literal"]);

const UNSPACED_BREAK = new RegExp(`(?<=${UNSPACED.source})[ \\t]*\\n[ \\t]*(?=${UNSPACED.source})`, "gu");
const UNSPACED_PAIR = new RegExp(`${UNSPACED.source}\\n${UNSPACED.source}`, "u");

function isUnspacedPair(before: string, after: string): boolean {
  return after.charCodeAt(0) > 0x7f && UNSPACED_PAIR.test(`${before.slice(-2)}\n${after.slice(0, 2)}`);
}

function collapse(text: string): string {
  const joined = /[\u3001-\uffff]/.test(text) ? text.replace(UNSPACED_BREAK, "") : text;
  if (!/\t|[ \n]{2}/.test(joined)) return joined.replaceAll("\n", " ");
  // A single space is left alone, which is much quicker than replacing it with itself.
  return joined.replace(/[ \t\n]{2,}|[\t\n]/g, " ");
}

/** Each string becomes a span, so the fewer the better. `items` is not empty. */
function append(items: Inline[], text: string): void {
  const last = items[items.length - 1];
  if (typeof last === "string") items[items.length - 1] = last + text;
  else items.push(text);
}

function fileNameIn(address: string): string | undefined {
  return address.startsWith("data:") ? undefined : address.split(/[?#]/, 1)[0]?.split("/").at(-1);
}

const WWW = /(?<=^|[\s(])(www\.[\w-]+\.[^\s<]*[^\s<?!.,:*_~)'"])/;

/** White space to collapse, or what may be an address or an emoji's name. Most text has none. */
const MAY_CHANGE = /[\t\n]| {2}|www\.|:[\w+-]{1,50}:/;
const SPACE = 0x20;

/** Makes one text node of what is in a block. White space collapses, as in a browser. */
export class Phrase {
  /** What comes before the next character that shows, if one does: a space, or line breaks. */
  private gap = "";
  /** Whether that space stands for the end of a source line, which is nothing between Chinese or Japanese. */
  private isGapSoft = false;
  private lastWritten = "";
  private isAtStart = true;
  private isInLink = false;
  /** What the innermost style holds so far, and what each style round it does. */
  private items: Inline[] = [];
  private readonly outer: Inline[][] = [];

  private constructor(
    private readonly themed: boolean | undefined,
    private readonly context: Context,
  ) {}

  /** Undefined if nothing in it shows. */
  static of(contents: Content[], themed: boolean | undefined, context: Context): TextNode | undefined {
    const phrase = new Phrase(themed, context);
    for (const content of contents) phrase.add(content);
    return phrase.isAtStart ? undefined : { type: "text", content: phrase.items };
  }

  private write(text: string): void {
    if (text === "") return;
    if (this.isGapSoft && this.gap === " " && isUnspacedPair(this.lastWritten, text)) this.gap = "";
    const { items, gap } = this;
    if (items.length > 0) append(items, gap + text);
    else {
      // A space before a link or code is not part of it.
      const outer = gap && this.outer.findLast((each) => each.length > 0);
      if (outer) append(outer, gap);
      this.items = [text];
    }
    this.gap = "";
    this.isGapSoft = false;
    this.isAtStart = false;
    this.lastWritten = text;
  }

  /** The spaces at its ends become gaps. */
  private addCollapsed(text: string): void {
    const start = text.charCodeAt(0) === SPACE ? 1 : 0;
    const endsInSpace = text.charCodeAt(text.length - 1) === SPACE;
    if (start) this.gap ||= " ";
    this.write(start || endsInSpace ? text.slice(start, text.length - Number(endsInSpace)) : text);
    if (endsInSpace) this.gap ||= " ";
  }

  private addWords(text: string): void {
    if (text === "") return;
    this.isGapSoft ||= text.startsWith("\n");
    this.addCollapsed(withGithubEmoji(collapse(text)));
    this.isGapSoft ||= text.endsWith("\n");
  }

  private openStyle(): void {
    this.outer.push(this.items);
    this.items = [];
  }

  private closeStyle(style: Style): void {
    const content = this.items;
    this.items = this.outer.pop() as Inline[];
    if (content.length > 0) this.items.push({ type: "text", content, style });
  }

  private part(name: PartName): Style {
    return partStyle(name, this.themed, this.context);
  }

  private add(content: Content): void {
    if (content === "") return;
    if (typeof content !== "string") this.addTag(content);
    else if (!MAY_CHANGE.test(content)) this.addCollapsed(content);
    else if (this.isInLink || !content.includes("www.")) this.addWords(content);
    else
      for (const [index, part] of content.split(WWW).entries()) {
        if (index % 2 === 0) this.addWords(part);
        else this.addLink(`http://${part}`, [part]);
      }
  }

  private addTag(tag: Tag): void {
    const { name, attributes, children, isBlock } = tag;
    if (UNSHOWN.has(name)) return;
    if (isBlock) this.breakLine();
    if (name === "br") this.gap = `${this.gap.replace(" ", "")}\n`;
    else if (name === "img") this.addImage(attributes);
    else if (name === "a" && attributes.href !== undefined) this.addLink(attributes.href, children);
    else this.addStyled(tag);
    if (isBlock) this.breakLine();
  }

  private breakLine(): void {
    if (!this.gap.includes("\n")) this.gap = "\n";
  }

  private addStyled(tag: Tag): void {
    const { name, children } = tag;
    const part = PARTS_BY_TAG.get(name);
    const style = part ? this.part(part) : STYLES_BY_TAG.get(name);
    const only = children.length === 1 ? children[0] : undefined;
    if (style) this.openStyle();
    if (name === "pre") this.write([labelOf(tag), textIn(tag)].filter(Boolean).join("\n").replace(/\n$/, ""));
    else if (typeof only === "string" && VERBATIM.has(name))
      this.write(only.includes("\n") ? only.replaceAll("\n", " ") : only);
    else for (const child of this.marked(tag)) this.add(child);
    if (style) this.closeStyle(style);
  }

  /** A tag's children, with the marks that say what no style can. */
  private marked(tag: Tag): Content[] {
    const { name, children } = tag;
    const { profile } = this.context;
    if (name === "q") return ['"', ...children, '"'];
    if (name === "sup" || name === "sub")
      return scriptOf(tag, profile.unicode, this.isAtStart || this.gap.includes("\n"));
    const isStruck = PARTS_BY_TAG.get(name) === "markdown.deleted";
    const hasStyles = profile.color !== "none" && this.context.input.format !== "plain";
    if (isStruck && !hasStyles && textIn(tag).trim() !== "") return ["~~", ...children, "~~"];
    return children;
  }

  /** In brackets, so that it is not read as prose. In a link it is mostly a badge, which needs no more. */
  private addImage({ alt, src = "" }: Tag["attributes"]): void {
    const text = alt?.trim() || fileNameIn(src);
    if (this.isInLink) {
      this.addWords(`[${text || "image"}]`);
      return;
    }
    this.openStyle();
    this.addWords(text ? `[image: ${text}]` : "[image]");
    this.closeStyle(this.part("markdown.image"));
  }

  /** Where a link cannot be clicked, its address is printed after it; but not a badge's, or one within the page. */
  private addLink(href: string, children: Content[]): void {
    const { hyperlinks, color } = this.context.profile;
    const wasInLink = this.isInLink;
    this.isInLink = true;
    this.openStyle();
    for (const child of children) this.add(child);
    this.closeStyle(href.startsWith("#") ? this.part("markdown.link") : [this.part("markdown.link"), { link: href }]);
    this.isInLink = wasInLink;
    if (hyperlinks && color !== "none") return;
    const text = children.map(textIn).join("").trim();
    if (text === "" || href === "" || href.startsWith("#")) return;
    const spellings = [text, encodeURI(text.toWellFormed())];
    if (spellings.includes(href) || spellings.includes(href.replace(/^(?:https?:\/\/|mailto:)/, ""))) return;
    const { gap } = this;
    this.gap = " ";
    this.write(`(${href})`);
    this.gap = gap;
  }
}
