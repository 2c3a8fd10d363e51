import { htmlparser } from "../libraries.js";

/** An element of a page. Markdown's own blocks are the elements that they stand for, or have a name with #. */
export interface Tag {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Content[];
  /** Whether it is a block, or has one somewhere inside it. */
  isBlock: boolean;
}

export type Content = Tag | string;

export const setOf = (names: string): Set<string> => new Set(names.split(" "));

export const BLOCKS = setOf(
  "#display #footnote address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tbody td tfoot th thead tr ul",
);
export const VOID = setOf("area base br col embed hr img input link meta source track wbr");
/** What each of these ends, if that is the innermost block. Any block ends a paragraph. */
const ENDS = new Map(
  Object.entries({ li: "li", dt: "dt dd", dd: "dt dd", td: "td th", th: "td th", tr: "td th tr" }).map(
    ([name, ended]) => [name, setOf(`p ${ended}`)],
  ),
);
const PARAGRAPH = setOf("p");
/** As in a browser, what is nested deeper than this stays at that depth. */
const DEEPEST = 128;

/** Builds a tree from tags that need not pair, much as a browser does. */
export class TreeBuilder {
  readonly root: Tag = { name: "", attributes: {}, children: [], isBlock: true };
  private readonly stack = [this.root];

  get isAtTop(): boolean {
    return this.stack.length === 1;
  }

  isOpen(name: string): boolean {
    return this.stack.some((tag) => tag.name === name);
  }

  open(name: string, attributes: Tag["attributes"] = {}): Tag {
    const { stack } = this;
    const tag: Tag = { name, attributes, children: [], isBlock: BLOCKS.has(name) };
    if (tag.isBlock) {
      for (let block = this.innermostBlock(); (ENDS.get(name) ?? PARAGRAPH).has(block); block = this.innermostBlock())
        this.close(block);
      for (const outer of stack) outer.isBlock = true;
    }
    this.add(tag);
    if (!VOID.has(name) && stack.length < DEEPEST) stack.push(tag);
    return tag;
  }

  /** A closer that has no opener means nothing. */
  close(name: string): void {
    const depth = this.stack.findLastIndex((tag) => tag.name === name);
    while (depth > 0 && this.stack.length > depth) this.stack.pop();
  }

  add(content: Content): void {
    const tag = this.stack[this.stack.length - 1] as Tag;
    const { children } = tag;
    const last = children.length > 0 ? children[children.length - 1] : undefined;
    // A first push would make room for seventeen, and most tags have one child.
    if (last === undefined) tag.children = [content];
    else if (typeof content === "string" && typeof last === "string") children[children.length - 1] = last + content;
    else children.push(content);
  }

  addElement(name: string, text: string, attributes?: Tag["attributes"]): void {
    this.add({ name, attributes: attributes ?? {}, children: [text], isBlock: BLOCKS.has(name) });
    if (BLOCKS.has(name)) for (const outer of this.stack) outer.isBlock = true;
  }

  addHtml(html: string): void {
    let [name, key, value] = ["", "", ""];
    let attributes: Tag["attributes"] = {};
    const word = (start: number, end: number): string => html.slice(start, end).toLowerCase();
    const ignored = (): void => undefined;
    const tokenizer = new (htmlparser().Tokenizer)(
      {},
      {
        onopentagname(start, end) {
          [name, attributes] = [word(start, end), {}];
        },
        onattribname(start, end) {
          [key, value] = [word(start, end), ""];
        },
        onattribdata: (start, end) => (value += html.slice(start, end)),
        onattribentity: (point) => (value += String.fromCodePoint(point)),
        onattribend: () => (attributes[key] ??= value),
        onopentagend: () => this.open(name, attributes),
        onselfclosingtag: () => {
          this.open(name, attributes);
          this.close(name);
        },
        onclosetag: (start, end) => this.close(word(start, end)),
        ontext: (start, end) => this.add(html.slice(start, end)),
        ontextentity: (point) => this.add(String.fromCodePoint(point)),
        oncdata: ignored,
        oncomment: ignored,
        ondeclaration: ignored,
        onprocessinginstruction: ignored,
        onend: ignored,
      },
    );
    tokenizer.write(html);
    tokenizer.end();
  }

  private innermostBlock(): string {
    return this.stack.findLast((tag) => BLOCKS.has(tag.name))?.name ?? "";
  }
}

export function textIn(content: Content): string {
  if (typeof content === "string") return content;
  if (content.name === "br") return "\n";
  let text = "";
  for (const child of content.children) text += textIn(child);
  return text;
}

export function tagsIn({ children }: Tag, ...names: string[]): Tag[] {
  return children.filter((child): child is Tag => typeof child !== "string" && names.includes(child.name));
}
