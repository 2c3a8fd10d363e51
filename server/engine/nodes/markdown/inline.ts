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

function collapse(text: string): string {
  const joined = /[\u3001-\uffff]/.test(text) ? text.replace(UNSPACED_BREAK, "") : text;
  // A single space is left alone, which is much quicker than replacing it with itself.
  return joined.replace(/[ \t\n]{2,}|[\t\n]/g, " ");
}

const WWW = /(?<=^|[\s(])(www\.[\w-]+\.[^\s<]*[^\s<?!.,:*_~)'"])/;

/** Makes one text node of what is in a block. White space collapses, as in a browser. */
export class Phrase {
  /** What comes before the next character that shows, if one does: a space, or line breaks. */
  private gap = "";
  /** Whether that space stands for the end of a source line, which is nothing between Chinese or Japanese. */
  private isGapSoft = false;
  private lastWritten = "";
  private isAtStart = true;
  private isInLink = false;
  /** The innermost list of items that holds any text, where a gap belongs. */
  private readonly open: Inline[][] = [[]];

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

  private get items(): Inline[] {
    return this.open.at(-1) as Inline[];
  }

  private write(text: string): void {
    if (text === "") return;
    if (this.isGapSoft && this.gap === " " && UNSPACED_PAIR.test(`${this.lastWritten.slice(-2)}\n${text.slice(0, 2)}`))
      this.gap = "";
    // A space before a link or code is not part of it.
    const outer = this.open.findLast((items) => items.length > 0);
    if (this.gap && outer && outer !== this.items) outer.push(this.gap);
    this.items.push(outer === this.items ? this.gap + text : text);
    this.gap = "";
    this.isGapSoft = false;
    this.isAtStart = false;
    this.lastWritten = text;
  }

  private addWords(text: string): void {
    const collapsed = /[\t\n]| {2}/.test(text) ? collapse(text) : text;
    const [start, end] = [collapsed[0] === " " ? 1 : 0, collapsed.endsWith(" ") ? -1 : undefined];
    if (start) this.gap ||= " ";
    this.isGapSoft ||= text.startsWith("\n");
    this.write(withGithubEmoji(collapsed.slice(start, end)));
    if (end) this.gap ||= " ";
    this.isGapSoft ||= text.endsWith("\n");
  }

  private styled(style: Style, addContent: () => void): void {
    this.open.push([]);
    addContent();
    const content = this.open.pop() as Inline[];
    if (content.length > 0) this.items.push({ type: "text", content, style });
  }

  private part(name: PartName): Style {
    return partStyle(name, this.themed, this.context);
  }

  private add(content: Content): void {
    if (typeof content !== "string") this.addTag(content);
    else if (this.isInLink || !content.includes("www.")) this.addWords(content);
    else
      for (const [index, part] of content.split(WWW).entries()) {
        if (index % 2 === 0) this.addWords(part);
        else this.addLink(`http://${part}`, [part]);
      }
  }

  private addTag(tag: Tag): void {
    const { name, attributes, children, isBlock } = tag;
    const breakLine = (): void => {
      if (isBlock && !this.gap.includes("\n")) this.gap = "\n";
    };
    if (UNSHOWN.has(name)) return;
    breakLine();
    const addChildren = (): void => {
      if (name === "pre") this.write([labelOf(tag), textIn(tag)].filter(Boolean).join("\n").replace(/\n$/, ""));
      else if (VERBATIM.has(name) && children.length === 1 && typeof children[0] === "string")
        this.write(children[0].replaceAll("\n", " "));
      else for (const child of this.marked(tag)) this.add(child);
    };
    const part = PARTS_BY_TAG.get(name);
    const style = part ? this.part(part) : STYLES_BY_TAG.get(name);
    if (name === "br") this.gap = `${this.gap.replace(" ", "")}\n`;
    else if (name === "img") this.addImage(attributes);
    else if (name === "a" && attributes.href !== undefined) this.addLink(attributes.href, children);
    else if (style) this.styled(style, addChildren);
    else addChildren();
    breakLine();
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
    const file = src.startsWith("data:") ? "" : src.split(/[?#]/, 1)[0]?.split("/").at(-1);
    const text = alt?.trim() || file;
    if (this.isInLink) this.addWords(`[${text || "image"}]`);
    else this.styled(this.part("markdown.image"), () => this.addWords(text ? `[image: ${text}]` : "[image]"));
  }

  /** Where a link cannot be clicked, its address is printed after it; but not a badge's, or one within the page. */
  private addLink(href: string, children: Content[]): void {
    const { hyperlinks, color } = this.context.profile;
    const wasInLink = this.isInLink;
    this.isInLink = true;
    this.styled([this.part("markdown.link"), href.startsWith("#") ? {} : { link: href }], () => {
      for (const child of children) this.add(child);
    });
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
