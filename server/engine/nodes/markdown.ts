import type { MarkedToken, Token, Tokens } from "marked";
import { withLineFeeds } from "../../../protocol/decode.js";
import { at } from "../../../protocol/errors.js";
import { overLimit } from "../../../protocol/limits.js";
import type { Inline, ListNode, MarkdownNode, Node, TextNode } from "../../../protocol/schemas/nodes.js";
import type { Style } from "../../../protocol/schemas/style.js";
import type { Context } from "../context.js";
import { bare, hanging } from "../layout/hanging.js";
import { type BuildKind, partStyle } from "../layout/scope.js";
import { entities, marked } from "../libraries.js";
import { Supply } from "../markup/supply.js";
import { stripControls } from "../text/escapes.js";
import type { PartName } from "../theme/parts.js";

/** marked is far slower than the engine, and on some input worse than linear. */
const EFFORT_PER_CHARACTER = 16;

const isTaskBox = (token: Token): boolean => token.type === "checkbox";

/** Turns marked's tokens into nodes. */
class Converter {
  constructor(
    private readonly themed: boolean | undefined,
    private readonly context: Context,
  ) {}

  blocks(tokens: Token[], spaced: boolean): Node[] {
    const nodes = (tokens as MarkedToken[]).flatMap((token) => this.block(token) ?? []);
    return spaced ? nodes.flatMap((node, index) => (index === 0 ? [node] : ["", node])) : nodes;
  }

  private style(name: PartName): Style[] {
    return partStyle(name, this.themed, this.context);
  }

  private text(tokens: Token[], style?: Style): TextNode {
    return { type: "text", content: (tokens as MarkedToken[]).map((token) => this.inline(token)), style };
  }

  private block(token: MarkedToken): Node | undefined {
    const { themed } = this;
    switch (token.type) {
      case "heading": {
        const name = token.depth <= 2 ? (`markdown.h${token.depth}` as PartName) : "markdown.heading";
        const heading = this.text(token.tokens, this.style(name));
        // With no styles at all, only the marks tell a heading from a paragraph.
        if (this.context.profile.color !== "none") return heading;
        return { type: "text", content: [`${"#".repeat(token.depth)} `, heading] };
      }
      case "paragraph":
        return this.text(token.tokens);
      case "text":
        return this.text(token.tokens ?? [token]);
      case "code":
        return { type: "text", content: token.text, style: this.style("markdown.codeBlock") };
      case "blockquote":
        return { type: "column", children: this.blocks(token.tokens, true), style: this.style("markdown.quote") };
      case "list":
        return this.list(token);
      case "table":
        return {
          type: "table",
          themed,
          headers: token.header.map((cell) => this.text(cell.tokens)),
          rows: token.rows.map((row) => row.map((cell) => this.text(cell.tokens))),
          columns: token.align.map((align) => (align ? { align } : null)),
        };
      case "hr":
        return { type: "rule", themed };
      case "html":
        return token.text.replace(/<!--[\s\S]*?(-->|$)/g, "").trim() || undefined;
      default:
        return undefined;
    }
  }

  private list({ items, ordered, start }: Tokens.List): ListNode {
    const first = start === "" ? 1 : start;
    const { unicode } = this.context.profile;
    const marker = items.map(({ task, checked }, index) => {
      const box = checked ? (unicode ? "[✓]" : "[x]") : "[ ]";
      if (ordered) return `${first + index}.${task ? ` ${box}` : ""}`;
      return task ? box : "•";
    });
    const nodes = items.map((item): Node => {
      const tokens = item.tokens.filter((token) => !isTaskBox(token));
      const children = this.blocks(tokens, item.loose);
      const [only] = children;
      // A list with no markers stacks blocks without padding their lines.
      const isSimple = children.length <= 1 && tokens[0]?.type !== "list";
      return isSimple
        ? (only ?? "")
        : { type: "box", content: { type: "list", marker: "", items: children.map(boxed) } };
    });
    return { type: "list", themed: this.themed, marker, items: nodes };
  }

  private inline(token: MarkedToken): Inline {
    switch (token.type) {
      case "strong":
        return this.text(token.tokens, this.style("markdown.strong"));
      case "em":
        return this.text(token.tokens, this.style("markdown.emphasis"));
      case "del":
        return this.text(token.tokens, this.style("markdown.deleted"));
      case "codespan":
        return { type: "text", content: token.text, style: this.style("markdown.code") };
      case "link":
      case "image":
        return this.link(token);
      case "br":
        return "\n";
      case "html":
        return /^<br\s*\/?>$/i.test(token.text) ? "\n" : token.text.startsWith("<!--") ? "" : token.text;
      case "text":
        return token.tokens ? this.text(token.tokens) : entities().decodeHTMLStrict(token.text).replaceAll("\n", " ");
      case "escape":
        return token.text;
      default:
        return "";
    }
  }

  /** Where a link cannot be clicked, its address is printed after it. */
  private link({ href, text, tokens }: Tokens.Link | Tokens.Image): Inline {
    const { hyperlinks, color } = this.context.profile;
    const label = this.text(text ? tokens : [{ type: "escape", raw: href, text: href }], [
      ...this.style("markdown.link"),
      { link: href },
    ]);
    const showsAddress = (!hyperlinks || color === "none") && text !== "" && !href.endsWith(text);
    return showsAddress ? { type: "text", content: [label, ` (${href})`] } : label;
  }
}

/** Keeps a list from nesting under the item before it. */
function boxed(node: Node): Node {
  return typeof node === "object" && node.type === "list" ? { type: "box", content: node } : node;
}

export const buildMarkdown: BuildKind<MarkdownNode> = (node, scope, path, builder) => {
  const { context } = builder;
  context.budget.work(node.content.length * EFFORT_PER_CHARACTER);
  context.budget.claim(node.content.length);
  let nodes: Node[];
  try {
    const tokens = new (marked().Lexer)({ gfm: true }).lex(stripControls(withLineFeeds(node.content, "document")));
    nodes = new Converter(node.themed, context).blocks(tokens, true);
  } catch (error) {
    // marked recurses once for each level of nesting, and has no limit of its own.
    throw error instanceof RangeError ? overLimit("depth", context.budget.limits) : error;
  }
  const literal = { ...scope, markup: { dialect: "plain" as const }, supply: new Supply({}, false) };
  return hanging(
    nodes.map((block) => bare(builder.node(block, literal, at(path, "content")))),
    context,
  );
};
